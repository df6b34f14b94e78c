#include "sheets/header_matching.h"

#include "common/text.h"
#include "schema/case_editing.h"
#include "sheets/cell_reading.h"
#include "sheets/item_names.h"

namespace crudeline {
namespace {

using Role = ShapeColumn::Role;

struct NameAndUnit {
    std::string name;
    std::string unit;
};

/// "Level (bbl)" in its two parts. Without brackets at its end, it is all name.
NameAndUnit splitAtBrackets(const std::string& header) {
    const std::string text = replaced(replaced(header, "（", "("), "）", ")");
    const size_t opening = text.ends_with(')') || text.ends_with(']') ? text.find_first_of("([") : std::string::npos;
    if (opening == std::string::npos) return {text, {}};
    return {trimmed(text.substr(0, opening)), trimmed(text.substr(opening + 1, text.size() - opening - 2))};
}

/// What the headers of one shape may say.
class Vocabulary {
public:
    Vocabulary(const TableShape& shape, const Json& caseFile) : columns_(columnsOf(shape, caseFile)) {
        for (const ShapeColumn& column : columns_) keys_.emplace(simplified(column.key), &column);
        for (const ShapeColumn& column : columns_) {
            // "Volume" is a tank's level before it is a crude of that name.
            if (column.id.empty() && !column.otherNames.empty())
                keys_.emplace(simplified(column.otherNames[0]), &column);
            for (const std::string& name : column.otherNames) synonyms_.emplace(simplified(name), &column);
            if (!column.id.empty() && column.side < 0) ids_.emplace(column.id, &column);
        }
        for (const Json& said : member(caseFile, columnNamesKey))
            if (const std::string table = textAt(said, "table"); table.empty() || table == shape.name)
                usersNames_[simplified(textAt(said, "header"))] = textAt(said, "column");
    }
    Vocabulary(const Vocabulary&) = delete;
    Vocabulary& operator=(const Vocabulary&) = delete;

    std::optional<MatchedColumn> match(const std::string& header) const {
        const NameAndUnit parts = splitAtBrackets(header);
        for (const std::string& name : {header, parts.name}) {
            const auto said = usersNames_.find(usersNames_.empty() ? "" : simplified(name));
            if (said == usersNames_.end()) continue;
            if (said->second == emptyMark) return std::nullopt;
            if (std::optional<MatchedColumn> matched = matchWords(said->second)) {
                matched->header = header;
                // The user's unit was for the header as it was then, and not for this one with another unit.
                if (matched->unit.empty() || (name != header && !parts.unit.empty()))
                    matched->unit = name != header ? parts.unit : unitAtEndOf(header);
                return matched;
            }
        }
        return matchWords(header);
    }

private:
    static constexpr size_t longestWordyHeader = 60;
    static constexpr size_t longestUnit = 18;

    static bool namesAShare(const Attribute& attribute, const std::string& header) {
        return std::ranges::count(attribute.shareNames, simplified(header), simplified) > 0;
    }

    static std::string unitAtEndOf(const std::string& header) {
        for (const NameAndUnit& reading : readingsOf(header))
            if (isKnownUnit(reading.unit)) return reading.unit;
        return {};
    }

    /// With the unit in brackets, and then with each ending that might be one, as in "Level, bbl" or "Level %".
    static std::vector<NameAndUnit> readingsOf(const std::string& header) {
        std::vector<NameAndUnit> readings{splitAtBrackets(header)};
        for (size_t at = header.size() > longestUnit ? header.size() - longestUnit : 1;
             at < header.size() && header.size() < longestWordyHeader; ++at)
            if (contains(std::string_view(" _,\n/"), header[at - 1]) || header[at] == '%')
                readings.push_back({header.substr(0, at), trimmed(header.substr(at))});
        return readings;
    }

