#include "field/planning/plan_sensitivity.h"

#include <functional>

namespace crudeline::field {
namespace {

void scale(std::initializer_list<Series*> all, double factor) {
    for (Series* series : all)
        for (double& value : *series) value *= factor;
}

/// Scales a price, and also the values that outcomes set it to.
void scalePrice(Case& field, Series& price, Change::Target target, double factor) {
    scale({&price}, factor);
    for (Uncertainty& uncertainty : field.uncertainties)
        for (Outcome& outcome : uncertainty.outcomes)
            for (Change& change : outcome.changes)
                if (change.target == target && change.value) *change.value *= factor;
}

void scaleFacilities(Case& field, double factor) {
    for (Platform& platform : field.platforms) {
        scale({&platform.fixedCost, &platform.capacityCost}, factor);
        if (platform.expansion) scale({&platform.expansion->fixedCost, &platform.expansion->capacityCost}, factor);
    }
    for (Pipe& pipe : field.pipes) scale({&pipe.cost}, factor);
}

void scaleDrilling(Case& field, double factor) {
    for (Well& well : field.wells) scale({&well.cost}, factor);
    for (Rig& rig : field.rigs) scale({&rig.moveCost}, factor);
    for (Appraisal& appraisal : field.appraisals) scale({&appraisal.cost}, factor);
}

void scaleOperations(Case& field, double factor) {
    scalePrice(field, field.operatingCost, Change::Target::OperatingCost, factor);
    scale({&field.waterCost, &field.injectionCost}, factor);
    for (Platform& platform : field.platforms) scale({&platform.operatingCost}, factor);
}

}  // namespace

std::vector<Swing> swingsOf(const Case& field, const Policy& policy, double change) {
    using Scaling = std::function<void(Case&, double)>;
    const std::vector<std::pair<const char*, Scaling>> inputs{
        {"Oil price", [](Case& of, double factor) { scalePrice(of, of.oilPrice, Change::Target::OilPrice, factor); }},
        {"Gas price", [](Case& of, double factor) { scalePrice(of, of.gasPrice, Change::Target::GasPrice, factor); }},
        {"Cost of platforms and pipes", scaleFacilities},
        {"Cost of drilling", scaleDrilling},
        {"Operating costs", scaleOperations},
        {"Discount rate", [](Case& of, double factor) { of.discountRate *= factor; }}};
    std::vector<Swing> swings;
    for (const auto& [name, scaling] : inputs) {
        const auto verdictAt = [&, &apply = scaling](double factor) {
            Case changed = field;
            apply(changed, factor);
            return replay(changed, policy).verdict;
        };
        const Verdict lower = verdictAt(1 - change);
        const Verdict higher = verdictAt(1 + change);
        if (lower.objective() != higher.objective())
            swings.push_back({name, lower.objective(), higher.objective(), lower.valid() && higher.valid()});
    }
    std::ranges::stable_sort(swings, std::greater(),
                             [](const Swing& swing) { return std::abs(swing.higher - swing.lower); });
    return swings;
}

}  // namespace crudeline::field
