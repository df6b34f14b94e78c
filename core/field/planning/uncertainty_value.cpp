#include "field/planning/uncertainty_value.h"

#include <fmt/format.h>

#include <array>

namespace crudeline::field {
namespace {

constexpr std::array<std::pair<const char*, const char*>, 6> measures{{
    {"average_plan", "The plan for average values, played in every scenario"},
    {"fixed", "The best fixed plan, which commits to everything now"},
    {"adaptive", "The best adaptive policy, which acts on what it learns"},
    {"perfect_information", "With perfect information from the start"},
    {"vss", "Gain from planning for uncertainty (VSS)"},
    {"evpi", "The most that knowing everything now is worth (EVPI)"},
}};

Json entry(Range range, bool exact) {
    return {{"low", jsonNumber(range.low)}, {"high", jsonNumber(std::max(range.low, range.high))}, {"exact", exact}};
}

}  // namespace

Json toJson(Worth worth, bool adaptive, double gap) {
    // Each way can copy the one before it, so values carry upward and bounds downward.
    const std::array chain{&worth.averagePlan, &worth.fixed, &worth.adaptive, &worth.perfectInformation};
    for (size_t i = 1; i < chain.size(); ++i) chain.at(i)->low = std::max(chain.at(i)->low, chain.at(i - 1)->low);
    for (size_t i = chain.size() - 1; i > 0; --i)
        chain.at(i - 1)->high = std::min(chain.at(i - 1)->high, chain.at(i)->high);

    const auto isExact = [&](Range range) { return relativeGap(range.low, range.high) <= std::min(gap, 1e-4); };
    const Range policy = adaptive ? worth.adaptive : worth.fixed;
    const auto difference = [&](Range more, Range less, bool exact) {
        if (exact) return entry({more.low - less.low, more.low - less.low}, true);
        return entry({std::max(0.0, more.low - less.high), more.high - less.low}, false);
    };
    const bool averageIsExact = worth.averagePlanIsBest && isExact(worth.averagePlan);
    Json json = {{"average_plan", entry(worth.averagePlan, averageIsExact)},
                 {"fixed", entry(worth.fixed, isExact(worth.fixed))}};
    if (adaptive) json["adaptive"] = entry(worth.adaptive, isExact(worth.adaptive));
    json["perfect_information"] = entry(worth.perfectInformation, isExact(worth.perfectInformation));
    json["vss"] = difference(policy, worth.averagePlan, isExact(policy) && averageIsExact);
    json["evpi"] = difference(worth.perfectInformation, policy, isExact(policy) && isExact(worth.perfectInformation));
    return json;
}

std::vector<std::string> explainWorth(const Json& worth, const std::string& moneyUnit) {
    std::vector<std::string> lines;
    for (const auto& [key, label] : measures) {
        const Json& measure = member(worth, key);
        const auto low = numberAt(measure, "low");
        const auto high = numberAt(measure, "high");
        if (!low) continue;
        const std::string unit = moneyUnit.empty() ? "" : " " + moneyUnit;
        if (member(measure, "exact") == true)
            lines.push_back(fmt::format("{}: {:.2f}{} (exact).", label, *low, unit));
        else if (!high && *low == 0)
            lines.push_back(fmt::format("{}: not known, since the solve ended before it was bounded.", label));
        else if (!high)
            lines.push_back(fmt::format("{}: at least {:.2f}{} (a bound).", label, *low, unit));
        else if (*high - *low < 0.005)
            lines.push_back(
                fmt::format("{}: {:.2f}{} (with the best plan found for average values).", label, *low, unit));
        else
            lines.push_back(fmt::format("{}: between {:.2f} and {:.2f}{} (bounds).", label, *low, *high, unit));
    }
    return lines;
}

Table worthTable(const Json& worth, const std::string& moneyUnit) {
    const std::string unit = moneyUnit.empty() ? "" : " (" + moneyUnit + ")";
    Table table{
        "uncertainty_worth",
        "Worth of uncertainty",
        {{"measure", "Measure"}, {"low", "At least" + unit}, {"high", "At most" + unit}, {"standing", "Standing"}}};
    for (const auto& [key, label] : measures)
        if (const Json& measure = member(worth, key); measure.is_object())
            table.rows.push_back({label, numberAt(measure, "low").value_or(notANumber),
                                  numberAt(measure, "high").value_or(notANumber),
                                  member(measure, "exact") == true ? "exact" : "bounds"});
    return table;
}

}  // namespace crudeline::field
