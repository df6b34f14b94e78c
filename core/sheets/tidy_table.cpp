#include "sheets/tidy_table.h"

#include <fmt/format.h>

#include "common/text.h"
#include "sheets/cell_reading.h"
#include "sheets/row_meanings.h"
#include "sheets/shape_matching.h"
#include "sheets/shared_units.h"
#include "sheets/stray_rows.h"
#include "sheets/vocabulary.h"

namespace crudeline {
namespace {

/// Whether the header names a tax, and not a figure before or after tax.
bool namesATax(const std::string& header) {
    const std::vector<std::string> words = split(lowered(header), " -_");
    return contains(words, "tax") && std::ranges::none_of(std::array{"before", "after", "pre", "post"},
                                                          [&](const char* word) { return contains(words, word); });
}

class Tidier {
public:
    Tidier(Sheet sheet, const TableShape& shape, const Json& caseFile, const Answers& answers, Notes& notes)
        : shape_(shape),
          case_(caseFile),
          answers_(answers),
          notes_(notes),
          table_{findHeader(sheet, shape, caseFile), std::move(sheet)} {}

    TidyTable run(ImportInto into) {
        if (body_.rows.empty()) return table_;
        if (const std::string missing = header_.missing(shape_); !missing.empty())
            throw InputError(fmt::format("{}: no header row has the column \"{}\"", body_.origin, missing));
        const int headerNumber = body_.rows[header_.row].number;
        const std::vector<Remark> remarks = takeRemarks(table_, into);
        if (body_.rows.empty() && into == ImportInto::OpenCase) note("it has a header, but no rows");
        takeUnitRows(table_);
        takeTimesOfDay();
        takeTotals();
        takeLifeInYears();
        takeDepreciationPeriods();
        keepOneOfEach(headerNumber);
        takeUnitColumn(table_, case_, notes_);
        takeTitleUnits(table_, remarks, case_, notes_);
        takeTitleQualifiers(table_, remarks);
        requireLimitsAndCosts();
        interpretUnknownColumns(table_, shape_, case_, answers_, notes_);
        noteUnknownColumns();
        dropStrayRows(table_, shape_, case_, into, notes_);
        return std::move(table_);
    }

private:
    void noteUnknownColumns() {
        for (const auto& [position, text] : header_.unknown)
            if (!text.empty() && (shape_.name != "case" ||
                                  !(contains(std::array{"format", "kind"}, simplified(text)) || namesParameters(text))))
                note(fmt::format("{}, \"{}\", is not known and was left out", body_.columnName(position), text));
    }

    bool has(const char* key) const { return std::ranges::count(shape_.columns, key, &ShapeColumn::key) > 0; }

    /// Says which table an unknown column belongs in. Returns an empty string if there is none.
    std::string tableNeededFor(const std::string& text) const {
        const std::string written = splitAtBrackets(text).name;
        const std::string name = simplified(written);
        if (shape_.name == "case" && has("royalty") && namesATax(written))
            return fmt::format("\"{}\" needs a table of its own, with the columns Tax, Rate and Depreciation", text);
        if (has("day_rate") && name.starts_with("outage"))
            return "a rig's outages need a table of their own, with the columns Rig, Start and End";
        if (has("uplift") &&
            contains(std::array{"from", "to", "until", "start", "end", "ends", "endyear", "lastyear"}, name))
            return "a tax that starts or ends needs a rate for each year, in a table with the columns Tax, Year and "
                   "Rate";
        return {};
    }

    /// A project's life is counted in years, however long its periods are.
    void takeLifeInYears() {
        for (auto& [position, matched] : header_.columns)
            if (matched.column.key == "periods" && matched.name.ends_with("life") && matched.unit.empty())
                matched.unit = "year";
    }

