#include "solvers/field/methods.h"

#include "field/planning/diagnosis.h"
#include "field/planning/kind.h"
#include "field/planning/uncertainty_value.h"
#include "solvers/field/annealing_runs.h"
#include "solvers/field/appraisal_worth.h"
#include "solvers/field/decomposition/decomposition.h"
#include "solvers/field/exact/full_model.h"
#include "solvers/field/shared_tree.h"
#include "solvers/field/tasks.h"

namespace crudeline::field {
namespace {

/// Keeps every core busy: with annealing for the plan, with a model for the bound, and with the value of information.
class FieldCampaign {
public:
    FieldCampaign(const Study& study, search::Search& search)
        : field_(caseOf(study.checked())),
          scaled_(study.file()),
          search_(search),
          settings_(search.settings()),
          uncertain_(scaled_.realisations.size() > 1),
          searches_(settings_.method == Method::Auto),
          annealing_(scaled_, search),
          decomposition_(scaled_, search),
          tree_(scaled_, search, mostCoresForTree()),
          appraisals_(scaled_, search) {}

    void run() {
        offerIdlePlan();
        if (searches_) {
            // A good plan comes first: users see it at once, and every bound is quicker with it as the cutoff.
            do annealing_.startNext(best());
            while (search_.waitForCore() && needsAnotherFirstRun());
            search_.waitForAll();
            // Where annealing cannot meet the locks, only the full model can find a plan or show that there is none.
            searches_ = !search_.bestPlan().is_null();
        }
        while (search_.mayGoOn() && !search_.provenImpossible() && (!search_.gapIsClosed() || valuesAreOpen())) {
            const bool hasRoom =
                search_.running() < search_.cores() && search_.remaining() > 0.04 * settings_.timeLimit;
            if (hasRoom && startNext()) continue;
            if (search_.running() == 0) break;
            search_.pump();
            reportValues();
        }
        reportValues();
        if (search_.bestPlan().is_null()) search_.reporter().findings({.conflicts = conflictsOfLocks(field_)});
    }

private:
    enum class Step { Waiting, Running, Paused, Done };

    void offerIdlePlan() {
        const Policy idle = idlePolicy(scaled_, settings_.adaptive);
        const Replay evaluated = replay(field_, idle);
        if (!evaluated.verdict.valid()) return;
        search_.reporter().plan(toJson(field_, idle, evaluated.npvs()), evaluated.verdict.objective(),
                                evaluated.verdict.worth(), evaluated.verdict.changePrice);
    }

    bool needsAnotherFirstRun() const {
        const bool isQuick = search_.elapsed() < 0.05 * settings_.timeLimit;
        return annealing_.started() < search_.cores() + (uncertain_ && isQuick ? 2 : 0);
    }

    bool splitsModel() const {
        return searches_ && settings_.adaptive && isProvable_ &&
               std::ranges::any_of(field_.uncertainties, &Uncertainty::canBeLearnt);
    }
    /// A small field with curves has both the tree and the full model, since either may be far the quicker.
    bool usesTree() const {
        if (!searches_ || splitsModel()) return false;
        if (isProvable_) return scaled_.hasCurves && !field_.isContinuous;
        return !uncertain_ || fullModelSize(field_, settings_.adaptive) <= largestToBound;
    }
    bool isModelDue() const {
        if (model_ == Step::Waiting && (!searches_ || isProvable_)) return true;
        // What the tree leaves of a linear model's gap is due to its pooled rigs.
        const bool isLinear = !uncertain_ && !scaled_.hasCurves && !field_.isContinuous;
        return (model_ == Step::Paused || (model_ == Step::Waiting && isLinear)) && tree_.hasEnded();
    }
    /// With an issued plan, one that earns less may still be preferred.
    double best() const { return field_.issued.empty() ? search_.best() : -infinity; }
    bool needsFixedPlan() const { return uncertain_ && settings_.adaptive; }
    bool valuesAreOpen() {
        return uncertain_ && (decomposition_.roundsDone() == 0 || average_ != Step::Done ||
                              (needsFixedPlan() && fixed_ != Step::Done) || appraisals_.isOpen());
    }

