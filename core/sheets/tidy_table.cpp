#include "sheets/tidy_table.h"

#include <fmt/format.h>

#include "common/quality_units.h"
#include "common/text.h"
#include "sheets/cell_reading.h"
#include "sheets/shape_matching.h"
#include "sheets/stray_rows.h"

namespace crudeline {
namespace {

using Role = ShapeColumn::Role;

bool saysUnit(const std::string& text) {
    return contains(std::array{"unit", "units", "uom", "unitofmeasure", "einheit", "enhet", "unité"}, simplified(text));
}

bool holdsNumber(const SheetCell& cell) {
    const auto written = splitNumber(textIn(cell));
    return !cell.isText() || (written && unitIn(cell).empty());
}

/// The units that a title names, as in "Levels (bbl)" or "All costs in kNOK".
std::vector<std::string> unitsInTitle(const std::string& title) {
    constexpr size_t longestTitle = 300;
    std::vector<std::string> units;
    for (const std::string& part : split(title.size() < longestTitle ? title : "", "()[],;:")) {
        const size_t in = (" " + lowered(part)).rfind(" in ");
        std::string unit = in == std::string::npos ? part : trimmed(part.substr(in + 3));
        if (unit.ends_with('.') && !isKnownUnit(unit)) unit.pop_back();
        if (isKnownUnit(unit) && (unit.size() > 1 || std::isupper(static_cast<unsigned char>(unit[0])) == 0))
            units.push_back(unit);
    }
    return units;
}

class Tidier {
public:
    Tidier(Sheet sheet, const TableShape& shape, const Json& caseFile, Notes& notes)
        : shape_(shape),
          case_(caseFile),
          notes_(notes),
          header_(findHeader(sheet, shape, caseFile)),
          body_(std::move(sheet)) {}

    TidyTable run(ImportInto into) {
        if (body_.rows.empty()) return {header_, body_};
        if (const std::string missing = header_.missing(shape_); !missing.empty())
            throw InputError(fmt::format("{}: no header row has the column \"{}\"", body_.origin, missing));
        const Sheet::Row headerRow = body_.rows[header_.row];
        const std::vector titles(body_.rows.begin(), body_.rows.begin() + header_.firstRow);
        body_.rows.erase(body_.rows.begin(), body_.rows.begin() + header_.row + 1);
        std::erase_if(body_.rows, [&](const Sheet::Row& row) { return row.cells == headerRow.cells; });
        takeUnitRows();
        takeTimesOfDay();
        keepOneOfEach(headerRow.number);
        takeUnitColumn();
        for (auto title = titles.rbegin(); title != titles.rend(); ++title)
            for (const auto& [position, cell] : title->cells)
                if (cell.isText() && !cell.isSpanned) takeTitleUnits(textIn(cell));
        for (const auto& [position, text] : header_.unknown)
            if (!text.empty() && (shape_.name != "case" || !contains(std::array{"format", "kind"}, simplified(text))))
                note(fmt::format("{}, \"{}\", is not known and was left out", body_.columnName(position), text));
        TidyTable table{std::move(header_), std::move(body_)};
        dropStrayRows(table, shape_, case_, into, notes_);
        return table;
    }

private:
    void note(const std::string& words) { notes_.push_back(fmt::format("{}: {}.", body_.origin, words)); }

    /// Its cells stay, under a header that is not reported.
    void leaveOut(int position) {
        header_.columns.erase(position);
        header_.unknown[position].clear();
    }

    bool fits(const std::string& unit, const ShapeColumn& column) const {
        const Attribute& attribute = *column.attribute;
        if (contains(attribute.options, "properties"))
            return column.id.empty() ? isQualityUnit(unit)
                                     : convertedQuality(1, unit, unitOfProperty(case_, column.id)).has_value();
        if (attribute.allowed.high <= 10) return unit.starts_with('%');
        return possibleFactor(unit, attribute.unit, Units::of(case_)).has_value();
    }

    void takeUnitRows() {
        std::erase_if(body_.rows, [&, isFirst = true](const Sheet::Row& row) mutable {
            bool isUnits = saysUnit(textIn(row.cells.front().second)) && row.cells.size() > 1;
            const bool isLabelled = std::exchange(isUnits, false);
            for (const auto& [position, matched] : header_.columns) {
                const SheetCell* cell = matched.column.holdsQuantities() ? row.at(position) : nullptr;
                if (cell != nullptr && holdsNumber(*cell)) return isFirst = false;
                isUnits = isUnits || (cell != nullptr && (isLabelled || (isFirst && !unitIn(*cell).empty())));
            }
            for (auto& [position, matched] : header_.columns)
                if (const SheetCell* cell = row.at(position);
                    isUnits && cell != nullptr && !cell->isSpanned && matched.column.holdsQuantities())
                    takeUnit(matched, unitIn(*cell).empty() ? textIn(*cell) : unitIn(*cell), row.number);
            isFirst = false;
            return isUnits;
        });
    }

    void takeUnit(MatchedColumn& matched, const std::string& unit, int row) const {
        if (simplified(unit).empty() || (matched.column.attribute->isInstant && !isKnownUnit(unit))) return;
        if (!matched.unit.empty() && folded(matched.unit) != folded(unit))
            throw InputError(fmt::format("{}, {}: \"{}\" has a second unit, {}", body_.origin, body_.rowName(row),
                                         matched.header, unit));
        matched.unit = unit;
    }

