#include "solvers/refinery/methods.h"

#include "common/random.h"
#include "solvers/refinery/bound/balance_bound.h"
#include "solvers/refinery/dispatch/dispatch.h"
#include "solvers/refinery/events/event_model.h"
#include "solvers/refinery/tasks.h"
#include "solvers/refinery/window_campaign.h"

namespace crudeline::refinery {
namespace {

using search::Search;

/// Runs of annealing on every core: short ones first, then ever longer ones, in turn from nothing and from the best.
class AnnealingCampaign {
public:
    AnnealingCampaign(const ScaledPlant& plant, Search& search)
        : search_(search),
          random_(search.settings().seed),
          start_(search.startingPlan()),
          staysClose_(plant.changePrices.has_value()),
          canDispatch_(canDispatch(plant)),
          mayBoundLineups_(suitsLineupBound(plant)),
          timeToTidy_(std::min(2.0, 0.04 * search.settings().timeLimit)) {
        if (start_.is_null() && !plant.usableIssued.empty()) start_ = toJson(plant.usableIssued);
    }

    void run(const std::function<void()>& startBound) {
        if (search_.cores() == 1 && !search_.provenImpossible()) findAnySchedule();
        if (search_.mayGoOn()) startBound();
        while (waitForCore() && search_.remaining() > 0.09 * search_.settings().timeLimit && stillPays())
            if (windows_)
                windows_->startNext(secondsForRuns());
            else if (isTimeForLineups())
                boundLineups();
            else if (!isTimeForCauses() || !lookForCauses())
                startRun();
        search_.waitForAll([&] {
            return search_.goesOn() && (stillPays() || isLookingForCauses() || search_.runs(LineupBoundTask::name));
        });
        if (!hasSchedule() && search_.waitForCore() && lookForCauses()) search_.waitForAll();
        if (hasSchedule()) tidy();
    }

private:
    bool hasSchedule() const { return !search_.bestPlan().is_null(); }
    bool isLookingForCauses() const { return inquiry_ == InfeasibilityDiagnosis::Running && !hasSchedule(); }

    bool waitForCore() {
        turnToWindows();
        while (search_.running() == search_.cores() && search_.goesOn()) {
            search_.pump();
            if (hasSchedule()) search_.cancel(DiagnosisTask::name);
            turnToWindows();
        }
        return search_.goesOn();
    }

    /// As soon as there is a long schedule.
    void turnToWindows() {
        if (windows_ || !WindowCampaign::suits(search_.bestPlan())) return;
        search_.cancel(AnnealingTask::name);
        windows_.emplace(search_, search_.bestPlan(), staysClose_ ? 0.006 : 0.02);
    }

    double secondsForRuns() const { return 0.97 * search_.remaining() - timeToTidy_; }

    /// After the short runs, whose best schedule spares it work. Without a bound from the balances, its model does not
    /// know the case's rules.
    bool isTimeForLineups() const { return mayBoundLineups_ && started_ >= 4 && std::isfinite(search_.bound()); }

    /// The search waits for it at the end, so a long time limit does not stretch it.
    void boundLineups() {
        mayBoundLineups_ = false;
        search_.start(LineupBoundTask{search_.best()}, std::min(search_.settings().timeLimit / 4, 30.0));
    }

    /// The runs that follow start afresh, as they would beside the bound.
    void findAnySchedule() {
        constexpr double temperature = 0.01;
        constexpr double movesPerLeg = 60;
        search_.start(AnnealingTask{start_, temperature, movesPerLeg, {}, start_.is_null() && canDispatch_, true},
                      0.25 * search_.settings().timeLimit);
        search_.waitForAll();
    }

    /// A single core searches for longer first, since the inquiry takes it away.
    double timeForCauses() const { return search_.settings().timeLimit * (search_.cores() > 1 ? 0.25 : 0.5); }
    bool isTimeForCauses() const { return search_.provenImpossible() || search_.elapsed() >= timeForCauses(); }
    void tidy() {
        search_.start(TidyingTask{search_.bestPlan()}, timeToTidy_);
        search_.waitForAll([] { return true; });
    }

    /// Counted in moves, not in seconds, so that a slow machine does not give up sooner.
    bool stillPays() const {
        if (windows_) return !windows_->keepsCrashing();
        if (!leader_) return true;
        if (search_.provenImpossible() && inquiry_ != InfeasibilityDiagnosis::NotYet) return false;
        const double legs = std::max(10, count(leader_->plan["transfers"]));
        const double patience = std::max(40000.0, 150 * legs * legs);
        return moves_ - movesAtLastGain_ < std::max(patience, movesAtLastGain_);
    }

    /// Once, where no schedule has been found. Returns whether it has started a task.
    bool lookForCauses() {
        if (!leader_ || hasSchedule() || leader_->violation == 0 || inquiry_ != InfeasibilityDiagnosis::NotYet)
            return false;
        inquiry_ = InfeasibilityDiagnosis::Running;
        // They stand until the inquiry has better ones.
        search_.reporter().findings({.conflicts = leader_->conflicts});
        const bool holdsUpSearch = search_.cores() == 1 && stillPays();
        search_.start(DiagnosisTask{leader_->plan, leader_->conflicts, search_.provenImpossible()},
                      (holdsUpSearch ? 0.3 : 0.9) * search_.remaining(),
                      [this](const auto& /*causes*/) { inquiry_ = InfeasibilityDiagnosis::Done; });
        return true;
    }

