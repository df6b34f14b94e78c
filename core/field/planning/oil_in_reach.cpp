#include "field/planning/oil_in_reach.h"

#include <fmt/format.h>

#include <numeric>

#include "field/scenarios.h"
#include "field/simulation/scaled_field.h"
#include "field/timeline.h"

namespace crudeline::field {
namespace {

/// Adds the well's oil at full flow to each period of `volumes`.
void addFullFlow(const Case& realisation, const Well& well, double opens, Series& volumes) {
    double rate = well.outlets.empty() ? well.rateLimit() : 0;
    for (const int p : well.outlets) rate = std::max(rate, topRate(realisation, realisation.pipes[p]));
    const std::optional<TypeCurve> decline = realisation.isContinuous ? well.reserves.decline() : std::nullopt;
    double produced = well.reserves.alreadyProduced;
    double life = well.life;
    for (const int t : Span(periodAt(opens), realisation.periods)) {
        const double share = std::min(life, shareAfter(opens, t));
        const double time = share * realisation.periodLength * realisation.uptime;
        if (time <= 0) continue;
        const double oil = std::max(
            0.0, std::min({time * std::min(rate, well.reserves.deliverabilityAt(produced)),
                           well.reserves.size - produced, decline ? decline->volumeAfter(produced, time) : infinity,
                           well.typeCurve ? well.typeCurve->volumeAfter(produced, time) : infinity}));
        volumes[t] += oil;
        produced += oil;
        life -= share;
    }
}

bool hasUncertainReserves(const Case& field, int reservoir) {
    return std::ranges::any_of(field.uncertainties, [&](const Uncertainty& uncertainty) {
        return hasChange(uncertainty, [&](const Change& change) {
            return (change.target == Change::Target::Size || change.target == Change::Target::Curve) &&
                   contains(change.reservoirs, reservoir);
        });
    });
}

}  // namespace

Series oilAtFullFlow(const Case& realisation, const Obstacles& obstacles, const Reservoir& reservoir) {
    Series volumes(realisation.periods);
    for (const int w : reservoir.wells)
        if (const Well& well = realisation.wells[w]; !well.injects)
            addFullFlow(realisation, well, obstacles.firstOpening(w), volumes);
    const double time = realisation.periodLength * realisation.uptime;
    const std::optional<TypeCurve> decline = realisation.isContinuous ? reservoir.reserves.decline() : std::nullopt;
    double produced = reservoir.reserves.alreadyProduced;
    double deferred = 0;
    for (double& oil : volumes) {
        const double offered = deferred + oil;
        oil = offered > 0 ? std::max(0.0, std::min({offered, reservoir.reserves.deliverabilityAt(produced) * time,
                                                    decline ? decline->volumeAfter(produced, time) : infinity,
                                                    reservoir.recoverable() - produced}))
                          : 0;
        deferred = offered - oil;
        produced += oil;
    }
    return volumes;
}

std::vector<std::string> reservesOutOfReach(const Case& field) {
    constexpr double nearlyAll = 0.99;
    // By reservoir: its highest reserves, and the part of them that the wells can produce.
    std::map<int, std::pair<double, double>> highest;
    for (const int r : indices(field.reservoirs))
        if (hasUncertainReserves(field, r)) highest[r] = {};
    if (highest.empty()) return {};
    const Obstacles obstacles(field);
    for (const int s : upTo(scenarioCount(field))) {
        const Case realisation = inScenario(field, s);
        for (auto& [r, most] : highest) {
            const Reservoir& reservoir = realisation.reservoirs[r];
            if (!std::isfinite(reservoir.recoverable()) || reservoir.recoverable() < most.first) continue;
            const Series oil = oilAtFullFlow(realisation, obstacles, reservoir);
            most =
                std::max(most, std::pair(reservoir.recoverable(),
                                         std::accumulate(oil.begin(), oil.end(), reservoir.reserves.alreadyProduced)));
        }
    }
    std::vector<std::string> sentences;
    for (const auto& [r, most] : highest)
        if (most.second < nearlyAll * most.first)
            sentences.push_back(fmt::format(
                "In its highest case {} holds {}, but its wells can produce at most {} by the end of the last period.",
                field.reservoirs[r].id, readable(most.first, field.units.volume, 3),
                readable(most.second, field.units.volume, 3)));
    return sentences;
}

}  // namespace crudeline::field
