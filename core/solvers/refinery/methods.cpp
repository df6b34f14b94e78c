#include <fmt/format.h>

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
            startRun();
        search_.waitForAll([&] { return search_.goesOn() && (stillPays() || leader_.is_null()); });
        if (search_.bestPlan().is_null() && leader_.contains("conflicts"))
            search_.reporter().finding("conflicts", leader_["conflicts"]);
    }

private:
    /// Counted in moves, not in seconds, so that a slow machine does not give up sooner.
    bool stillPays() const {
        if (leader_.is_null()) return true;
        const double legs = std::max(10, count(leader_["plan"]["transfers"]));
        const double patience = search_.provenImpossible() ? 300 * legs : std::max(40000.0, 150 * legs * legs);
        return moves_ - movesAtLastGain_ < std::max(patience, movesAtLastGain_);
    }

    void startRun() {
        const Json& start = leader_.is_null() ? search_.startingPlan() : leader_["plan"];
        const bool fresh = start.is_null() || (started_ > 0 && random_.chance(0.6));
        const double temperature = 0.02 * std::exp(random_.between(fresh ? -0.7 : -2, 0.7));
        const double moves = std::min(60 * std::pow(1.25, started_++), 400.0);
        Json task = {
            {"task", "annealing"}, {"start", fresh ? Json() : start}, {"temperature", temperature}, {"moves", moves}};
        // Most runs from nothing fall into the same few patterns, so some are kept out of those.
        task["avoided"] = fresh && random_.chance(0.7) ? patterns_ : std::vector<int>();
        search_.start(std::move(task), search_.remaining(), [this](const Json& answer) { absorb(answer); });
    }

    void absorb(const Json& answer) {
        constexpr double costOfACrash = 5000;
        moves_ += numberAt(answer, "moves").value_or(costOfACrash);
        if (answer.is_null()) return;
        // Once avoiding them leaves no valid schedule, the patterns have all been seen, and the round starts again.
        answer["violation"] == 0 ? patterns_.push_back(answer["pattern"]) : patterns_.clear();
        const auto standing = [](const Json& run) {
            return std::pair(-run["violation"].get<double>(), run["objective"].get<double>());
        };
        if (!leader_.is_null() && standing(answer) < standing(leader_)) return;
        const auto [slack, objective] = standing(answer);
        if (leader_.is_null() || slack > 0.99 * standing(leader_).first + 1e-9 ||
            (slack == 0 && objective > standing(leader_).second + 1e-5 * std::abs(objective)))
            movesAtLastGain_ = moves_;
        leader_ = answer;
    }

    Search& search_;
    Random random_;
    Json leader_;  ///< The answer of the best run: the least strained, and among valid ones the most valuable.
    std::vector<int> patterns_;
    int started_ = 0;
    double moves_ = 0;
    double movesAtLastGain_ = 0;
};

/// Solves the event model with the number of events that was asked for, or with more and more while that pays.
void growEvents(const Case& plant, Search& search) {
    const std::optional<int> asked = search.settings().events;
    // The event model takes a kept transfer for a whole event and knows no transfer under way, which is stricter than
    // the rules.
    const bool boundsItsEvents =
        !search.settings().eventAverage && plant.kept.empty() &&
        std::ranges::all_of(plant.pipes, [](const Pipe& pipe) { return pipe.alreadyCarried == 0; });
    int events = asked.value_or(std::max(2, fewestEvents(ScaledPlant(plant))));
    int lastGain = events;
    int boundedEvents = 0;
    double best = -infinity;
    const auto absorb = [&](int tried, const Json& answer) {
        const double objective = numberAt(answer, "objective").value_or(-infinity);
        if (objective > best + 1e-5 * std::abs(objective)) lastGain = std::max(lastGain, tried);
        best = std::max(best, objective);
        // A schedule with more events may beat this bound, so it is only told beside one that it covers.
        if (const auto bound = numberAt(answer, "bound");
            bound && boundsItsEvents && *bound >= best && tried > boundedEvents) {
            boundedEvents = tried;
            search.reporter().finding("event_bound", {{"events", tried}, {"bound", *bound}});
        }
    };
    const auto pays = [&] {
        return events <= lastGain + (std::isfinite(best) ? 2 : 5) &&
               search.remaining() > 0.1 * search.settings().timeLimit;
    };
    do {
        const Json task = {{"task", "event model"}, {"events", events}};
        // With only one model to solve, each core takes its own way through it.
        for (int copy = 0; copy < (asked ? search.cores() : 1); ++copy)
            search.start(task, search.remaining() * (asked ? 1 : 0.6),
                         [&, events](const Json& answer) { absorb(events, answer); });
        ++events;
        while (!asked && !pays() && search.running() > 0 && search.goesOn()) search.pump();
    } while (!asked && search.waitForCore() && !search.provenImpossible() && pays());
    search.waitForAll([&] { return search.goesOn() && !search.provenImpossible(); });
}

}  // namespace

void schedule(const Case& plant, Search& search) {
    const Settings& settings = search.settings();
    search.start({{"task", "balance bound"}}, settings.timeLimit / 4);
    const bool onEvents = settings.method != Method::Auto || settings.events || settings.eventAverage;
    if (onEvents) growEvents(plant, search);
    if (!onEvents || search.provenImpossible()) AnnealingCampaign(search).run();
}

}  // namespace crudeline::refinery
