#include "sheets/tidy_table.h"

#include <fmt/format.h>

#include "common/text.h"
#include "sheets/cell_reading.h"
#include "sheets/shape_matching.h"
#include "sheets/shared_units.h"
#include "sheets/stray_rows.h"

namespace crudeline {
namespace {

class Tidier {
public:
    Tidier(Sheet sheet, const TableShape& shape, const Json& caseFile, Notes& notes)
        : shape_(shape), case_(caseFile), notes_(notes), table_{findHeader(sheet, shape, caseFile), std::move(sheet)} {}

    TidyTable run(ImportInto into) {
        if (body_.rows.empty()) return table_;
        if (const std::string missing = header_.missing(shape_); !missing.empty())
            throw InputError(fmt::format("{}: no header row has the column \"{}\"", body_.origin, missing));
        const Sheet::Row headerRow = body_.rows[header_.row];
        std::vector titles(body_.rows.begin(), body_.rows.begin() + header_.firstRow);
        body_.rows.erase(body_.rows.begin(), body_.rows.begin() + header_.row + 1);
        std::erase_if(body_.rows, [&](const Sheet::Row& row) { return row.cells == headerRow.cells; });
        // A footnote, or the name of the sheet, may state the unit as well.
        const auto addTitle = [&](const std::string& text) {
            if (into == ImportInto::OpenCase &&
                (contains(text, '(') || lowered(text).find(" in ") != std::string::npos))
                titles.insert(titles.begin(), {0, {{0, {text}}}});
        };
        for (auto row = body_.rows.rbegin(); row != body_.rows.rend() && row->cells.size() == 1; ++row)
            addTitle(textIn(row->cells[0].second));
        addTitle(body_.name);
        takeUnitRows(table_);
        takeTimesOfDay();
        keepOneOfEach(headerRow.number);
        takeUnitColumn(table_, case_, notes_);
        takeTitleUnits(table_, titles, case_, notes_);
        for (const auto& [position, text] : header_.unknown)
            if (!text.empty() && (shape_.name != "case" ||
                                  !contains(std::array{"format", "kind", "parameter", "item"}, simplified(text))))
                note(fmt::format("{}, \"{}\", is not known and was left out", body_.columnName(position), text));
        dropStrayRows(table_, shape_, case_, into, notes_);
        return std::move(table_);
    }

private:
    void note(const std::string& words) { notes_.push_back(fmt::format("{}: {}.", body_.origin, words)); }

    /// Its cells stay, under a header that is not reported.
    void leaveOut(int position) {
        header_.columns.erase(position);
        header_.unknown[position].clear();
    }

    /// A date with its time of day in the next column.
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
            if (!m.unit.empty() && !unitFits(m.unit, m.column, case_)) return 0;
            // The total observed, the gross and the net volume each come nearer to the crude alone.
            if (m.name == "tov" || m.name == "gsv") return m.name == "tov" ? 2 : 3;
            return m.name.ends_with("level") && m.unit.empty() ? 1 : 4;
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
    Notes& notes_;
    TidyTable table_;
    Header& header_ = table_.header;
    Sheet& body_ = table_.body;
};

}  // namespace

TidyTable tidied(const Sheet& sheet, const TableShape& shape, const Json& caseFile, ImportInto into, Notes& notes) {
    return Tidier(upright(sheet, shape, caseFile), shape, caseFile, notes).run(into);
}

}  // namespace crudeline