    const ShapeColumn* named(const std::string& name) const {
        const std::string plain = simplified(name);
        if (keys_.contains(plain)) return keys_.at(plain);
        if (ids_.contains(name)) return ids_.at(name);
        const auto [first, last] = synonyms_.equal_range(plain);
        if (plain.empty() || first == last) return nullptr;
        const ShapeColumn* column = first->second;
        const auto isRival = [&](const auto& other) { return !other.second->id.empty() && other.second != column; };
        return !column->id.empty() && std::any_of(first, last, isRival) ? nullptr : column;
    }

    std::optional<MatchedColumn> matchWords(const std::string& header) const {
        const NameAndUnit bracketed = splitAtBrackets(header);
        if (const ShapeColumn* column = named(header);
            column != nullptr && (column->id == header || !isKnownUnit(bracketed.unit)))
            return MatchedColumn{*column, header, simplified(header),
                                 namesAShare(*column->attribute, header) ? "fraction" : ""};
        for (const NameAndUnit& reading : readingsOf(header))
            if (const ShapeColumn* column = named(reading.name);
                column != nullptr &&
                (reading.name == bracketed.name || (column->holdsQuantities() && isKnownUnit(reading.unit))))
                return MatchedColumn{*column, header, simplified(reading.name), reading.unit};
        // A curve's times may be headed by their unit alone.
        if (const ShapeColumn* time = named("time");
            time != nullptr && !time->isRecordPart() && time->attribute->unit == "time" && unitSize("time", header))
            return MatchedColumn{*time, header, "time", header};
        return std::nullopt;
    }