    /// Asks about an unknown column that looks like a limit or a cost. Ignoring a limit would give a plan that cannot
    /// be carried out, and ignoring a cost would overstate the plan's value.
    void requireLimitsAndCosts() const {
        const bool hasTotal = std::ranges::any_of(
            header_.columns, [](const auto& matched) { return matched.second.name.starts_with("total"); });
        for (const auto& [position, text] : header_.unknown) {
            if (header_.refused.contains(position)) continue;
            Readings readings{{"Leave it out", "--column", text + "=" + emptyMark}};
            std::string cause;
            if (const std::string property = has("limits") ? limitedPropertyIn(text) : ""; !property.empty()) {
                cause = fmt::format(
                    R"("{}" is a limit, but the case has no property "{}". Import the assays with it, or add that property)",
                    text, property);
                if (isColumnOf("max " + property, shape_, case_)) {
                    cause = fmt::format("\"{}\" does not say which side it limits", text);
                    for (const char* side : {"min", "max"})
                        readings.insert(readings.begin(), {fmt::format("It is the {}imum", side), "--column",
                                                           fmt::format("{}={} {}", text, side, property)});
                }
            }
            const auto [written, unit] = splitAtBrackets(text);
            const std::string name = simplified(written);
            const bool namesACost =
                name.ends_with("cost") ||
                std::ranges::any_of(std::array{"capex", "opex", "abex", "drillex", "lease", "tariff"},
                                    [&](const char* word) { return name.starts_with(word) || name.ends_with(word); });
            const std::string own = Qualifiers::of(unit).unit;
            if (!hasTotal && (has("cost") || has("fixed_cost") || has("day_rate")
                                  ? namesACost || measures(own.substr(0, own.find('/')), "money")
                                  : namesACost && has("other_capital")))
                cause =
                    fmt::format("\"{}\" is a cost that is not known. Add it to one that is, or say which it is", text);
            if (const std::string table = tableNeededFor(text); !table.empty()) cause = table;
            if (!cause.empty()) throw InputError(cause, readings).at(body_.origin + ", " + body_.columnName(position));
        }
    }

    void note(const std::string& words) { notes_.push_back(fmt::format("{}: {}.", body_.origin, words)); }

    /// Leaves a column out without reporting it as unknown. Its cells stay in the table.
    void leaveOut(int position) {
        header_.columns.erase(position);
        header_.unknown[position].clear();
    }

    /// In a table by period, "Opex (M$)" is a whole amount, and "Opex ($/bbl)" a cost for each volume. Without a unit,
    /// a column of capital beside it leaves that open.
    void takeTotals() {
        const auto isAmount = [](const auto& other) {
            return other.second.column.attribute->isPerPeriod && other.second.column.key != "budget";
        };
        const bool isByYear =
            std::ranges::any_of(header_.columns, [](const auto& other) { return other.second.name == "year"; });
        for (auto& [position, matched] : header_.columns) {
            const auto total = std::ranges::find(shape_.columns, matched.column.attribute->totalKey, &ShapeColumn::key);
            if (!header_.has(ShapeColumn::Role::Period) ||
                (total == shape_.columns.end() && !matched.column.attribute->isPerPeriod))
                continue;
            if (const std::vector<std::string> parts = split(spelledOut(Qualifiers::of(matched.unit).unit), "/");
                isByYear && parts.size() == 2 && measures(parts[0], "money") &&
                unitSize("time", parts[1]) == unitSize("time", "year"))
                matched.unit = replaced(matched.unit, Qualifiers::of(matched.unit).unit, parts[0]);
            if (total == shape_.columns.end()) continue;
            const std::string unit = Qualifiers::of(matched.unit).unit;
            const bool isOpen =
                unit.empty() && matched.header != matched.column.key && std::ranges::any_of(header_.columns, isAmount);
            if (isOpen
                    ? answers_.choose(
                          table_.subjectOf(position),
                          fmt::format("{}: \"{}\" may be the whole cost of each row, or a cost for each volume of oil",
                                      body_.origin, matched.header),
                          {{"total", "It is the whole cost"}, {"per volume", "It is a cost for each volume"}}) ==
                          "total"
                    : measures(unit, "money") && !isBareCurrency(unit))
                matched.column = *total;
        }
    }