    void startRun() {
        const Json& start = leader_ ? leader_->plan : start_;
        // A run from nothing changes everything, so beside an issued schedule it is only a last resort.
        const bool keepsClose = staysClose_ && (hasSchedule() || !leader_);
        const double freshShare = keepsClose ? 0 : staysClose_ ? 0.4 : 0.6;
        const bool fresh = start.is_null() || (started_ > 0 && random_.chance(freshShare));
        const double temperature =
            (keepsClose && !fresh ? 0.006 : 0.02) * std::exp(random_.between(fresh ? -0.7 : -2, 0.7));
        const double moves = std::min(12 * std::pow(1.45, started_++), 400.0);
        // On a small plant, runs from nothing find what rules of thumb never would. On a large one they find nothing in
        // time.
        const bool isSmall = leader_ && count(leader_->plan["transfers"]) < 50;
        const bool dispatches = fresh && canDispatch_ && (!isSmall || random_.chance(0.2));
        // Most runs from nothing fall into the same few patterns, so some are kept out of those.
        const bool avoids = fresh && !dispatches && random_.chance(0.7);
        double seconds = secondsForRuns();
        // While there is no schedule, one run leaves its core in time for the inquiry.
        if (!hasSchedule() && inquiry_ == InfeasibilityDiagnosis::NotYet && started_ % search_.cores() == 0)
            seconds =
                std::min(seconds, std::max(timeForCauses() - search_.elapsed(), 0.1 * search_.settings().timeLimit));
        search_.start(AnnealingTask{fresh ? Json() : start, temperature, moves, avoids ? patterns_ : std::vector<int>(),
                                    dispatches},
                      seconds, [this](const auto& answer) { absorb(answer); });
    }

    void absorb(const std::optional<AnnealingTask::Answer>& run) {
        constexpr double costOfACrash = 5000;
        moves_ += run ? run->moves : costOfACrash;
        if (!run) return;
        // Once avoiding them leaves no valid schedule, the patterns have all been seen, and the round starts again.
        run->violation == 0 ? patterns_.push_back(run->pattern) : patterns_.clear();
        if (leader_ && std::pair(-run->violation, run->objective) < std::pair(-leader_->violation, leader_->objective))
            return;
        if (!leader_ || run->violation < 0.99 * leader_->violation - 1e-9 ||
            (run->violation == 0 && run->objective > leader_->objective + 1e-5 * std::abs(run->objective)))
            movesAtLastGain_ = moves_;
        leader_ = run;
    }

    Search& search_;
    Random random_;
    Json start_;
    bool staysClose_;
    bool canDispatch_;
    bool mayBoundLineups_;
    double timeToTidy_;
    std::optional<AnnealingTask::Answer>
        leader_;  ///< The run that violates least, and of valid ones the most valuable.
    std::vector<int> patterns_;
    std::optional<WindowCampaign> windows_;
    enum class InfeasibilityDiagnosis { NotYet, Running, Done } inquiry_ = InfeasibilityDiagnosis::NotYet;
    int started_ = 0;
    double moves_ = 0;
    double movesAtLastGain_ = 0;
};

}  // namespace

bool solvesOnEvents(const Settings& settings) {
    return settings.method != Method::Auto || settings.events || settings.eventAverage;
}

void annealRepeatedly(const ScaledPlant& plant, Search& search, const std::function<void()>& startBound) {
    AnnealingCampaign(plant, search).run(startBound);
}

void growEvents(const ScaledPlant& plant, Search& search) {
    const std::optional<int> asked = search.settings().events;
    const bool boundsItsEvents = !search.settings().eventAverage && eventModelIsExact(plant);
    int events = asked.value_or(std::max(2, fewestEvents(plant)));
    int lastGain = events;
    int boundedEvents = 0;
    double best = -infinity;
    const auto absorb = [&](int tried, Range answer) {
        const auto [objective, bound] = answer;
        if (objective > best + 1e-5 * std::abs(objective)) lastGain = std::max(lastGain, tried);
        best = std::max(best, objective);
        // A schedule with more events may beat this bound, so it is only told beside one that it covers.
        if (std::isfinite(bound) && boundsItsEvents && bound >= best && tried > boundedEvents) {
            boundedEvents = tried;
            search.reporter().findings({.eventBound = EventBound{tried, bound}});
        }
    };
    const auto pays = [&] {
        return events <= lastGain + (std::isfinite(best) ? 2 : 5) &&
               search.remaining() > 0.1 * search.settings().timeLimit;
    };
    do {
        // With only one model to solve, each core takes its own way through it.
        for (int copy = 0; copy < (asked ? search.cores() : 1); ++copy)
            search.start(EventModelTask{events}, search.remaining() * (asked ? 1 : 0.6),
                         [&, events](const std::optional<Range>& answer) { absorb(events, answer.value_or(Range{})); });
        ++events;
        while (!asked && !pays() && search.running() > 0 && search.goesOn()) search.pump();
    } while (!asked && search.waitForCore() && !search.provenImpossible() && pays());
    search.waitForAll([&] { return search.goesOn() && !search.provenImpossible(); });
}

}  // namespace crudeline::refinery
