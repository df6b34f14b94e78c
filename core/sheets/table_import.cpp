#include "sheets/table_import.h"

#include <fmt/format.h>

#include <set>

#include "common/indices.h"
#include "common/text.h"
#include "sheets/item_names.h"
#include "sheets/series_entries.h"

namespace crudeline {
namespace {

class RowReader {
public:
    RowReader(Json& caseFile, const TableShape& shape, const TidyTable& table, Spelling spelling, Notes& notes)
        : case_(caseFile),
          shape_(shape),
          sheet_(table.body),
          header_(table.header),
          notes_(notes),
          reader_(CellReader::of(caseFile, spelling, &cellNotes_)),
          series_(caseFile) {
        for (const ShapeColumn& column : shape.columns)
            if (column.role == Role::Owner || column.role == Role::Of)
                names_.try_emplace(column.key, caseFile,
                                   column.key == "id" ? std::vector{shape.kind->list} : column.attribute->options);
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
            throw InputError(fmt::format("{}: {}", cellName(), error.what()));
        }
    }

    StatedValues finish() {
        series_.enterInto(case_, sheet_.origin, notes_);
        return std::move(stated_);
    }

private:
    using Role = ShapeColumn::Role;

    std::string cellName() const {
        const auto named = header_.columns.find(column_);
        return fmt::format("{}, {}{}{}", sheet_.origin, sheet_.rowName(row_->number),
                           column_ < 0 ? "" : ", " + sheet_.columnName(column_),
                           named == header_.columns.end() ? "" : " (" + named->second.column.key + ")");
    }

    /// As the case spells it, where it has that name.
    std::string idIn(const MatchedColumn& matched, const SheetCell& cell) const {
        return names_.at(matched.column.key).find(nameIn(cell)).value_or(nameIn(cell));
    }

    /// Calls `use(matched, cell)` for each cell of the row with this role.
    template <class Use>
    void forEach(Role role, const Use& use) {
        for (const auto& [position, cell] : row_->cells)
            if (const auto matched = header_.columns.find(position);
                matched != header_.columns.end() && matched->second.column.role == role) {
                column_ = position;
                use(matched->second, cell);
                for (const std::string& note : std::exchange(cellNotes_, {}))
                    if (noted_.insert(note).second) notes_.push_back(cellName() + ": " + note);
            }
        column_ = -1;
    }

    void readRow() {
        bool addsRecord = false;
        bool hasValues = false;
        for (const auto& [position, cell] : row_->cells) {
            column_ = position;
            if (!header_.columns.contains(position) && !header_.unknown.contains(position) && !cell.isSpanned)
                throw InputError("the cell has no header above it");
            hasValues = hasValues || header_.columns.contains(position);
        }
        if (!hasValues) return;
        forEach(Role::Value,
                [&](const MatchedColumn& m, const SheetCell&) { addsRecord = addsRecord || m.column.isRecordPart(); });
        periods_.reset();
        forEach(Role::Period, [&](const MatchedColumn& m, const SheetCell& cell) {
            periods_ = reader_.periods(cell, m.unit.empty() ? m.name : m.unit);
        });
        Json* entry = &itemOfRow(addsRecord || periods_);
        if (!isOneSeries())
            for (const Attribute* list : shape_.path) entry = &entryIn(*entry, *list);
        recordOfRow_ = false;
        hasValues = false;
        forEach(Role::Value, [&](const MatchedColumn& m, const SheetCell& cell) {
            enter(*entry, m, cell);
            noteStated(m.column);
            hasValues = true;
        });
        forEach(Role::Total, [&](const MatchedColumn& m, const SheetCell& cell) { scaleTo(*entry, m, cell); });
        if (shape_.holdsValues() && !hasValues) throw InputError("its value is missing");
    }

