#include "sheets/table_import.h"

#include <fmt/format.h>

#include <set>

#include "common/indices.h"
#include "common/text.h"

namespace crudeline {
namespace {

class RowReader {
public:
    RowReader(Json& caseFile, const TableShape& shape, const Sheet& sheet, const Header& header, Spelling spelling)
        : case_(caseFile),
          shape_(shape),
          sheet_(sheet),
          header_(header),
          reader_{spelling, Units::of(caseFile), Calendar::of(caseFile)} {
        for (const Json& property : member(case_, "properties"))
            propertyUnits_[textAt(property, "id")] = textAt(property, "unit");
        if (shape.kind == nullptr) return;
        if (shape.path.empty() && !member(case_, shape.kind->list).is_array()) case_[shape.kind->list] = Json::array();
        if (shape.columns.front().role != Role::Owner) case_[shape.kind->list].clear();
        for (const Json& item : member(case_, shape.kind->list)) {
            std::vector<std::string> name;
            for (const ShapeColumn& column : shape.columns)
                if (column.role == Role::Owner) name.push_back(textAt(item, column.key));
            positions_.emplace(name, itemCount_++);
        }
    }

    void read(const Sheet::Row& row) {
        row_ = &row;
        column_ = -1;
        try {
            readRow();
        } catch (const InputError& error) {
            const auto named = header_.columns.find(column_);
            throw InputError(fmt::format("{}, row {}{}{}: {}", sheet_.origin, row.number,
                                         column_ < 0 ? "" : ", column " + columnLetters(column_),
                                         named == header_.columns.end() ? "" : " (" + named->second.column.key + ")",
                                         error.what()));
        }
    }

private:
    using Role = ShapeColumn::Role;

    /// Calls `use(matched, cell)` for each cell of the row with this role.
    template <class Use>
    void forEach(Role role, const Use& use) {
        for (const auto& [position, cell] : row_->cells)
            if (const auto matched = header_.columns.find(position);
                matched != header_.columns.end() && matched->second.column.role == role) {
                column_ = position;
                use(matched->second, cell);
            }
        column_ = -1;
    }

    void readRow() {
        bool addsRecord = false;
        bool hasValues = false;
        for (const auto& [position, cell] : row_->cells) {
            column_ = position;
            if (!header_.columns.contains(position) && !header_.unknown.contains(position))
                throw InputError("the cell has no header above it");
            hasValues = hasValues || header_.columns.contains(position);
        }
        if (!hasValues) return;
        forEach(Role::Value,
                [&](const MatchedColumn& m, const Cell&) { addsRecord = addsRecord || isRecordPart(m.column); });
        Json* entry = &itemOfRow(addsRecord);
        for (const Attribute* list : shape_.path) entry = &entryIn(*entry, *list);
        recordOfRow_ = false;
        forEach(Role::Value, [&](const MatchedColumn& m, const Cell& cell) { enter(*entry, m, cell); });
        forEach(Role::Total, [&](const MatchedColumn& m, const Cell& cell) { scaleTo(*entry, m, cell); });
        if (shape_.holdsValues() && entry->is_null()) throw InputError("its value is missing");
    }

    static bool isRecordPart(const ShapeColumn& column) {
        return column.within != nullptr && column.within->type == ValueType::Records;
    }

    Json& itemOfRow(bool addsRecord) {
        if (shape_.kind == nullptr) {
            place_.clear();
            if (shape_.path.empty() && !seen_.insert(0).second)
                throw InputError("the case has only one row of its own values");
            return case_;
        }
        std::map<std::string, std::string> written;
        forEach(Role::Owner, [&](const MatchedColumn& m, const Cell& cell) { written[m.column.key] = textIn(cell); });
        // A name may be left out where it is the same as in the row above.
        const bool continues = written.empty() && item_ >= 0 && (addsRecord || !shape_.path.empty());
        Json fresh = Json::object();
        std::vector<std::string> name;
        for (const ShapeColumn& column : shape_.columns) {
            if (column.role != Role::Owner || continues) continue;
            if (!written.contains(column.key)) throw InputError(fmt::format("its {} is missing", column.key));
            fresh[column.key] = name.emplace_back(written[column.key]);
        }
        if (!continues)
            item_ = name.empty() || !positions_.contains(name) ? addItem(name, std::move(fresh)) : positions_[name];
        if (!seen_.insert(item_).second && shape_.path.empty() && !addsRecord)
            throw InputError(fmt::format("\"{}\" stands in an earlier row too", fmt::join(name, " → ")));
        place_ = std::to_string(item_);
        return case_[shape_.kind->list][item_];
    }