    std::vector<ShapeColumn> columns_;
    std::map<std::string, const ShapeColumn*> keys_;
    std::map<std::string, const ShapeColumn*> ids_;
    std::multimap<std::string, const ShapeColumn*> synonyms_;
    std::map<std::string, std::string> usersNames_;
};

void addColumn(Header& header, int position, const std::string& text, std::optional<MatchedColumn> matched) {
    if (matched)
        header.columns.emplace(position, std::move(*matched));
    else
        header.unknown.emplace(position, text);
}

/// Whether it only continues a merged cell from its left.
bool continuesLeft(const Sheet::Row& row, int position) {
    const SheetCell* cell = row.at(position);
    const SheetCell* left = row.at(position - 1);
    return cell != nullptr && cell->isSpanned && left != nullptr && left->value == cell->value;
}

Header headerIn(const Sheet& sheet, int r, const Vocabulary& words) {
    Header header{r, r, {}, {}};
    for (const auto& [position, cell] : sheet.rows[r].cells)
        if (!continuesLeft(sheet.rows[r], position))
            addColumn(header, position, textIn(cell), words.match(textIn(cell)));
    return header;
}

/// A header in two rows, such as "Rate" above "Min" and "Max", or "Contents (bbl)" above the crudes.
Header headerInTwo(const Sheet& sheet, int r, const Vocabulary& words) {
    const Sheet::Row& upper = sheet.rows[r];
    const Sheet::Row& lower = sheet.rows[r + 1];
    Header header{r, r + 1, {}, {}};
    for (const auto& [position, cell] : upper.cells)
        if (lower.at(position) == nullptr && !continuesLeft(upper, position))
            addColumn(header, position, textIn(cell), words.match(textIn(cell)));
    NameAndUnit above;
    for (const auto& [position, cell] : lower.cells) {
        const std::string text = textIn(cell);
        if (const auto number = splitNumber(text); !cell.isText() || (number && number->unit.empty())) return {};
        if (const SheetCell* over = upper.at(position)) above = splitAtBrackets(textIn(*over));
        // "Min" is a side of a range before it is minutes.
        const bool isUnit = !unitIn(cell).empty() && simplified(text) != "min" && !words.match(text);
        const NameAndUnit below = isUnit ? NameAndUnit{{}, unitIn(cell)} : splitAtBrackets(text);
        std::optional<MatchedColumn> matched = words.match(above.name + " " + below.name);
        if (matched && !below.unit.empty()) matched->unit = below.unit;
        if (!matched) matched = words.match(text);
        const auto left = header.columns.find(position - 1);
        const bool isUnderIt =
            upper.at(position) != nullptr ||
            (matched && left != header.columns.end() && left->second.column.attribute == matched->column.attribute);
        if (matched && matched->unit.empty() && isUnderIt && isKnownUnit(above.unit)) matched->unit = above.unit;
        if (!continuesLeft(lower, position)) addColumn(header, position, text, std::move(matched));
    }
    return header;
}

/// The first column is the names or the years, whatever heads it, where its cells say so.
void inferFirstColumn(Header& header, const Sheet& sheet, const TableShape& shape, const Json& caseFile) {
    constexpr int rowsToLookAt = 40;
    int position = header.columns.begin()->first;
    const Span rows(header.row + 1, std::min(header.row + rowsToLookAt, count(sheet.rows)));
    for (const int r : rows) position = std::min(position, sheet.rows[r].cells.front().first);
    if (header.columns.contains(position)) return;
    const bool needsOwner = shape.kind != nullptr && header.missing(shape) == "id";
    const ItemNames names(caseFile, needsOwner ? std::vector{shape.kind->list} : std::vector<std::string>());
    int balance = 0;
    for (const int r : rows)
        if (const SheetCell* cell = sheet.rows[r].at(position))
            balance += (needsOwner ? names.find(textIn(*cell)).has_value() : yearIn(*cell).has_value()) ? 2 : -1;
    const auto column = std::ranges::find(shape.columns, needsOwner ? Role::Owner : Role::Period, &ShapeColumn::role);
    if (balance <= 0 || column == shape.columns.end() || header.has(column->role)) return;
    header.columns.emplace(position, MatchedColumn{*column, header.unknown[position], {}, {}, true});
    header.unknown.erase(position);
}

/// Whether its records are points of a curve, which mean nothing without all their figures.
bool holdsPoints(const Attribute& list) {
    return !list.parts.empty() && std::ranges::all_of(list.parts, [](const Attribute& part) {
        return part.isRequired && part.type == ValueType::Number;
    });
}

/// A list of wells with a "Rate" and no "Time" holds no type curves.
void dropHalfPoints(Header& header) {
    const auto isHalfAPoint = [&](const ShapeColumn& column) {
        if (!column.isRecordPart()) return false;
        const auto given = std::ranges::count(header.columns, column.within,
                                              [](const auto& other) { return other.second.column.within; });
        return holdsPoints(*column.within) && given < count(column.within->parts);
    };
    for (const auto& [position, matched] : header.columns)
        if (isHalfAPoint(matched.column)) header.unknown.emplace(position, matched.header);
    std::erase_if(header.columns, [&](const auto& matched) { return header.unknown.contains(matched.first); });
}

std::vector<std::string> namesOfId(const std::string& id, const Json& caseFile, const Attribute& attribute) {
    if (!contains(attribute.options, "properties")) return {id};
    if (attribute.key != "properties") return {attribute.label + id, id + attribute.label, attribute.key + id};
    if (unitOfProperty(caseFile, id) == "API") return {id, "API", "°API", "API gravity", "gravity"};
    return {id, id + " content", "total " + id, simplified(id) == "sulfur" ? "S" : id};
}

}  // namespace

std::string unitIn(const SheetCell& cell) {
    const NameAndUnit parts = splitAtBrackets(cell.isText() ? textIn(cell) : "");
    const std::string& unit = parts.name.empty() ? parts.unit : parts.name;
    return isKnownUnit(unit) && (parts.name.empty() || parts.unit.empty()) ? unit : "";
}

bool Header::has(Role role) const {
    return std::ranges::any_of(columns, [&](const auto& matched) { return matched.second.column.role == role; });
}

std::string Header::missing(const TableShape& shape) const {
    for (const ShapeColumn& column : shape.columns) {
        const bool mayCountItself = column.role == Role::Position && column.attribute == shape.path.back();
        if (column.role == Role::Total || column.role == Role::Period || mayCountItself) continue;
        // Rows without a name replace the whole list, so they must be complete.
        const bool isNeeded =
            (shape.kind != nullptr && shape.columns.front().role != Role::Owner && column.attribute->isRequired) ||
            (!shape.path.empty() && holdsPoints(*shape.path.back()));
        if (column.role == Role::Value && !isNeeded && (!shape.holdsValues() || column.side >= 0)) continue;
        if (std::ranges::none_of(columns, [&](const auto& matched) { return matched.second.column.key == column.key; }))
            return column.key;
    }
    if (!shape.path.empty() && !shape.holdsValues() && !has(Role::Value) && !has(Role::Position))
        return std::ranges::find(shape.columns, Role::Value, &ShapeColumn::role)->key;
    return columns.empty() ? shape.columns.front().key : "";
}

std::vector<ShapeColumn> columnsOf(const TableShape& shape, const Json& caseFile) {
    std::vector<ShapeColumn> columns;
    for (const ShapeColumn& column : shape.columns)
        if (shape.path.empty() && column.role == Role::Value && column.attribute->type == ValueType::NumberById)
            for (const std::string& id : idsIn(caseFile, column.attribute->options))
                columns.push_back({column.key + " of " + id, column.role, column.attribute,
                                   namesOfId(id, caseFile, *column.attribute), nullptr, -1, id});
    for (const ShapeColumn& column : shape.columns)
        if (shape.path.empty() && column.attribute->type == ValueType::RangeById &&
            contains(column.attribute->options, "properties"))
            for (const std::string& id : idsIn(caseFile, column.attribute->options))
                for (const int side : {0, 1})
                    columns.push_back(
                        {column.key + " of " + id + (side == 0 ? " low" : " high"), column.role, column.attribute,
                         withSideWords(column.attribute->key == "limits" ? std::vector{id}
                                                                         : namesOfId(id, caseFile, *column.attribute),
                                       side, false),
                         nullptr, side, id});
    // The case's own names come before the synonyms of others.
    columns.insert(columns.end(), shape.columns.begin(), shape.columns.end());
    return columns;
}

Header findHeader(const Sheet& sheet, const TableShape& shape, const Json& caseFile) {
    constexpr int rowsToLookAt = 30;
    constexpr size_t mostColumns = 2100;
    const Vocabulary words(shape, caseFile);
    Header best;
    for (const int r : upTo(std::min(rowsToLookAt, count(sheet.rows))))
        if (sheet.rows[r].cells.size() <= mostColumns)
            if (Header header = headerIn(sheet, r, words); header.columns.size() > best.columns.size())
                best = std::move(header);
    if (best.row < 0) return best;
    for (const int r : Span(std::max(0, best.row - 1), std::min(best.row + 1, count(sheet.rows) - 1))) {
        Header header = headerInTwo(sheet, r, words);
        const bool isMerged =
            std::ranges::any_of(sheet.rows[r].cells, [](const auto& cell) { return cell.second.isSpanned; });
        if (header.columns.size() > best.columns.size() ||
            (header.columns.size() == best.columns.size() && isMerged && header.columns.size() > 1 &&
             std::ranges::any_of(sheet.rows[r + 1].cells, [](const auto& cell) { return cell.second.isSpanned; })))
            best = std::move(header);
    }
    dropHalfPoints(best);
    if (!best.columns.empty()) inferFirstColumn(best, sheet, shape, caseFile);
    return best;
}

void nameColumn(Json& caseFile, const std::string& header, const std::string& column, const std::string& table) {
    Json names;
    for (const Json& said : member(caseFile, columnNamesKey))
        if (simplified(textAt(said, "header")) != simplified(header) || textAt(said, "table") != table)
            names.push_back(said);
    if (!column.empty())
        names.push_back(
            withMember({{"header", header}, {"column", column}}, "table", table.empty() ? Json() : Json(table)));
    caseFile = withMember(std::move(caseFile), columnNamesKey, names);
}

bool isColumnOf(const std::string& header, const TableShape& shape, const Json& caseFile) {
    return Vocabulary(shape, caseFile).match(header).has_value();
}

}  // namespace crudeline
