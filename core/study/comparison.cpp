#include "study/comparison.h"

#include <fmt/format.h>

#include "common/indices.h"
#include "schema/case_values.h"

namespace crudeline {
namespace {

Table changedPlan(const Solution& first, const Solution& second) {
    Uses before = first.played->uses();
    Uses after = second.played->uses();
    for (const auto& [item, uses] : after) before[item];
    Table table{"changed_plan", "Plan", {{"item", "Item"}, {"before", "Before"}, {"after", "After"}}};
    for (auto [item, old] : before) {
        std::vector<std::string> now = after[item];
        std::erase_if(now, [&own = old](const std::string& use) { return contains(own, use); });
        std::erase_if(old, [&other = after[item]](const std::string& use) { return contains(other, use); });
        for (const int i : upTo(std::max(count(old), count(now))))
            table.rows.push_back({item, i < count(old) ? old[i] : "–", i < count(now) ? now[i] : "–"});
    }
    return table;
}

Table changedMoney(const Solution& first, const Solution& second) {
    Table table{"changed_money",
                first.study->units().heading("Money", "money"),
                {{"item", "Item"}, {"before", "Before"}, {"after", "After"}, {"change", "Change"}}};
    const auto add = [&](const std::string& label, double before, double after) {
        const auto cents = [](double amount) { return std::round(amount * 1e4) / 1e4; };
        table.rows.push_back({label, cents(before), cents(after), cents(after - before)});
    };
    // A line may stand in the breakdown of only one of the cases.
    std::vector<std::string> keys;
    for (const Solution* run : {&first, &second})
        for (const MoneyLine& line : run->result.verdict.breakdown) {
            if (contains(keys, line.key)) continue;
            keys.push_back(line.key);
            const double before = first.result.verdict.amount(line.key);
            if (const double after = second.result.verdict.amount(line.key); before != 0 || after != 0)
                add(line.label, before, after);
        }
    add("Total", first.result.objective(), second.result.objective());
    if (!first.result.verdict.valid() || !second.result.verdict.valid())
        add("Broken rules", count(first.result.verdict.broken), count(second.result.verdict.broken));
    return table;
}

/// A freeze makes dozens of locks, and an issued plan as many entries, so they are counted, not listed.
Table changedCase(const Study& first, const Study& second) {
    const auto listed = [](const Study& study) {
        return withMember(withMember(study.file(), "locks", nullptr), issuedKey, nullptr);
    };
    Table table = changedInputs(listed(first), listed(second), first.schema());
    for (const char* list : {"locks", issuedKey}) {
        const Json& before = member(first.file(), list);
        const Json& after = member(second.file(), list);
        if (before != after)
            table.rows.push_back(
                {"case", first.schema().findList(list)->plural, 1.0 * count(before), 1.0 * count(after)});
    }
    return table;
}

}  // namespace

Tables compareRuns(const NamedRun& first, const NamedRun& second) {
    Tables tables{changedMoney(first.solution, second.solution),
                  changedCase(*first.solution.study, *second.solution.study),
                  changedPlan(first.solution, second.solution)};
    for (Table& table : tables)
        for (Column& column : table.columns)
            if (column.key == "before" || column.key == "after")
                column.heading = column.key == "before" ? first.name : second.name;
    return tables;
}

}  // namespace crudeline
