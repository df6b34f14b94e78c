#include "study/comparison.h"

#include <fmt/format.h>

#include "schema/case_values.h"
#include "study/plan_editing.h"

namespace crudeline {
namespace {

/// What a plan does with each pipe, well or platform, in words.
using Uses = std::map<std::string, std::vector<std::string>>;

Uses usesOfPipes(const Solution& solution) {
    Uses uses;
    const refinery::Case& plant = *solution.study->refinery();
    const auto time = [&](double t) { return plant.calendar ? plant.moment(t) : readable(t, 4); };
    for (const refinery::Movement& movement : solution.played->schedule.movements) {
        const refinery::Transfer& t = movement.transfer;
        uses[t.from + " → " + t.to].push_back(
            fmt::format("{} from {} to {}", readable(t.volume, plant.units.volume, 4), time(t.start), time(t.end)));
    }
    return uses;
}

Uses usesOfItems(const Solution& solution) {
    std::map<std::string, std::map<std::string, double>> chances;
    for (const int s : indices(solution.played->field.scenarios))
        for (const Json& row : planRows(solution, s)) {
            if (!row.contains("period")) continue;
            std::string text = "period " + row["period"].dump();
            if (row.contains("at")) text += (row.contains("rig") ? " from " : " to ") + textAt(row, "at");
            if (row.contains("capacity")) text += ", capacity " + readable(row["capacity"], 3);
            if (row.contains("abandoned")) text += ", abandoned in " + row["abandoned"].dump();
            chances[row["item"]][text] += solution.played->field.scenarios[s].probability;
        }
    Uses uses;
    for (const auto& [item, ways] : chances)
        for (const auto& [text, chance] : ways)
            uses[item].push_back(chance > 1 - 1e-6 ? text : fmt::format("{} ({}%)", text, readable(100 * chance, 3)));
    return uses;
}

Table changedPlan(const Solution& first, const Solution& second) {
    const auto usesOf = first.study->refinery() != nullptr ? usesOfPipes : usesOfItems;
    Uses before = usesOf(first);
    Uses after = usesOf(second);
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
    for (const int i : indices(first.result.verdict.breakdown)) {
        const MoneyLine& line = first.result.verdict.breakdown[i];
        if (const double other = second.result.verdict.breakdown[i].amount; line.amount != 0 || other != 0)
            add(line.label, line.amount, other);
    }
    add("Total", first.result.objective(), second.result.objective());
    if (!first.result.verdict.valid() || !second.result.verdict.valid())
        add("Broken rules", count(first.result.verdict.broken), count(second.result.verdict.broken));
    return table;
}

/// A freeze makes dozens of locks, so they are counted, not listed.
Table changedCase(const Study& first, const Study& second) {
    Table table = changedInputs(withMember(first.file(), "locks", nullptr), withMember(second.file(), "locks", nullptr),
                                first.schema());
    const Json& before = member(first.file(), "locks");
    const Json& after = member(second.file(), "locks");
    if (before != after) table.rows.push_back({"case", "Locks", 1.0 * count(before), 1.0 * count(after)});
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
