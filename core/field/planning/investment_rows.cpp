#include "field/planning/investment_rows.h"

#include <fmt/format.h>

#include "field/timeline.h"

namespace crudeline::field {

InvestmentRow InvestmentRow::fromCells(const Case& field, const Json& cells) {
    InvestmentRow row;
    row.item = textAt(cells, "item");
    const auto periodAt = [&](const char* key) -> std::optional<int> {
        const std::optional<double> number = numberAt(cells, key);
        if (!number) return std::nullopt;
        if (*number < 1 || *number > field.periods || *number != std::trunc(*number))
            throw InputError(fmt::format("{} needs a period from 1 to {}.", row.item, field.periods));
        return static_cast<int>(*number);
    };
    row.period = periodAt("period");
    row.abandoned = periodAt("abandoned");
    row.at = textAt(cells, "at");
    row.rig = textAt(cells, "rig");
    row.capacity = numberAt(cells, "capacity");
    row.isExpansion = member(cells, "expansion") == true;
    row.starts = numberAt(cells, "starts");
    row.lastPeriod = field.periods;
    row.periodLength = field.periodLength;
    const Json& written = member(cells, "rates");
    if (written.is_null()) return row;
    row.rates = written.is_array() ? written.get<Series>() : Series(field.periods, written.get<double>());
    if (count(row.rates) != field.periods)
        throw InputError(fmt::format("There are {} rates for {} periods.", row.rates.size(), field.periods));
    return row;
}

std::string InvestmentRow::describe() const {
    std::string text = fmt::format("{}period {}", isExpansion ? "expanded in " : "", period.value_or(0));
    if (!at.empty()) text += (rig.empty() ? " to " : " from ") + at;
    if (capacity) text += ", capacity " + readable(*capacity, 3);
    if (abandoned) text += fmt::format(", abandoned in {}", *abandoned);
    return text;
}

bool InvestmentRow::buildsAs(const InvestmentRow& other) const {
    return item == other.item && period == other.period && at == other.at && rig == other.rig &&
           capacity == other.capacity && isExpansion == other.isExpansion && starts == other.starts;
}

Json InvestmentRow::cells() const {
    Json values = {{"item", item}};
    if (period) values["period"] = *period;
    if (!at.empty()) values["at"] = at;
    if (!rig.empty()) values["rig"] = rig;
    if (capacity) values["capacity"] = jsonNumber(*capacity);
    if (abandoned) values["abandoned"] = *abandoned;
    if (!rates.empty()) values["rates"] = rates;
    if (isExpansion) values["expansion"] = true;
    if (starts) values["starts"] = jsonNumber(*starts);
    return values;
}

/// In the chart, period n spans n - 0.5 to n + 0.5. Stretching a bar sets the abandonment.
Json InvestmentRow::dragged(Range from, Range to) const {
    InvestmentRow moved = *this;
    if (std::abs(from.width() - to.width()) > 1e-9 * from.width()) {
        const int end = static_cast<int>(std::lround(to.high + 0.5));
        moved.abandoned = end > lastPeriod ? std::nullopt : std::optional(end);
    } else if (starts) {
        moved.starts = std::max(0.0, *starts + (to.low - from.low) * periodLength);
    } else if (period) {
        moved.period = std::max(1, *period + static_cast<int>(std::lround(to.low - from.low)));
    }
    return moved.cells();
}

Json InvestmentRow::forbiddingLock() const {
    return withMember({{"action", "forbid"}, {"item", item}}, "expansion", isExpansion ? Json(true) : Json());
}

Json InvestmentRow::keepingLock() const {
    if (!period) return nullptr;
    Json lock = forbiddingLock();
    lock.update({{"action", "keep"}, {"period", *period}});
    if (!at.empty()) lock["at"] = at;
    if (capacity) lock["capacity"] = jsonNumber(*capacity);
    return lock;
}

Attributes investmentColumns() {
    using enum ValueType;
    using A = Attribute;
    // clang-format off
    return {
        A{"item", "Item", Reference, "", "The platform that is ordered, the well that is drilled, or the appraisal."}.required().of({"production_platforms", "well_platforms", "wells", "appraisals"}),
        A{"period", "Period", Count, "", "When that is done. Empty for what already exists."},
        A{"at", "At or to", Reference, "", "The platform that a well is drilled from, or that a well platform flows to."}.of({"well_platforms", "production_platforms"}),
        A{"rig", "Rig", Reference, "", "The rig that drills the well."}.of({"rigs"}),
        A{"capacity", "Capacity", Number, "volume/time", "The size of the platform."},
        A{"abandoned", "Abandoned", Count, "", "The period from which the platform is out of use."},
        A{"expansion", "Expansion", Flag, "", "The row is the platform's expansion, and its capacity is what that adds."},
        A{"starts", "Drilling starts", Number, "time", "Under continuous timing. A change moves the well to the nearest turn of its rig."},
        A{"rates", "Rates", Series, "volume/time", "The well's rate of oil, or of injected water, in each period."},
    };
    // clang-format on
}

std::vector<InvestmentRow> investmentRows(const Case& field, const Plan& plan) {
    std::vector<InvestmentRow> rows;
    const auto addRow = [&](const std::string& id) -> InvestmentRow& {
        rows.emplace_back().item = id;
        rows.back().lastPeriod = field.periods;
        rows.back().periodLength = field.periodLength;
        return rows.back();
    };
    for (const AppraisalStep& step : plan.appraisals)
        addRow(field.appraisals[step.appraisal].id).period = step.period + 1;
    for (const bool production : {true, false})
        for (const int n : indices(field.platforms)) {
            if (field.platforms[n].isProduction != production || !isBuilt(field, plan, n)) continue;
            InvestmentRow& row = addRow(field.platforms[n].id);
            if (const auto order = std::ranges::find(plan.orders, n, &Order::platform); order != plan.orders.end()) {
                row.period = order->period + 1;
                row.capacity = order->capacity;
                if (order->host) row.at = field.platforms[*order->host].id;
            }
            for (const Abandonment& closing : plan.abandonments)
                if (closing.platform == n) row.abandoned = closing.period + 1;
            if (const auto order = std::ranges::find(plan.expansions, n, &Order::platform);
                order != plan.expansions.end()) {
                InvestmentRow& expansion = addRow(field.platforms[n].id);
                expansion.isExpansion = true;
                expansion.period = order->period + 1;
                expansion.capacity = order->capacity;
            }
        }
    const std::vector<WellTimes> times = wellTimes(field, plan);
    for (const int w : indices(field.wells)) {
        const RigStep* step = drillingOf(plan, w);
        if (step == nullptr && !field.wells[w].drilledFrom) continue;
        InvestmentRow& row = addRow(field.wells[w].id);
        row.rates = plan.rates[w];
        if (step == nullptr) continue;
        row.period = step->period + 1;
        row.at = field.platforms[step->platform].id;
        row.rig = field.rigs[step->rig].id;
        if (field.isContinuous)
            row.starts = tidyNumber(std::round(1e9 * times[w].starts) / 1e9 * field.periodLength).get<double>();
    }
    return rows;
}

const RigStep* drillingOf(const Plan& plan, int well) {
    const auto step = std::ranges::find_if(plan.steps, [&](const RigStep& s) { return contains(s.wells, well); });
    return step == plan.steps.end() ? nullptr : &*step;
}

bool mayBeExpanded(const Case& field, const Plan& plan, int platform) {
    return field.platforms[platform].canExpand() &&
           std::ranges::count(plan.expansions, platform, &Order::platform) == 0;
}

bool isBuilt(const Case& field, const Plan& plan, int platform) {
    return field.platforms[platform].existingCapacity ||
           std::ranges::count(plan.orders, platform, &Order::platform) > 0;
}

}  // namespace crudeline::field
