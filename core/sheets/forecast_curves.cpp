#include "sheets/forecast_curves.h"

#include <map>

#include "common/indices.h"

namespace crudeline {
namespace {

struct CurveStep {
    double width;
    std::array<double, 2> values;
};

/// Points for straight lines that enclose the same area as the steps. Each edge slopes as far to the one side as to the
/// other.
std::vector<std::pair<double, std::array<double, 2>>> pointsOf(const std::vector<CurveStep>& steps) {
    std::vector<std::pair<double, std::array<double, 2>>> points;
    const auto add = [&](double at, const CurveStep& step) {
        if (!points.empty() && at <= points.back().first + 1e-9 * step.width) return;
        if (count(points) > 1 && points.back().second == step.values && points[points.size() - 2].second == step.values)
            points.pop_back();
        points.emplace_back(at, step.values);
    };
    double edge = 0;
    for (const int s : indices(steps)) {
        const auto slopeTowards = [&](int other) {
            return other < 0 || other >= count(steps) ? 0 : std::min(steps[s].width, steps[other].width) / 2;
        };
        add(edge + slopeTowards(s - 1), steps[s]);
        edge += steps[s].width;
        add(edge - slopeTowards(s + 1), steps[s]);
    }
    return points;
}

/// Straight between its points, and level beyond them.
std::optional<double> valueOnCurve(const Json& curve, const char* key, double produced) {
    std::optional<std::pair<double, double>> last;
    for (const Json& point : curve) {
        const std::optional<double> at = numberAt(point, "produced");
        const std::optional<double> value = numberAt(point, key);
        if (!at || !value) continue;
        if (*at >= produced)
            return last && *at > last->first
                       ? std::lerp(last->second, *value, (produced - last->first) / (*at - last->first))
                       : *value;
        last = {*at, *value};
    }
    return last ? std::optional(last->second) : std::nullopt;
}

/// The volumes of all wells, by the middle of the time in which they flow.
std::map<double, std::array<double, 3>> volumesByTime(const std::vector<Forecast>& wells) {
    std::map<double, std::array<double, 3>> volumes;
    for (const Forecast& rows : wells)
        for (const int r : indices(rows)) {
            const ForecastRow& from = rows[rows[r].time.width() > 0 ? r : std::max(0, r - 1)];
            const Range time{from.time.low, rows[r].time.high};
            for (const int fluid : upTo(3))
                volumes[(time.low + time.high) / 2].at(fluid) +=
                    time.width() * (from.rates.at(fluid) + rows[r].rates.at(fluid)) / 2;
        }
    return volumes;
}

}  // namespace

Json profileOf(const Forecast& forecast) {
    Json profile = Json::array();
    std::vector<CurveStep> steps;
    for (const auto& [time, rates] : forecast)
        if (time.width() == 0)
            profile.push_back({{"time", tidyNumber(time.low)}, {"rate", jsonNumber(rates[0])}});
        else if (rates[0] != 0)
            steps.push_back({time.width(), {rates[0], 0}});
    for (const auto& [time, values] : pointsOf(steps))
        profile.push_back({{"time", tidyNumber(time)}, {"rate", tidyNumber(values[0])}});
    return profile;
}

Json curveOf(const std::vector<Forecast>& wells, bool hasGas, bool hasWater, const Json& old, double leastEnd) {
    constexpr int usualSteps = 10;
    const std::map<double, std::array<double, 3>> volumes = volumesByTime(wells);
    double oil = 0;
    for (const auto& [time, fluids] : volumes) oil += fluids[0];
    if (!(oil > 0) || !std::isfinite(oil)) return nullptr;
    std::vector<CurveStep> steps;
    for (const auto& [time, fluids] : volumes) {
        if (steps.empty() || (fluids[0] > 0 && steps.back().width >= oil / usualSteps)) steps.push_back({});
        steps.back() = {steps.back().width + fluids[0],
                        {steps.back().values[0] + fluids[1], steps.back().values[1] + fluids[2]}};
    }
    for (auto& [width, values] : steps) values = {values[0] / width, values[1] / width};
    auto points = pointsOf(steps);
    if (leastEnd > 1.001 * oil) points.emplace_back(leastEnd, steps.back().values);
    Json curve = Json::array();
    for (const auto& [produced, ratios] : points) {
        Json& point = curve.emplace_back(Json{{"produced", tidyNumber(produced)}});
        for (const char* key : {"pressure", "gor", "wor"})
            if (const std::optional<double> kept = valueOnCurve(old, key, produced)) point[key] = tidyNumber(*kept);
        if (hasGas) point["gor"] = tidyNumber(ratios[0]);
        if (hasWater) point["wor"] = tidyNumber(ratios[1]);
    }
    return curve;
}

}  // namespace crudeline
