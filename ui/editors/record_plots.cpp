#include "editors/record_plots.h"

#include "common/indices.h"
#include "common/units.h"
#include "field/type_curve.h"
#include "style/text.h"
#include "style/theme.h"

namespace crudeline::ui {
namespace {

Profile curvePlot(const Json& points, const Attribute& across, const Attribute& up, const Units& units) {
    std::vector<std::pair<double, double>> sorted;
    for (const Json& point : points)
        sorted.emplace_back(numberAt(point, across.key).value_or(0), numberAt(point, up.key).value_or(0));
    std::ranges::sort(sorted);
    Profile profile{.title = qs(units.heading(up.label, up.unit)),
                    .axisLabel = qs(units.heading(across.label, across.unit)),
                    .span = {0, sorted.back().first > 0 ? sorted.back().first : 1}};
    profile.lines = {{{}, colours::accent()}};
    for (const auto& [x, y] : sorted) {
        profile.times.push_back(x);
        profile.lines[0].values.push_back(y);
    }
    return profile;
}

/// Plots an Arps decline curve over the plan's horizon.
std::vector<Profile> arpsPlot(const Json& arps, const Json& caseFile) {
    const auto number = [&](const char* key) { return numberAt(arps, key).value_or(0); };
    const double length = numberAt(caseFile, "periods").value_or(0) * numberAt(caseFile, "period_length").value_or(0);
    if (number("initial_rate") <= 0 || number("decline") < 0 || number("b") < 0 || length <= 0) return {};
    const field::TypeCurve curve(field::Arps{number("initial_rate"), number("decline"), number("b")});
    const Units units = Units::of(caseFile);
    Profile profile{
        .title = QObject::tr("Oil rate, giving %1").arg(formatQuantity(curve.producedBy(length), units.volume, 3)),
        .axisLabel = qs(units.heading("Flowing time", "time")),
        .span = {0, length}};
    profile.lines = {{{}, colours::accent()}};
    constexpr int points = 100;
    for (const int i : upTo(points + 1))
        profile.lines[0].values.push_back(curve.rateAt(profile.times.emplace_back(length * i / points)));
    return {profile};
}

}  // namespace

std::vector<Profile> recordPlots(const Attribute& attribute, const Json& value, const Json& caseFile) {
    if (attribute.key == "arps") return arpsPlot(value, caseFile);
    if (value.size() < 2) return {};
    if (attribute.key == "curve" || attribute.key == "profile") {
        std::vector<Profile> plots;
        for (const int i : Span(1, count(attribute.parts)))
            if (std::ranges::any_of(value, [&](const Json& point) { return point.contains(attribute.parts[i].key); }))
                plots.push_back(curvePlot(value, attribute.parts[0], attribute.parts[i], Units::of(caseFile)));
        return plots;
    }
    if (attribute.key != "outcomes") return {};
    std::vector<double> chances;
    for (const Json& outcome : value) chances.push_back(numberAt(outcome, "probability").value_or(0));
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
