#include "editors/record_plots.h"

#include "common/indices.h"
#include "style/text.h"
#include "style/theme.h"

namespace crudeline::ui {
namespace {

Profile curvePlot(const Json& points, const Attribute& across, const Attribute& up) {
    std::vector<std::pair<double, double>> sorted;
    for (const Json& point : points)
        sorted.emplace_back(numberAt(point, across.key).value_or(0), numberAt(point, up.key).value_or(0));
    std::ranges::sort(sorted);
    Profile profile{.title = qs(up.label),
                    .axisLabel = qs(across.label),
                    .span = {0, sorted.back().first > 0 ? sorted.back().first : 1}};
    profile.lines = {{{}, colours::accent()}};
    for (const auto& [x, y] : sorted) {
        profile.times.push_back(x);
        profile.lines[0].values.push_back(y);
    }
    return profile;
}

}  // namespace

std::vector<Profile> recordPlots(const Attribute& attribute, const Json& records) {
    if (records.size() < 2) return {};
    if (attribute.key == "curve")
        return {curvePlot(records, attribute.parts[0], attribute.parts[1]),
                curvePlot(records, attribute.parts[0], attribute.parts[2])};
    if (attribute.key != "outcomes") return {};
    std::vector<double> chances;
    for (const Json& outcome : records) chances.push_back(numberAt(outcome, "probability").value_or(0));
    return {stepPlot(QObject::tr("Probability"), QObject::tr("Outcome"), chances)};
}

Profile stepPlot(const QString& title, const QString& axisLabel, const std::vector<double>& values) {
    constexpr double halfWidth = 0.4;
    Profile profile{.title = title, .axisLabel = axisLabel, .span = {0.5, count(values) + 0.5}, .wholeNumbers = true};
    profile.stack = {{{}, colours::ofItem(0)}};
    for (const int i : indices(values)) {
        const double left = i + 1 - halfWidth;
        const double right = i + 1 + halfWidth;
        profile.times.insert(profile.times.end(), {left, left, right, right});
        profile.stack[0].values.insert(profile.stack[0].values.end(), {0, values[i], values[i], 0});
    }
    return profile;
}

}  // namespace crudeline::ui
