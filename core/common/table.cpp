#include "common/table.h"

#include "common/indices.h"

namespace crudeline {

Table breakdownTable(const Verdict& verdict, const std::string& amountHeading) {
    Table table{"breakdown", "Money", {{"item", "Item"}, {"amount", amountHeading}}};
    for (const MoneyLine& line : verdict.breakdown) table.rows.push_back({line.label, line.amount});
    table.rows.push_back({"Total", verdict.objective()});
    return table;
}

void addDates(Table& table, const std::vector<std::string>& timeKeys, const std::optional<Calendar>& calendar,
              NumberKind shownAs) {
    for (const int c : upTo(calendar ? count(table.columns) : 0)) {
        const Column time = table.columns[c];
        if (!contains(timeKeys, time.key)) continue;
        table.columns.push_back({time.key + "_date", time.heading.substr(0, time.heading.find(" (")), shownAs, c});
        for (auto& row : table.rows) {
            const auto* number = std::get_if<double>(&row[c]);
            row.push_back(number != nullptr && std::isfinite(*number) ? Cell(calendar->dateAt(*number)) : Cell(""));
        }
    }
}

std::string cellText(const Cell& cell) {
    if (const auto* number = std::get_if<double>(&cell)) return std::isfinite(*number) ? readable(*number) : "";
    if (const auto* date = std::get_if<Date>(&cell)) return isoText(*date);
    return std::get<std::string>(cell);
}

}  // namespace crudeline