    /// Starts whatever is most needed now. False where nothing is.
    bool startNext() {
        const bool open = !search_.gapIsClosed();
        // A model that may not be closed waits for the first bound, which the scenarios give within seconds.
        const bool waits = searches_ && uncertain_ && decomposition_.roundsDone() == 0 &&
                           (splitsModel() || (!isProvable_ && (!usesTree() || search_.cores() == 1)));
        if (waits && decomposition_.startBatch()) return true;
        if (splitsModel() && appraisals_.startNext(false)) return true;
        if (open && isModelDue()) return startFullModel();
        const bool branches = open && usesTree() && !tree_.hasEnded();
        if (branches && tree_.needsCore() && search_.cores() > 1) return tree_.startTurn(coresForTree());
        // The last part may take all the time that is left, so it waits until the value of information is under way.
        if (open && parts_.size() > 1) return startPart();
        if (search_.bestPlan().is_null()) return false;
        if (open && searches_ && annealing_.isOnFirstPolicy()) return annealing_.startNext(best());
        const bool isEnding = open && (!annealing_.pays() || search_.remaining() < 0.25 * settings_.timeLimit);
        if (uncertain_ && appraisals_.startNext(isEnding)) return true;
        // Beside a huge tree the side questions take half the time, and a good policy matters more.
        if (branches && isHuge() && annealing_.started() == search_.cores()) return annealing_.startNext(best());
        if (uncertain_ && decomposition_.roundsDone() == 0 && decomposition_.startBatch()) return true;
        if (uncertain_ && average_ == Step::Waiting) return startAveragePlan();
        if (needsFixedPlan() && fixed_ == Step::Waiting) return startFixedPlan();
        if (open && !parts_.empty()) return startPart();
        if (!open || !searches_) return false;
        const bool prices = uncertain_ && model_ != Step::Running && !branches && !decomposition_.hasEnded();
        if (annealing_.isDue() && (!branches || !isLate())) return annealing_.startNext(best());
        if (branches ? tree_.startTurn(coresForTree()) : prices && decomposition_.startBatch()) return true;
        return annealing_.pays() && !prices && annealing_.startNext(best());
    }

    /// From then on the tree has every core that it can use.
    bool isLate() const { return search_.remaining() <= 0.3 * settings_.timeLimit; }
    bool isHuge() const { return uncertain_ && fullModelSize(field_, settings_.adaptive) > 0.5 * largestToBound; }

    /// A huge relaxation fills the memory, and appraisals and a large project need annealing to the end. So does a
    /// large field of one scenario, whose plan gains more from a core than its bound.
    int mostCoresForTree() const {
        if (isHuge()) return 1;
        const bool annealsToTheEnd = isLargeProject_ || !field_.appraisals.empty() || (!uncertain_ && !isProvable_);
        return annealsToTheEnd ? annealing_.coresLeftOver() : search_.cores();
    }

    int coresForTree() const {
        return annealing_.pays() && annealing_.isGaining() && !isLate() ? annealing_.coresLeftOver() : search_.cores();
    }

    bool startFullModel() {
        model_ = Step::Running;
        const bool isTrial = usesTree() && !tree_.hasEnded();
        if (splitsModel()) {
            for (const int period : upTo(field_.periods + 1)) parts_.push_back(period);
            std::swap(parts_[0], parts_[1]);  // Revealing at once is the hardest, so it is not left until last.
            openParts_ = count(parts_);
            return startPart();
        }
        const bool sharesItsCore = search_.cores() == 1 && (uncertain_ || searches_);
        search_.start(FullModelTask{settings_.adaptive, searches_ ? search_.best() : -infinity},
                      search_.remaining() * (isTrial         ? 0.1
                                             : sharesItsCore ? 0.6
                                                             : 1),
                      [this, isTrial](const auto&) { model_ = isTrial ? Step::Paused : Step::Done; });
        return true;
    }

