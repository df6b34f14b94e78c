#include "study/morning.h"

#include <fmt/format.h>

#include "refinery/planning/actuals.h"
#include "refinery/planning/actuals_record.h"
#include "refinery/planning/gauge_differences.h"
#include "refinery/planning/kind.h"
#include "schema/case_editing.h"
#include "sheets/sheet_import.h"

namespace crudeline {
namespace {

const refinery::Case& plantIn(const Solution& solution) {
    if (&solution.study->kind() != &refinery::kind()) throw InputError("Only a refinery has actuals and gauges.");
    return refinery::caseOf(solution.study->checked());
}

refinery::Schedule flowsOf(const Solution& solution, const Morning& morning, Notes& notes) {
    const refinery::Case& plant = plantIn(solution);
    const refinery::Replay& planned = refinery::replayOf(*solution.evaluated);
    return morning.actuals.is_null() ? refinery::plannedUpTo(planned, morning.roll.at)
                                     : refinery::flowsIn(morning.actuals, plant, planned, morning.roll.at, notes);
}

Json rolledBy(const refinery::Schedule& flows, const Solution& solution, const RollOptions& roll, Notes& notes) {
    RolledCase rolled = solution.evaluated->startingAt(0, roll.at);
    rolled.file =
        refinery::startingAfter(solution.study->file(), refinery::replayOf(*solution.evaluated), flows, roll.at, notes);
    return namedAndExtended(*solution.study, std::move(rolled), roll, notes);
}

std::vector<double> levelsIn(const Json& caseFile, int tanks) {
    std::vector<double> levels(tanks);
    for (const int t : indices(levels))
        for (const Json& volume : member(caseFile["tanks"][t], "initial")) levels[t] += volume.get<double>();
    return levels;
}

/// Explains the largest difference first, since its explanation may settle another tank's too.
std::vector<Discrepancy> explainDifferences(const refinery::Case& plant, const Morning& morning,
                                            const std::vector<double>& measured, const std::vector<bool>& isGauged,
                                            refinery::Schedule& flows) {
    std::vector<Discrepancy> discrepancies;
    for (std::vector<bool> isOpen = isGauged;;) {
        std::vector<double> differences = refinery::gaugeDifferences(plant, flows, measured);
        int tank = -1;
        for (const int t : indices(differences)) {
            if (!isGauged[t]) differences[t] = 0;
            const double size = std::abs(differences[t]);
            if (isOpen[t] && size > refinery::largeDifference * plant.tanks[t].capacity &&
                (tank < 0 || size > std::abs(differences[tank])))
                tank = t;
        }
        if (tank < 0) return discrepancies;
        isOpen[tank] = false;
        std::vector<refinery::Explanation> explanations =
            refinery::explanationsFor(plant, flows, morning.roll.at, differences, tank);
        const std::string& id = plant.tanks[tank].id;
        Discrepancy& own = discrepancies.emplace_back(
            Discrepancy{id,
                        fmt::format("{} holds {} {} than the flows say", id,
                                    readable(std::abs(differences[tank]), plant.units.volume, 3),
                                    differences[tank] > 0 ? "more" : "less"),
                        {},
                        {}});
        const std::optional<std::string> answer = morning.answers.to(id);
        if (answer.value_or(morning.answers.to(allGaugesSubject).value_or("")) == likelyAnswer) own.chosen = 0;
        for (const refinery::Explanation& explanation : explanations) {
            if (answer == explanation.answer) own.chosen = count(own.options);
            own.options.push_back({explanation.answer, explanation.words});
        }
        flows = std::move(explanations[own.chosen.value_or(0)].flows);
    }
}

}  // namespace

Json rolledByActuals(const Solution& solution, const Morning& morning, Notes& notes) {
    return rolledBy(flowsOf(solution, morning, notes), solution, morning.roll, notes);
}

NextMorning nextMorning(const Solution& solution, const Morning& morning, Notes& notes) {
    const refinery::Case& plant = plantIn(solution);
    const int tanks = count(plant.tanks);
    refinery::Schedule flows = flowsOf(solution, morning, notes);
    Notes provisional;
    const Json expected = rolledBy(flows, solution, morning.roll, provisional);
    const Json entered = morning.enter(expected, provisional);
    const std::vector<double> measured = levelsIn(entered, tanks);
    std::vector<bool> isGauged;
    for (const int t : upTo(tanks))
        isGauged.push_back(member(entered["tanks"][t], "initial") != member(expected["tanks"][t], "initial"));

    NextMorning next{{}, explainDifferences(plant, morning, measured, isGauged, flows)};
    const Json explained = rolledBy(flows, solution, morning.roll, notes);
    next.file = morning.enter(explained, notes);
    const std::vector<double> byFlows = levelsIn(explained, tanks);
    const std::vector<double> levels = levelsIn(next.file, tanks);
    for (const int t : upTo(tanks)) {
        const refinery::Tank& tank = plant.tanks[t];
        if (exceeds(std::abs(levels[t] - byFlows[t]), 0, tank.capacity))
            refinery::recordGain(next.file, tank.id, levels[t] - byFlows[t]);
        else if (exceeds(levels[t], numberAt(next.file["tanks"][t], "capacity").value_or(infinity), tank.capacity))
            throw InputError(
                fmt::format("The actuals overfill {}: it would hold {}, but its capacity is {}. Correct its receipts, "
                            "or enter its gauge.",
                            tank.id, readable(levels[t], plant.units.volume, 4), readable(tank.capacity)));
    }
    for (const Discrepancy& own : next.discrepancies)
        if (own.chosen) notes.push_back(fmt::format("{}: {}.", own.tank, own.options[*own.chosen].words));
    return next;
}

Json actualsIn(const std::vector<Sheet>& sheets, const Json& caseFile, ImportOptions options, Notes& notes) {
    Json read = withMember(caseFile, actualsKey, nullptr);
    options.table = actualsKey;
    importSheets(read, refinery::kind().schema(), sheets, options, notes);
    return read.value(actualsKey, Json::array());
}

}  // namespace crudeline