    /// Under "Depreciation", a time or a whole number above 1 is a number of periods, and not a list of fractions.
    void takeDepreciationPeriods() {
        const auto periods = std::ranges::find(shape_.columns, "depreciation_periods", &ShapeColumn::key);
        for (auto& [position, matched] : header_.columns) {
            const auto isATime = [at = position](const Sheet::Row& row) {
                const std::optional<Quantity> number =
                    row.at(at) != nullptr ? quantityIn(*row.at(at), '.') : std::nullopt;
                return number &&
                       (number->unit.empty() ? number->amount > 1 && number->amount == std::trunc(number->amount)
                                             : measures(number->unit, "time"));
            };
            if (periods != shape_.columns.end() && matched.column.key == "depreciation" && matched.unit != "%" &&
                (measures(matched.unit, "time") || std::ranges::any_of(body_.rows, isATime)))
                matched.column = *periods;
        }
    }

    /// Merges a column of times of day into the column of dates on its left.
    void takeTimesOfDay() {
        std::vector<int> clocks;
        for (const auto& [position, matched] : header_.columns) {
            const auto next = header_.columns.find(position + 1);
            if (!matched.column.attribute->isInstant || contains(clocks, position)) continue;
            const auto unknown = header_.unknown.find(position + 1);
            const std::string name = unknown == header_.unknown.end()
                                         ? ""
                                         : simplified(unknown->second.substr(0, unknown->second.find('(')));
            if (next != header_.columns.end()
                    ? next->second.column.key == matched.column.key && next->second.name.ends_with("time")
                    : contains(std::array<std::string, 4>{"time", "hour", "localtime", matched.name + "time"}, name))
                clocks.push_back(position + 1);
        }
        for (const int position : clocks) {
            for (Sheet::Row& row : body_.rows)
                for (auto& [column, cell] : row.cells)
                    if (column == position - 1 && row.at(position) != nullptr) try {
                            cell = atTimeOfDay(cell, *row.at(position), position);
                        } catch (const InputError& question) {
                            throw question.at(table_.cellName(row, position));
                        }
            const std::string own = splitAtBrackets(table_.subjectOf(position)).unit;
            std::string& unit = header_.columns.at(position - 1).unit;
            if (!unitSize("time", own) && own != unit) unit = trimmed(fmt::format("{} {}", unit, own));
            leaveOut(position);
        }
    }

    /// Converts a time of day to hours. Half past two may be written as 1430, 14.30 or 14.5.
    double hoursOfClock(double number, int column) const {
        const double whole = std::trunc(number);
        if (number == whole) return number > 24 ? std::trunc(number / 100) + std::fmod(number, 100) / 60 : number;
        const double ofMinutes = whole + (number - whole) / 0.6;
        if (number - whole >= 0.6 && number >= 1) return number;
        const auto clock = [](double hours) { return isoText(toTheMinute({3600 * hours})).substr(11); };
        Answers::Options options{{"decimal hours", clock(number)}};
        if (number - whole < 0.6) options.insert(options.begin(), {"hours and minutes", clock(ofMinutes)});
        if (number < 1) options.insert(options.begin(), {"part of a day", clock(24 * number)});
        for (Answers::Option& option : options) option.words += ": the column is in " + option.answer;
        const std::string answer = answers_.choose(
            table_.subjectOf(column), fmt::format("the time {} may be read in several ways", number), options);
        return answer == "part of a day" ? 24 * number : answer == "decimal hours" ? number : ofMinutes;
    }

    SheetCell atTimeOfDay(const SheetCell& day, const SheetCell& clock, int column) const {
        if (day.kind == SheetCell::Kind::Fault || clock.kind == SheetCell::Kind::Fault)
            return day.kind == SheetCell::Kind::Fault ? day : clock;
        std::string time = textIn(clock);
        const bool isDigits = time.find_first_not_of("0123456789") == std::string::npos;
        const bool hasTwoDecimals =
            clock.isText() && time.size() > 3 && contains(std::string_view(".,"), time[time.size() - 3]);
        if (hasTwoDecimals && time[time.size() - 2] < '6') {
            time[time.size() - 3] = ':';
        } else if (const auto number = clock.isText() ? readNumber(replaced(time, ",", "."), '.')
                                       : std::get_if<double>(&clock.value) != nullptr
                                           ? std::optional(std::get<double>(clock.value))
                                           : std::nullopt;
                   number && !(isDigits && time.size() == 4)) {
            const double minutes =
                std::round(60 * (clock.kind == SheetCell::Kind::Duration ? *number : hoursOfClock(*number, column)));
            time = fmt::format("{:02.0f}:{:02.0f}", std::floor(minutes / 60), std::fmod(minutes, 60));
        } else if (isDigits && time.size() == 4) {
            time.insert(2, ":");
        }
        const auto* date = std::get_if<Date>(&day.value);
        return {(date != nullptr ? replaced(isoText(*date), " 00:00", "") : textIn(day)) + " " + time,
                day.unit.empty() ? clock.unit : day.unit, SheetCell::Kind::Plain, day.isMergedCopy};
    }

