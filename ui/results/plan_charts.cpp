#include "results/plan_charts.h"

#include "field/scenarios.h"
#include "results/field_charts.h"
#include "results/refinery_charts.h"
#include "study/plan_editing.h"

namespace crudeline::ui {

Gantt ganttOf(const Solution& solution, int scenario) {
    if (const auto* plant = solution.study->refinery()) return scheduleGantt(*plant, solution.played->schedule);
    return planGantt(field::inScenario(*solution.study->field(), scenario), solution.played->field.scenarios[scenario],
                     planRows(solution, scenario));
}

std::vector<ProfileGroup> profileGroups(const CaseSchema& schema) {
    const auto ofPlant = [](const QString& title, auto profilesOf) {
        return ProfileGroup{title, [=](const Solution& solution, int /*scenario*/) {
                                return profilesOf(*solution.study->refinery(), solution.played->schedule);
                            }};
    };
    const auto ofField = [](const QString& title, auto profilesOf) {
        return ProfileGroup{title, [=](const Solution& solution, int scenario) {
                                return profilesOf(field::inScenario(*solution.study->field(), scenario),
                                                  solution.played->field.scenarios[scenario]);
                            }};
    };
    if (schema.kind == "refinery")
        return {ofPlant(QObject::tr("Inventories"), inventoryProfiles),
                ofPlant(QObject::tr("Qualities"), qualityProfiles)};
    return {ofField(QObject::tr("Production"), productionProfiles),
            ofField(QObject::tr("Reservoirs"), reservoirProfiles), ofField(QObject::tr("Cash"), cashProfiles)};
}

}  // namespace crudeline::ui
