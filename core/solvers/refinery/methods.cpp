#include "solvers/refinery/methods.h"

#include "common/random.h"
#include "solvers/refinery/events/event_model.h"
#include "solvers/refinery/tasks.h"

namespace crudeline::refinery {
namespace {

using search::Search;

/// Runs of annealing on every core: short ones first, then ever longer ones, in turn from nothing and from the best.
class AnnealingCampaign {
public:
    explicit AnnealingCampaign(Search& search) : search_(search), random_(search.settings().seed) {}

    void run() {
        while (search_.waitForCore() && search_.remaining() > 0.05 * search_.settings().timeLimit && stillPays())
            if (search_.elapsed() < search_.settings().timeLimit / 2 || !lookForCauses()) startRun();
        search_.waitForAll([&] { return search_.goesOn() && stillPays(); });
        if (search_.waitForCore() && lookForCauses()) search_.waitForAll([&] { return search_.goesOn() && !causes_; });
        if (!search_.bestPlan().is_null() || !leader_) return;
        std::vector<Conflict> conflicts = causes_.value_or(CausesTask::Answer());
        // Where the search has named the ship, it has said more of it.
        std::erase_if(conflicts, [&](const Conflict& cause) {
            return cause.key == "parcels" && std::ranges::any_of(leader_->conflicts, [&](const Conflict& named) {
                       return named.message.starts_with(cause.id + " ");
                   });
        });
        conflicts.insert(conflicts.end(), leader_->conflicts.begin(), leader_->conflicts.end());
        search_.reporter().findings({.conflicts = conflicts});
    }

private:
    /// Counted in moves, not in seconds, so that a slow machine does not give up sooner.
    bool stillPays() const {
        if (!leader_) return true;
        const double legs = std::max(10, count(leader_->plan["transfers"]));
        const double patience = search_.provenImpossible() ? 300 * legs : std::max(40000.0, 150 * legs * legs);
        return moves_ - movesAtLastGain_ < std::max(patience, movesAtLastGain_);
    }

    /// Once, where no schedule has been found. Returns whether it has started a task.
    bool lookForCauses() {
        if (!leader_ || leader_->violation == 0 || std::exchange(hasLookedForCauses_, true)) return false;
        search_.start(CausesTask{leader_->plan}, std::min(search_.remaining() / 2, search_.settings().timeLimit / 10),
                      [this](const std::optional<CausesTask::Answer>& answer) {
                          causes_ = answer.value_or(CausesTask::Answer());
                      });
        return true;
    }

    void startRun() {
        const Json& start = leader_ ? leader_->plan : search_.startingPlan();
        const bool fresh = start.is_null() || (started_ > 0 && random_.chance(0.6));
        const double temperature = 0.02 * std::exp(random_.between(fresh ? -0.7 : -2, 0.7));
        const double moves = std::min(60 * std::pow(1.25, started_++), 400.0);
        // Most runs from nothing fall into the same few patterns, so some are kept out of those.
        const bool avoids = fresh && random_.chance(0.7);
        search_.start(
            AnnealingTask{fresh ? Json() : start, temperature, moves, avoids ? patterns_ : std::vector<int>()},
            search_.remaining(), [this](const auto& answer) { absorb(answer); });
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
    std::optional<AnnealingTask::Answer>
        leader_;  ///< The run that violates least, and of valid ones the most valuable.
    std::vector<int> patterns_;
    bool hasLookedForCauses_ = false;
    std::optional<CausesTask::Answer> causes_;
    int started_ = 0;
    double moves_ = 0;
    double movesAtLastGain_ = 0;
};

}  // namespace

bool solvesOnEvents(const Settings& settings) {
    return settings.method != Method::Auto || settings.events || settings.eventAverage;
}

void annealRepeatedly(Search& search) {
    AnnealingCampaign(search).run();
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
