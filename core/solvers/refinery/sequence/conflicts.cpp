#include "solvers/refinery/sequence/conflicts.h"

#include <fmt/format.h>

namespace crudeline::refinery {
namespace {

Conflict conflict(const std::string& id, const std::string& message, const std::string& key, double by) {
    return {id, message, key, by};
}

Conflict describeLevel(const ScaledPlant& plant, const Strain& strain) {
    const std::string& id = plant.tanks[strain.item].id;
    const Pipe& pipe = plant.pipes[strain.detail];
    const double volume = strain.amount * plant.volumeUnit;
    const std::string amount = readable(volume, plant.units.volume, 4);
    if (strain.direction < 0)
        return conflict(
            id,
            fmt::format("{} cannot supply {}: it would need {} more crude by time {}.", id, plant.targetId(pipe),
                        amount, readable(std::round(strain.time * 100) / 100 * plant.timeUnit, 3)),
            "initial", volume);
    return conflict(id,
                    fmt::format("{} cannot {}: {} would need {} more room.", plant.sourceId(pipe),
                                pipe.drainsTank() ? "be drawn down" : "unload", id, amount),
                    "capacity", volume);
}

Conflict describeQuality(const ScaledPlant& plant, const Strain& strain, const std::string& id) {
    if (strain.detail < 0)
        return conflict(id, fmt::format("{} would have to hold a crude that it may not.", id), "crudes", 1);
    const Property& property = plant.properties[strain.detail];
    const double by = strain.amount / strain.volume * plant.propertyUnits[strain.detail];
    return conflict(id,
                    fmt::format("No blend meets the limit on {} in {}: it would have to be {} {}.", property.id, id,
                                readable(by, property.unit, 3), strain.direction > 0 ? "higher" : "lower"),
                    "limits." + property.id, strain.direction * by);
}

Conflict describe(const ScaledPlant& plant, const Strain& strain) {
    const double volume = strain.amount * plant.volumeUnit;
    const std::string amount = readable(volume, plant.units.volume, 4);
    const auto total = [&](const std::string& id, const char* what, const char* key) {
        return conflict(id,
                        fmt::format("{} cannot meet its {}: it would have to be {} {}.", id, what, amount,
                                    strain.direction > 0 ? "higher" : "lower"),
                        key, strain.direction * volume);
    };
    switch (strain.kind) {
        case Strain::Kind::Level: return describeLevel(plant, strain);
        case Strain::Kind::FinalLevel: return total(plant.tanks[strain.item].id, "final level", "final_level");
        case Strain::Kind::TankDemand: return total(plant.tanks[strain.item].id, "demand", "demand");
        case Strain::Kind::CduDemand: return total(plant.cdus[strain.item].id, "demand", "demand");
        case Strain::Kind::TankQuality: return describeQuality(plant, strain, plant.tanks[strain.item].id);
        case Strain::Kind::CduQuality: return describeQuality(plant, strain, plant.cdus[strain.item].id);
        case Strain::Kind::Starved: {
            const std::string& id = plant.cdus[strain.item].id;
            const double time = strain.amount * plant.timeUnit;
            return conflict(id,
                            fmt::format("{} cannot be fed all the time: it would have to stop for {} from {}.", id,
                                        readable(time, plant.units.time, 3),
                                        readable(std::round(strain.time * 1e6) / 1e6 * plant.timeUnit, 4)),
                            "outages", time);
        }
        case Strain::Kind::LeftAboard: {
            const std::string& id = plant.vessels[strain.item].id;
            return conflict(id,
                            fmt::format("{} cannot unload in time: {} of parcel {} would stay aboard.", id, amount,
                                        strain.detail + 1),
                            "parcels", -volume);
        }
        case Strain::Kind::Changeovers:
            return conflict("", fmt::format("The limit on changeovers would have to be {} higher.", strain.amount),
                            "max_changeovers", strain.amount);
    }
    return {};
}

}  // namespace

std::vector<Conflict> describeConflicts(const ScaledPlant& plant, const std::vector<Strain>& violations) {
    // One change mends all the times at which the same limit is broken, so only the worst of them is told.
    std::map<std::tuple<Strain::Kind, int, int, double>, Strain> worst;
    for (const Strain& strain : violations) {
        if (strain.amount < 1e-5) continue;
        const int which = strain.kind == Strain::Kind::Level     ? 0
                          : strain.kind == Strain::Kind::Starved ? count(worst)
                                                                 : strain.detail;
        Strain& known =
            worst.emplace(std::tuple(strain.kind, strain.item, which, strain.direction), strain).first->second;
        if (strain.amount / strain.volume > known.amount / known.volume) known = strain;
    }
    std::vector<Conflict> conflicts;
    for (const auto& [limit, strain] : worst) conflicts.push_back(describe(plant, strain));
    if (!conflicts.empty() && (!plant.kept.empty() || plant.frozenUntil > 0))
        conflicts.push_back(conflict("", "The kept and frozen transfers may be the cause: try without the locks.",
                                     "locks", -count(plant.kept)));
    return conflicts;
}

}  // namespace crudeline::refinery