    void noteStated(const ShapeColumn& column) {
        const std::string& key = shape_.holdsValues() ? shape_.path.back()->key : column.key;
        if (shape_.kind == nullptr) return void(stated_.insert({"", "", key}));
        const Json& item = case_[shape_.kind->list][item_];
        const std::string id =
            item.contains("id") ? textAt(item, "id") : textAt(item, "from") + "/" + textAt(item, "to");
        stated_.insert({shape_.kind->list, id, shape_.holdsValues() && !of_.empty() ? key + " of " + of_ : key});
    }

    bool isOneSeries() const { return !shape_.path.empty() && shape_.path.back()->type == ValueType::Series; }

    /// A level says nothing of a tank that the case does not have: its name is more likely a slip.
    bool mayAddItem() const {
        bool givesContents = false;
        bool givesSize = false;
        for (const auto& [position, cell] : row_->cells)
            if (const auto matched = header_.columns.find(position); matched != header_.columns.end()) {
                const Attribute& attribute = *matched->second.column.attribute;
                givesContents = givesContents || (attribute.key == "initial" && lowered(textIn(cell)) != emptyMark);
                givesSize = givesSize || (attribute.isRequired && attribute.isNumeric());
            }
        return shape_.path.empty() && (givesSize || !givesContents);
    }

    Json& itemOfRow(bool isOneOfSeveral) {
        if (shape_.kind == nullptr) {
            place_.clear();
            if (shape_.path.empty() && !seen_.insert(0).second && !isOneOfSeveral)
                throw InputError("the case has only one row of its own values");
            return case_;
        }
        std::map<std::string, std::string> written;
        forEach(Role::Owner,
                [&](const MatchedColumn& m, const SheetCell& cell) { written[m.column.key] = idIn(m, cell); });
        // A name may be left out where it is the same as in the row above.
        const bool continues = written.empty() && item_ >= 0 && (isOneOfSeveral || !shape_.path.empty());
        Json fresh = Json::object();
        std::vector<std::string> name;
        for (const ShapeColumn& column : shape_.columns) {
            if (column.role != Role::Owner || continues) continue;
            if (!written.contains(column.key)) throw InputError(fmt::format("its {} is missing", column.key));
            fresh[column.key] = name.emplace_back(written[column.key]);
        }
        if (!continues)
            item_ = name.empty() || !positions_.contains(name) ? addItem(name, std::move(fresh)) : positions_[name];
        if (!seen_.insert(item_).second && shape_.path.empty() && !isOneOfSeveral)
            throw InputError(fmt::format("\"{}\" stands in an earlier row too", fmt::join(name, " → ")));
        place_ = std::to_string(item_);
        return case_[shape_.kind->list][item_];
    }

    int addItem(const std::vector<std::string>& name, Json item) {
        if (!mayAddItem())
            throw InputError(fmt::format("there is no {} named \"{}\"", shape_.kind->singular, fmt::join(name, " → ")));
        if (itemCount_ >= shape_.kind->mostItems())
            throw InputError(fmt::format("there are more than the limit of {} {}", itemCount_, shape_.kind->list));
        for (const Attribute& attribute : shape_.kind->attributes)
            if (attribute.isRequired && attribute.type == ValueType::NumberById &&
                member(case_, attribute.options.front()).empty())
                item[attribute.key] = Json::object();
        case_[shape_.kind->list].push_back(std::move(item));
        positions_[name] = itemCount_;
        return itemCount_++;
    }

    /// A table of water replaces a whole curve, with its pressures.
    void noteLostFigures(const Json& owner, const Attribute& list) {
        if (!std::ranges::all_of(list.parts, [](const Attribute& part) { return part.type == ValueType::Number; }))
            return;
        for (const Attribute& part : list.parts) {
            const auto holdsIt = [&](const auto& matched) { return matched.second.column.attribute == &part; };
            if (std::ranges::none_of(header_.columns, holdsIt) &&
                std::ranges::any_of(member(owner, list.key),
                                    [&](const Json& point) { return point.contains(part.key); }))
                notes_.push_back(fmt::format(
                    "{}: the new {} of \"{}\" has no {}, which the old one had. Add that column to keep it.",
                    sheet_.origin, list.key, textAt(owner, "id"), part.key));
        }
    }