    /// Keeps one of the columns that give the same value. A volume wins over a height, and a unit that can be converted
    /// wins over one that cannot.
    void keepOneOfEach(int headerRow) {
        const auto rank = [&](const MatchedColumn& m) {
            if (!m.unit.empty() && !unitFits(m.unit, m.column, case_)) return 0;
            // Net volume is preferred to gross (GSV), and gross to total observed (TOV), as nearer to the crude alone.
            if (m.name == "tov" || m.name == "gsv") return m.name == "tov" ? 2 : 3;
            if (m.name == "laycan") return 1;
            if (m.name.starts_with("total") && m.column.attribute->unit == "money") return 5;
            return m.name.ends_with("level") && m.unit.empty() ? 1 : 4;
        };
        std::map<std::string, int> kept;
        for (const auto& [position, matched] : std::map(header_.columns)) {
            const auto [other, isNew] = kept.emplace(matched.column.key, position);
            if (isNew) continue;
            const MatchedColumn first = header_.columns.at(other->second);
            const bool isInTwoUnits = first.name == matched.name && !first.unit.empty() && !matched.unit.empty() &&
                                      first.unit != matched.unit;
            const bool isOfForm = !body_.columnNames.empty();  // An assay may give a density twice.
            if (rank(first) == rank(matched) && !isInTwoUnits && !isOfForm)
                throw InputError(fmt::format("{}, {}: {} both give \"{}\"", body_.origin, body_.rowName(headerRow),
                                             body_.twoColumnNames(other->second, position), matched.column.key),
                                 first.header == matched.header
                                     ? Readings()
                                     : Readings{{fmt::format("\"{}\" counts", first.header), "--column",
                                                 matched.header + "=" + emptyMark},
                                                {fmt::format("\"{}\" counts", matched.header), "--column",
                                                 first.header + "=" + emptyMark}});
            const bool isBetter = rank(matched) > rank(first);
            const auto words = [](const MatchedColumn& m) {
                return m.unit.empty() || m.header.find(m.unit) != std::string::npos
                           ? m.header
                           : trimmed(m.header) + " (" + m.unit + ")";
            };
            note(fmt::format(R"("{}" counts, so "{}" was left out)", words(isBetter ? matched : first),
                             words(isBetter ? first : matched)));
            leaveOut(isBetter ? std::exchange(other->second, position) : position);
        }
    }

    const TableShape& shape_;
    const Json& case_;
    const Answers& answers_;
    Notes& notes_;
    TidyTable table_;
    Header& header_ = table_.header;
    Sheet& body_ = table_.body;
};

}  // namespace

std::string TidyTable::cellName(const Sheet::Row& row, int column) const {
    const auto named = header.columns.find(column);
    return fmt::format("{}, {}{}{}", body.origin, body.rowName(row.number),
                       column < 0 ? "" : ", " + body.columnName(column),
                       named == header.columns.end() ? "" : " (" + named->second.column.key + ")");
}

std::string TidyTable::subjectOf(int column) const {
    const auto named = header.columns.find(column);
    const auto other = header.unknown.find(column);
    return scope + (named != header.columns.end()   ? named->second.header
                    : other != header.unknown.end() ? other->second
                                                    : "");
}

TidyTable tidied(const Sheet& sheet, const TableShape& shape, const Json& caseFile, ImportInto into,
                 const Answers& answers, Notes& notes) {
    return Tidier(withItemsInRows(sheet, shape, caseFile), shape, caseFile, answers, notes).run(into);
}

}  // namespace crudeline
