#pragma once

#include <string>
#include <variant>
#include <vector>

#include "common/calendar.h"
#include "common/verdict.h"

namespace crudeline {

/// NaN is an empty cell.
using Cell = std::variant<std::string, double, Date>;

/// The kind of a column's numbers, which decides how they are displayed. Files keep every digit.
enum class NumberKind {
    Alike,    ///< Values of one quantity, shown with one precision.
    Figures,  ///< A summary's figures, shown with one decimal, or more if they are below 1.
    Mixed,    ///< Values of different quantities, each shown with its own precision.
    Names,    ///< Numbers that serve as labels, such as years.
    Days,     ///< Dates, shown with their year and without their time of day.
};

struct Column {
    std::string key;      ///< The header in files.
    std::string heading;  ///< The header on screen, with the unit.
    NumberKind numbers = NumberKind::Alike;
    std::optional<int> dateOf = {};  ///< The column of times that this column repeats as dates.
};

struct Table {
    std::string name;  ///< The table is saved as name.csv.
    std::string title;
    std::vector<Column> columns;
    std::vector<std::vector<Cell>> rows = {};
    bool isExact = false;  ///< Numbers are written with every digit, so that they can be read back.
};
using Tables = std::vector<Table>;

inline constexpr const char* summaryName = "summary";

/// The lines of the objective, and their total.
Table breakdownTable(const Verdict& verdict, const std::string& amountHeading);

/// Adds a column of dates for each of these columns of times, if the case has a calendar.
void addDates(Table& table, const std::vector<std::string>& timeKeys, const std::optional<Calendar>& calendar,
              NumberKind shownAs = NumberKind::Alike);

/// Formats a cell for a sentence or a terminal.
std::string cellText(const Cell& cell);

}  // namespace crudeline
