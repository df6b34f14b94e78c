#include "field/planning/change_list.h"

#include <fmt/format.h>

namespace crudeline::field {
namespace {

const char* kindOf(const PlanChange& change) {
    return !change.issued ? "added" : !change.now ? "dropped" : "changed";
}

std::string nameOf(const PlanChange& change) {
    return change.either().item + (change.either().isExpansion ? "'s expansion" : "");
}

std::string inWords(const std::optional<FirmInvestment>& investment) {
    if (!investment) return {};
    return fmt::format("period {}{}{}", investment->period + 1, investment->at.empty() ? "" : " at " + investment->at,
                       investment->capacity > 0 ? " with capacity " + readable(investment->capacity, 4) : "");
}

}  // namespace

std::string describe(const PlanChange& change) {
    const std::string item = nameOf(change);
    if (!change.issued) return fmt::format("{}: added, in {}", item, inWords(change.now));
    if (!change.now) return fmt::format("{}: no longer firmly planned for {}", item, inWords(change.issued));
    return fmt::format("{}: {}, in place of {}", item, inWords(change.now), inWords(change.issued));
}

Json toJson(const std::vector<PlanChange>& changes) {
    Json list = Json::array();
    for (const PlanChange& change : changes) {
        Json& entry = list.emplace_back(
            Json{{"period", change.period() + 1}, {"change", kindOf(change)}, {"message", describe(change)}});
        if (change.issued) entry["issued"] = toJson(*change.issued);
        if (change.now) entry["now"] = toJson(*change.now);
    }
    return list;
}

Table changeTable(const std::vector<PlanChange>& changes) {
    Table table{"changes",
                "Changes to the issued plan",
                {{"period", "Period"}, {"item", "Item"}, {"change", "Change"}, {"issued", "Issued"}, {"now", "Now"}}};
    for (const PlanChange& change : changes)
        table.rows.push_back(
            {change.period() + 1.0, nameOf(change), kindOf(change), inWords(change.issued), inWords(change.now)});
    return table;
}

}  // namespace crudeline::field