    int addItem(const std::vector<std::string>& name, Json item) {
        if (!shape_.path.empty())
            throw InputError(fmt::format("there is no {} named \"{}\"", shape_.kind->singular, fmt::join(name, " → ")));
        if (itemCount_ >= shape_.kind->mostItems())
            throw InputError(fmt::format("there are more than the limit of {} {}", itemCount_, shape_.kind->list));
        case_[shape_.kind->list].push_back(std::move(item));
        positions_[name] = itemCount_;
        return itemCount_++;
    }

    /// The nested list, emptied when this sheet first comes to it.
    Json& replacing(Json& owner, const Attribute& list) {
        const bool byId = list.type == ValueType::NumberById || list.type == ValueType::RangeById;
        const bool isFirst = replaced_.insert(place_ + "/" + list.key).second;
        // A crude keeps the properties that the sheet does not name.
        if (!(byId ? owner[list.key].is_object() : owner[list.key].is_array()) ||
            (isFirst && !(byId && list.isRequired)))
            owner[list.key] = byId ? Json::object() : Json::array();
        constexpr size_t mostEntries = 2000;
        if (owner[list.key].size() > mostEntries)
            throw InputError(fmt::format("{} has more than the limit of {} entries", list.key, mostEntries));
        return owner[list.key];
    }

    Json& entryIn(Json& owner, const Attribute& list) {
        const bool isLast = &list == shape_.path.back();
        Json& entries = isLast ? replacing(owner, list) : owner[list.key];
        std::optional<std::string> id;
        forEach(Role::Of, [&](const MatchedColumn&, const Cell& cell) { id = textIn(cell); });
        if (entries.is_object()) {
            if (!id) throw InputError("it does not say which of the " + list.options.front() + " it is about");
            if (!replaced_.insert(place_ + "=" + *id).second)
                throw InputError(fmt::format("\"{}\" stands in an earlier row too", *id));
            of_ = *id;
            return entries[*id] = nullptr;
        }
        double position = isLast ? count(entries) + 1 : 0;
        forEach(Role::Position, [&](const MatchedColumn& m, const Cell& cell) {
            if (m.column.attribute == &list)
                position = reader_.number(cell, Attribute{{}, {}, ValueType::Count, {}, {}}, {});
        });
        if (position < 1 || position != std::trunc(position) || position > (isLast ? 2000 : count(entries)))
            throw InputError(fmt::format("{} has no entry no. {}", list.key, readable(position)));
        Json& entry = entries[static_cast<size_t>(position) - 1];
        if (isLast && !entry.is_null())
            throw InputError(fmt::format("no. {} of {} stands in an earlier row too", position, list.key));
        place_ += fmt::format("/{}", position);
        if (list.type == ValueType::Records && entry.is_null()) entry = Json::object();
        return entry;
    }