    /// A date with its time of day in the next column.
    void takeTimesOfDay() {
        std::vector<int> clocks;
        for (const auto& [position, matched] : header_.columns) {
            const auto next = header_.columns.find(position + 1);
            if (!matched.column.attribute->isInstant || contains(clocks, position)) continue;
            if (next != header_.columns.end()
                    ? next->second.column.key == matched.column.key && next->second.name.ends_with("time")
                    : header_.unknown.contains(position + 1) &&
                          contains(std::array<std::string, 4>{"time", "hour", "localtime", matched.name + "time"},
                                   simplified(header_.unknown[position + 1])))
                clocks.push_back(position + 1);
        }
        for (const int position : clocks) {
            for (Sheet::Row& row : body_.rows)
                for (auto& [column, cell] : row.cells)
                    if (column == position - 1 && row.at(position) != nullptr)
                        cell = atTimeOfDay(cell, *row.at(position));
            leaveOut(position);
        }
    }

    static SheetCell atTimeOfDay(const SheetCell& day, const SheetCell& clock) {
        if (day.kind == SheetCell::Kind::Fault || clock.kind == SheetCell::Kind::Fault)
            return day.kind == SheetCell::Kind::Fault ? day : clock;
        std::string time = textIn(clock);
        if (clock.kind == SheetCell::Kind::Duration) {
            const double minutes = std::round(60 * std::get<double>(clock.value));
            time = fmt::format("{:02.0f}:{:02.0f}", std::floor(minutes / 60), std::fmod(minutes, 60));
        } else if (time.size() == 4 && time.find_first_not_of("0123456789") == std::string::npos) {
            time.insert(2, ":");
        }
        const auto* date = std::get_if<Date>(&day.value);
        return {(date != nullptr ? replaced(isoText(*date), " 00:00", "") : textIn(day)) + " " + time,
                {},
                SheetCell::Kind::Plain,
                day.isSpanned};
    }

    /// Of a height and a volume, the volume counts. So does one of two units that can be converted.
    void keepOneOfEach(int headerRow) {
        const auto rank = [&](const MatchedColumn& m) {
            if (!m.unit.empty()) return fits(m.unit, m.column) ? 2 : 0;
            return m.name.ends_with("level") ? 1 : 2;
        };
        std::map<std::string, int> kept;
        for (const auto& [position, matched] : std::map(header_.columns)) {
            const auto [other, isNew] = kept.emplace(matched.column.key, position);
            if (isNew) continue;
            const MatchedColumn first = header_.columns.at(other->second);
            const bool isInTwoUnits = first.name == matched.name && !first.unit.empty() && !matched.unit.empty() &&
                                      first.unit != matched.unit;
            if (rank(first) == rank(matched) && !isInTwoUnits)
                throw InputError(fmt::format("{}, {}: {} both give \"{}\"", body_.origin, body_.rowName(headerRow),
                                             body_.twoColumnNames(other->second, position), matched.column.key));
            const bool isBetter = rank(matched) > rank(first);
            note(fmt::format(R"("{}" counts, so "{}" was left out)", (isBetter ? matched : first).header,
                             (isBetter ? first : matched).header));
            leaveOut(isBetter ? std::exchange(other->second, position) : position);
        }
    }

    /// The columns without a unit of their own that this one is about. One that fits none is about a lone column all
    /// the same, which is then refused.
    std::vector<int> columnsFor(const std::string& unit) const {
        std::vector<int> open;
        std::vector<int> fitting;
        for (const auto& [position, matched] : header_.columns)
            if (matched.column.holdsQuantities() && matched.unit.empty()) {
                if (!matched.column.attribute->isInstant) open.push_back(position);
                if (fits(unit, matched.column)) fitting.push_back(position);
            }
        return fitting.empty() && open.size() == 1 && !unitSize("time", unit) ? open : fitting;
    }

    void takeUnitColumn() {
        const auto found =
            std::ranges::find_if(header_.unknown, [](const auto& column) { return saysUnit(column.second); });
        if (found == header_.unknown.end()) return;
        const auto unitOf = [&](const Sheet::Row& row) {
            return row.at(found->first) != nullptr ? unitIn(*row.at(found->first)) : "";
        };
        if (std::ranges::all_of(body_.rows, [&](const Sheet::Row& row) { return unitOf(row).empty(); })) return;
        for (Sheet::Row& row : body_.rows) {
            const SheetCell* written = row.at(found->first);
            if (written == nullptr || simplified(textIn(*written)).empty()) continue;
            const std::string unit = unitOf(row).empty() ? textIn(*written) : unitOf(row);
            const std::vector<int> columns = columnsFor(unit);
            for (auto& [position, cell] : row.cells)
                if (contains(columns, position) && cell.unit != "%") cell.unit = unit;
        }
        leaveOut(found->first);
    }

    void takeTitleUnits(const std::string& title) {
        for (const std::string& unit : unitsInTitle(title))
            for (const int position : columnsFor(unit)) {
                header_.columns.at(position).unit = unit;
                note(
                    fmt::format("\"{}\" was read in {}, as the title says", header_.columns.at(position).header, unit));
            }
    }

    const TableShape& shape_;
    const Json& case_;
    Notes& notes_;
    Header header_;
    Sheet body_;
};

}  // namespace

TidyTable tidied(const Sheet& sheet, const TableShape& shape, const Json& caseFile, ImportInto into, Notes& notes) {
    return Tidier(upright(sheet, shape, caseFile), shape, caseFile, notes).run(into);
}

}  // namespace crudeline