    /// The full model by the period in which a well first reveals something. The late ones are quickest, so they go
    /// first.
    bool startPart() {
        const double share = std::min(1.0, 1.5 * search_.cores() / count(parts_)) * (search_.cores() == 1 ? 0.6 : 1);
        const FullModelTask task{true, search_.best(), parts_.back()};
        parts_.pop_back();
        search_.start(task, share * search_.remaining(), [this](const auto&) {
            if (--openParts_ == 0) model_ = Step::Done;
        });
        return true;
    }

    bool startAveragePlan() {
        average_ = Step::Running;
        search_.start(AveragePlanTask{best()}, (isLargeProject_ ? 0.08 : 0.15) * settings_.timeLimit,
                      [this](const auto& answer) {
                          average_ = Step::Done;
                          if (!answer) return;
                          values_.averagePlan = answer->value;
                          values_.averagePlanIsBest = answer->isProven;
                      });
        return true;
    }

    /// The best fixed plan beside an adaptive policy: annealing first, then the full model.
    bool startFixedPlan() {
        fixed_ = Step::Running;
        const bool anneals = searches_ && !std::isfinite(values_.fixed.low) && !std::exchange(fixedWasAnnealed_, true);
        const auto absorb = [this, anneals](Range found) {
            fixed_ = anneals && fullModelSize(field_, false) <= largestToProve ? Step::Waiting : Step::Done;
            values_.fixed = {std::max(values_.fixed.low, found.low), found.high};
        };
        if (anneals)
            search_.start(
                AnnealingTask{false, nullptr, 300.0 * count(field_.wells) * field_.periods, 0.5, -infinity, best()},
                0.05 * settings_.timeLimit, [absorb](const auto& answer) {
                    absorb(answer ? Range{answer->value, infinity} : Range{});
                });
        else
            search_.start(FullModelTask{false, values_.fixed.low}, (searches_ ? 0.1 : 0.5) * settings_.timeLimit,
                          [absorb](const auto& answer) { absorb(answer.value_or(Range{})); });
        return true;
    }

    void reportValues() {
        if (!uncertain_ || search_.bestPlan().is_null()) return;
        (settings_.adaptive ? values_.adaptive : values_.fixed) = {search_.best(), search_.bound()};
        values_.perfectInformation = decomposition_.perfectInformation();
        std::vector<Estimate> estimates = estimatesOf(values_, settings_.adaptive, settings_.gap);
        std::vector<AppraisalValue> appraisals = appraisals_.values();
        if (estimates == reported_.uncertaintyValues && appraisals == reported_.appraisalValues) return;
        reported_ = {.uncertaintyValues = std::move(estimates), .appraisalValues = std::move(appraisals)};
        search_.reporter().findings(reported_);
    }

    const Case& field_;
    ScaledField scaled_;
    search::Search& search_;
    const Settings& settings_;
    bool uncertain_;
    bool searches_;  ///< Or else only the full model is solved.
    bool isLargeProject_ = isLargeProject(field_);
    bool isProvable_ = isProvable(scaled_, settings_.adaptive);
    AnnealingRuns annealing_;
    Decomposition decomposition_;
    SharedTree tree_;
    AppraisalWorth appraisals_;

    Step model_ = Step::Waiting;
    Step average_ = Step::Waiting;
    Step fixed_ = Step::Waiting;
    std::vector<int> parts_;  ///< Those that have not been started.
    int openParts_ = 0;

    bool fixedWasAnnealed_ = false;
    PolicyValues values_;
    Findings reported_;
};

}  // namespace

void planField(const Study& study, search::Search& search) {
    FieldCampaign(study, search).run();
}

}  // namespace crudeline::field
