#include "solvers/refinery/solver.h"

#include <fmt/format.h>

#include "refinery/planning/kind.h"
#include "solvers/refinery/events/event_model.h"
#include "solvers/refinery/sequence/families.h"
#include "solvers/refinery/subsolvers.h"
#include "solvers/refinery/tasks.h"

namespace crudeline::refinery {
namespace {

std::string refusalOfEventModel(const Study& study) {
    const std::string keys = unsupportedRules(study.file(), study.schema(), eventModelKeys());
    return keys.empty() ? keys
                        : fmt::format(
                              "the event model does not know {}. The method auto solves such a case, and a limit that "
                              "holds only by default can be lifted with null",
                              keys);
}

class RefinerySolver : public search::Solver {
public:
    const CaseKind& kind() const override { return refinery::kind(); }

    std::string refusal(const Study& study) const override {
        if (solvesOnEvents(Settings::of(study.file()))) return refusalOfEventModel(study);
        const std::string keys = unsupportedRules(study.file(), study.schema(), sequenceKeys());
        return keys.empty() ? keys : "the method auto does not know " + keys;
    }

    search::TaskTable tasks(const Study& study) const override { return refineryTasks(study); }

    double meritOf(const Study& study, const EvaluatedPlan& evaluated) const override {
        return refinery::meritOf(ScaledPlant(study.file()), replayOf(evaluated));
    }

    void solve(const Study& study, search::Portfolio& portfolio) const override { scheduleRefinery(study, portfolio); }

    optim::DescribedModel completeModel(const Study& study) const override {
        if (const std::string reason = refusalOfEventModel(study); !reason.empty()) throw InputError(reason);
        const Settings settings = Settings::of(study.file());
        const ScaledPlant plant(study.file());
        const int events = settings.events.value_or(fewestEvents(plant) + 2);
        optim::Model model = buildEventModel(plant, {events, settings.eventAverage}).model;
        model.objective = plant.moneyUnit * model.objective;
        std::vector<std::string> legend{
            fmt::format("The event model with {} events. The objective is in the case's money.", events),
            fmt::format("Times are in units of {}, volumes in units of {}.", plant.timeUnit, plant.volumeUnit),
            "Names count pipes, tanks, vessels, CDUs and events from 1."};
        if (!eventModelIsExact(plant)) legend.emplace_back("On this case the model is stricter than the rules.");
        for (const int p : indices(plant.pipes))
            legend.push_back(fmt::format("pipe {}: {} to {}", p + 1, plant.sourceId(plant.pipes[p]),
                                         plant.targetId(plant.pipes[p])));
        for (const int t : indices(plant.tanks)) legend.push_back(fmt::format("tank {}: {}", t + 1, plant.tanks[t].id));
        return {std::move(model), std::move(legend)};
    }
};

}  // namespace

const search::Solver& solver() {
    static const RefinerySolver refinery;
    return refinery;
}

}  // namespace crudeline::refinery