    /// The nested list, emptied when this sheet first comes to it.
    Json& replacing(Json& owner, const Attribute& list) {
        const bool byId = list.type == ValueType::NumberById || list.type == ValueType::RangeById;
        const bool isFirst = replaced_.insert(place_ + "/" + list.key).second;
        if (isFirst && list.type == ValueType::Records && shape_.kind != nullptr) noteLostFigures(owner, list);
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
        if (list.type == ValueType::Group) return owner[list.key];
        const bool isLast = &list == shape_.path.back();
        Json& entries = isLast ? replacing(owner, list) : owner[list.key];
        std::optional<std::string> id;
        forEach(Role::Of, [&](const MatchedColumn& m, const SheetCell& cell) { id = idIn(m, cell); });
        if (entries.is_object()) {
            if (!id) throw InputError("it does not say which of the " + list.options.front() + " it is about");
            if (!replaced_.insert(place_ + "=" + *id).second)
                throw InputError(fmt::format("\"{}\" stands in an earlier row too", *id));
            of_ = *id;
            return entries[*id] = nullptr;
        }
        double position = isLast ? count(entries) + 1 : 0;
        forEach(Role::Position, [&](const MatchedColumn& m, const SheetCell& cell) {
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

    void enterInSeries(const Json& item, const MatchedColumn& matched, const SheetCell& cell) {
        const Attribute& attribute = *matched.column.attribute;
        Json::json_pointer owner(shape_.kind == nullptr ? "" : fmt::format("/{}/{}", shape_.kind->list, item_));
        if (const Attribute* group = shape_.path.size() > 1 ? shape_.path.front() : matched.column.within)
            owner /= group->key;
        const Json value = jsonNumber(reader_.number(cell, attribute, matched.unit));
        if (periods_) return series_.add(owner, textAt(item, "id"), attribute, *periods_, value);
        if (!isOneSeries()) throw InputError("its row names no period");
        series_.append(owner, textAt(item, "id"), attribute, value);
    }

    void enter(Json& entry, const MatchedColumn& matched, const SheetCell& cell) {
        const ShapeColumn& column = matched.column;
        const Attribute& attribute = *column.attribute;
        if (attribute.isInstant && column.side < 0 && cell.isText() &&
            contains(std::array{"tba", "tbc", "tbd"}, simplified(textIn(cell))))
            return cellNotes_.push_back(fmt::format("\"{}\" changes nothing.", textIn(cell)));
        // A dash for what a tank holds of one crude says none, whether it stands for 0 or for nothing.
        if (!column.id.empty() && attribute.unit == "volume" && contains(std::array{"-", "–"}, textIn(cell)))
            return void(replacing(entry, attribute));
        if (attribute.type == ValueType::Series && (isOneSeries() || header_.has(Role::Period)))
            return enterInSeries(entry, matched, cell);
        if (cell.isSpanned && attribute.unit == "volume" && column.side < 0 &&
            (column.isRecordPart() || !shape_.path.empty() || !column.id.empty()))
            throw InputError("it is merged with another cell, so it may be the volume of each or of both together");
        const bool opensSide = lowered(textIn(cell)) == emptyMark || saysNoLimit(cell);
        const bool liftsLimit = attribute.limitSide != LimitSide::None && saysNoLimit(cell);
        const auto number = [&] {
            if (liftsLimit) return Json();
            if (attribute.isBare || !contains(attribute.options, "properties"))
                return jsonNumber(reader_.number(cell, attribute, matched.unit));
            return jsonNumber(
                reader_.quality(cell, matched.unit, unitOfProperty(case_, column.id.empty() ? of_ : column.id)));
        };
        if (shape_.path.empty() && !column.isRecordPart() &&
            ownCells_.emplace(std::pair(item_, column_), cell.value).first->second != cell.value)
            throw InputError("an earlier row with the same name has another value here");
        if (!column.id.empty() && column.side >= 0) {
            Json& range = entry[attribute.key][column.id];
            if (!range.is_array()) range = Json::array({nullptr, nullptr});
            range[column.side] = opensSide ? Json() : number();
            return;
        }
        if (!column.id.empty()) {
            replacing(entry, attribute)[column.id] = number();
            return;
        }
        Json* owner = &entry;
        if (column.isRecordPart()) {
            Json& records = replacing(entry, *column.within);
            if (!std::exchange(recordOfRow_, true)) records.push_back(Json::object());
            owner = &records.back();
        } else if (column.within != nullptr) {
            owner = &entry[column.within->key];
        }
        Json& value = shape_.holdsValues() ? entry : (*owner)[attribute.key];
        if (column.side >= 0) {
            if (!value.is_array()) value = Json::array({nullptr, nullptr});
            value[column.side] = opensSide ? Json() : number();
        } else if (shape_.holdsValues()) {
            value = attribute.type == ValueType::References ? Json(nameIn(cell)) : number();
        } else {
            value = liftsLimit ? Json() : reader_.value(cell, attribute, matched.unit);
        }
    }

    void scaleTo(Json& entry, const MatchedColumn& matched, const SheetCell& cell) const {
        const double wanted = reader_.number(cell, *matched.column.attribute, matched.unit);
        double total = 0;
        for (const Json& part : member(entry, matched.column.attribute->key)) total += part.get<double>();
        if (total <= 0 && wanted != 0)
            throw InputError(
                fmt::format("\"{}\" is empty in the case, so a level does not tell what it holds: name the crudes",
                            textAt(entry, "id")));
        if (total > 0)
            for (Json& part : entry[matched.column.attribute->key])
                part = tidyNumber(part.get<double>() * wanted / total);
    }

    Json& case_;
    const TableShape& shape_;
    const Sheet& sheet_;
    const Header& header_;
    Notes& notes_;
    Notes cellNotes_;
    std::set<std::string> noted_;
    CellReader reader_;
    SeriesEntries series_;
    StatedValues stated_;
    std::map<std::string, ItemNames> names_;  ///< By column.
    std::map<std::vector<std::string>, int> positions_;
    int itemCount_ = 0;
    std::set<int> seen_;
    std::set<std::string> replaced_;

    std::map<std::pair<int, int>, Cell> ownCells_;  ///< By item and column.

    const Sheet::Row* row_ = nullptr;
    int column_ = -1;
    int item_ = -1;
    std::string place_;  ///< The item and the entries that the row is about.
    std::string of_;
    std::optional<CellReader::Periods> periods_;
    bool recordOfRow_ = false;
};

}  // namespace

void lookForClues(const TidyTable& table, SpellingClues& clues) {
    using enum ValueType;
    for (const Sheet::Row& row : table.body.rows)
        for (const auto& [position, cell] : row.cells) {
            const auto matched = table.header.columns.find(position);
            // One that is left out without a name is known, as a height beside a volume is.
            if (matched == table.header.columns.end()
                    ? table.header.unknown.contains(position) && table.header.unknown.at(position).empty()
                    : matched->second.column.role != ShapeColumn::Role::Of &&
                          !contains(std::array{Id, Text, Reference, References},
                                    matched->second.column.attribute->type))
                clues.look(cell);
        }
}

StatedValues importTable(Json& caseFile, const TableShape& shape, const TidyTable& table, Spelling given,
                         Spelling usual, Notes& notes) {
    SpellingClues clues;
    lookForClues(table, clues);
    RowReader reader(caseFile, shape, table, given.orElse(clues.spelling(usual)), notes);
    for (const Sheet::Row& row : table.body.rows) reader.read(row);
    return reader.finish();
}

}  // namespace crudeline