    void enter(Json& entry, const MatchedColumn& matched, const Cell& cell) {
        const ShapeColumn& column = matched.column;
        const Attribute& attribute = *column.attribute;
        const auto number = [&] {
            if (!contains(attribute.options, "properties"))
                return jsonNumber(reader_.number(cell, attribute, matched.unit));
            return jsonNumber(reader_.quality(cell, matched.unit, propertyUnits_[column.id.empty() ? of_ : column.id]));
        };
        if (shape_.path.empty() && !isRecordPart(column) &&
            ownCells_.emplace(std::pair(item_, column_), cell).first->second != cell)
            throw InputError("an earlier row with the same name has another value here");
        if (!column.id.empty()) {
            replacing(entry, attribute)[column.id] = number();
            return;
        }
        Json* owner = &entry;
        if (isRecordPart(column)) {
            Json& records = replacing(entry, *column.within);
            if (!std::exchange(recordOfRow_, true)) records.push_back(Json::object());
            owner = &records.back();
        } else if (column.within != nullptr) {
            owner = &entry[column.within->key];
        }
        Json& value = shape_.holdsValues() ? entry : (*owner)[attribute.key];
        if (column.side >= 0) {
            if (!value.is_array()) value = Json::array({nullptr, nullptr});
            value[column.side] = lowered(textIn(cell)) == emptyMark ? Json() : number();
        } else if (shape_.holdsValues()) {
            value = attribute.type == ValueType::References ? Json(textIn(cell)) : number();
        } else {
            value = reader_.value(cell, attribute, matched.unit);
        }
    }

    void scaleTo(Json& entry, const MatchedColumn& matched, const Cell& cell) const {
        const double wanted = reader_.number(cell, *matched.column.attribute, matched.unit);
        double total = 0;
        for (const Json& part : member(entry, matched.column.attribute->key)) total += part.get<double>();
        if (total <= 0 && wanted != 0)
            throw InputError("it is empty in the case, so a level does not tell what it holds: name the crudes");
        if (total > 0)
            for (Json& part : entry[matched.column.attribute->key])
                part = tidyNumber(part.get<double>() * wanted / total);
    }

    Json& case_;
    const TableShape& shape_;
    const Sheet& sheet_;
    const Header& header_;
    CellReader reader_;
    std::map<std::vector<std::string>, int> positions_;
    int itemCount_ = 0;
    std::set<int> seen_;
    std::set<std::string> replaced_;
    std::map<std::string, std::string> propertyUnits_;
    std::map<std::pair<int, int>, Cell> ownCells_;  ///< By item and column.

    const Sheet::Row* row_ = nullptr;
    int column_ = -1;
    int item_ = -1;
    std::string place_;  ///< The item and the entries that the row is about.
    std::string of_;
    bool recordOfRow_ = false;
};

}  // namespace

void lookForClues(const Sheet& sheet, const Header& header, SpellingClues& clues) {
    using enum ValueType;
    for (const int r : Span(header.row + 1, count(sheet.rows)))
        for (const auto& [position, cell] : sheet.rows[r].cells)
            if (const auto matched = header.columns.find(position);
                matched != header.columns.end() && matched->second.column.role != ShapeColumn::Role::Of &&
                !contains(std::array{Id, Text, Reference, References}, matched->second.column.attribute->type))
                clues.look(cell);
}

void importTable(Json& caseFile, const TableShape& shape, const Sheet& sheet, Spelling given, Spelling usual,
                 Notes& notes) {
    const Header header = findHeader(sheet, shape, caseFile);
    if (const std::string missing = header.missing(shape); !missing.empty() && !sheet.rows.empty())
        throw InputError(fmt::format("{}: no header row has the column \"{}\"", sheet.origin, missing));
    std::map<std::string, int> columns;
    for (const auto& [position, matched] : header.columns)
        if (const auto [other, isNew] = columns.emplace(matched.column.key, position); !isNew)
            throw InputError(fmt::format("{}, row {}: columns {} and {} both give \"{}\"", sheet.origin,
                                         sheet.rows[header.row].number, columnLetters(other->second),
                                         columnLetters(position), matched.column.key));
    for (const auto& [position, text] : header.unknown)
        if (shape.name != "case" || !contains(std::array{"format", "kind"}, simplified(text)))
            notes.push_back(fmt::format("{}: column {}, \"{}\", is not known and was left out.", sheet.origin,
                                        columnLetters(position), text));
    SpellingClues clues;
    lookForClues(sheet, header, clues);
    RowReader reader(caseFile, shape, sheet, header, given.orElse(clues.spelling(usual)));
    for (const int r : Span(header.row + 1, count(sheet.rows)))
        if (sheet.rows[r].cells != sheet.rows[header.row].cells) reader.read(sheet.rows[r]);
}

}  // namespace crudeline
