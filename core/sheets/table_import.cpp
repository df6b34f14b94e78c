#include "sheets/table_import.h"

#include <fmt/format.h>

#include <set>

#include "common/densities.h"
#include "common/indices.h"
#include "common/text.h"
#include "sheets/forecast_import.h"
#include "sheets/gauge_reports.h"
#include "sheets/item_names.h"
#include "sheets/previous_values.h"
#include "sheets/series_entries.h"

namespace crudeline {
namespace {

constexpr const char* mergedVolumeWords =
    "it is merged with another cell, so it may be the volume of each or of both together";

class RowReader {
public:
    RowReader(Json& caseFile, const TableImport& import, Notes& notes)
        : case_(caseFile),
          shape_(import.shape),
          sheet_(import.table.body),
          header_(import.table.header),
          notes_(notes),
          cells_(import, caseFile, notes),
          series_(caseFile, import.schema),
          crudes_(caseFile, {"crudes"}) {
        const TableShape& shape = import.shape;
        for (const auto& [position, matched] : header_.columns)
            reader_.hasInflation = reader_.hasInflation || matched.column.key == "inflation";
        for (const ShapeColumn& column : shape.columns)
            if (column.role == Role::Owner || column.role == Role::Of)
                names_.try_emplace(column.key, caseFile,
                                   column.key == "id" ? std::vector{shape.kind->list} : column.attribute->options);
        if (shape.kind == nullptr) return;
        // The lists are created now, because adding a key later would invalidate references to the items.
        if (assayOf(shape) != nullptr &&
            std::ranges::any_of(header_.columns, [](const auto& m) { return m.second.column.isNew; }) &&
            !member(case_, "properties").is_array())
            case_["properties"] = Json::array();
        if (shape.path.empty() && !member(case_, shape.kind->list).is_array()) case_[shape.kind->list] = Json::array();
        if (shape.columns.front().role != Role::Owner) case_[shape.kind->list].clear();
        for (const Json& item : member(case_, shape.kind->list)) {
            std::vector<std::string> name;
            for (const ShapeColumn& column : shape.columns)
                if (column.role == Role::Owner) name.push_back(textAt(item, column.key));
            positions_.emplace(name, itemCount_++);
        }
    }

    StatedValues read() {
        if (header_.has(Role::Grade)) cells_.forEachRow([&] { countRowOfTank(); });
        cells_.forEachRow([&] { readRow(); });
        addPipes();
        series_.enterInto(case_, sheet_.origin, notes_);
        return std::move(stated_);
    }

private:
    using Role = ShapeColumn::Role;

    /// Returns the cell's name, in the case's spelling if the case has such an item.
    std::string idIn(const MatchedColumn& matched, const SheetCell& cell) const {
        return names_.at(matched.column.key).find(nameIn(cell)).value_or(nameIn(cell));
    }

    void forEach(Role role, const RowCells::Use& use) { cells_.forEach(role, use); }

    void countRowOfTank() {
        forEach(Role::Owner, [&](const MatchedColumn& m, const SheetCell& cell) { lastName_ = idIn(m, cell); });
        ++rowsByName_[lastName_];
    }

    /// Collects the values that unit conversions need from the row's other cells, or else from its item.
    void lookAroundRow(const Json& item) {
        grade_.clear();
        std::string crude = textAt(former_.record("parcels"), "crude");
        const auto nameOfCrude = [&](const SheetCell& cell) {
            return crudes_.find(nameIn(cell)).value_or(nameIn(cell));
        };
        forEach(Role::Grade, [&](const MatchedColumn& m, const SheetCell& cell) {
            grade_ = nameOfCrude(cell);
            listsContents_ = m.name == "crude";
        });
        reader_.arpsExponent = numberAt(member(item, "arps"), "b").value_or(0);
        for (const Role role : {Role::Of, Role::Value})
            forEach(role, [&](const MatchedColumn& m, const SheetCell& cell) {
                if (m.column.id.empty() && m.column.attribute->options == std::vector<std::string>{"crudes"} &&
                    (role == Role::Of || m.column.attribute->type == ValueType::Reference))
                    crude = nameOfCrude(cell);
                if (m.column.key == "arps_b") reader_.arpsExponent = reader_.number(cell, *m.column.attribute, m.unit);
                if (m.column.key != "period_length") return;
                if (const double length = reader_.number(cell, *m.column.attribute, m.unit); length > 0)
                    reader_.periodLength = length;
            });
        crude_ = grade_.empty() ? crude : grade_;
    }

    std::optional<double> specificGravityOf(const std::string& id) {
        const auto [known, isNew] = gravities_.try_emplace(id);
        for (const Json& crude : isNew && !id.empty() ? member(case_, "crudes") : Json())
            if (textAt(crude, "id") == id) known->second = statedSpecificGravity(crude, densitySources(case_));
        return known->second;
    }

    std::optional<double> specificGravityOfBlend(const Json& contents) {
        const bool areMasses = unitSize("mass", reader_.units.volume).has_value();
        double mass = 0;
        double volume = 0;
        for (const auto& part : contents.items()) {
            const double gravity = specificGravityOf(part.key()).value_or(notANumber);
            const double amount = part.value().is_number() ? part.value().get<double>() : 0;
            mass += areMasses ? amount : amount * gravity;
            volume += areMasses ? amount / gravity : amount;
        }
        return mass / volume > 0 ? std::optional(mass / volume) : std::nullopt;
    }

    Json checkedNumber(const MatchedColumn& matched, const SheetCell& cell) {
        const Attribute& attribute = *matched.column.attribute;
        const std::string property = !contains(attribute.options, "properties") ? ""
                                     : matched.column.id.empty()                ? of_
                                                                                : matched.column.id;
        if (matched.column.isNew && !contains(idsIn(case_, {"properties"}), property)) addProperty(matched, cell);
        reader_.specificGravity = specificGravityOf(matched.column.id.empty() ? crude_ : matched.column.id);
        const double number = property.empty() || attribute.hasDerivedUnit
                                  ? reader_.number(cell, attribute, matched.unit)
                                  : reader_.quality(cell, matched.unit, unitOfProperty(case_, property));
        return jsonNumber(cells_.checked(
            number, attribute, former_.valueOf(matched.column, of_, periods_ ? *periods_->span.begin() : 1), property));
    }

    void addProperty(const MatchedColumn& matched, const SheetCell& cell) {
        const std::string unit = matched.unit.empty()
                                     ? quantityIn(cell, reader_.spelling.decimalPoint).value_or(Quantity()).unit
                                     : matched.unit;
        case_["properties"].push_back(
            withMember({{"id", matched.column.id}}, "unit", unit.empty() ? Json() : Json(unit)));
        reader_.note(fmt::format("\"{}\" is a new property.", matched.column.id));
    }

    void readRow() {
        bool addsRecord = false;
        forEach(Role::Value,
                [&](const MatchedColumn& m, const SheetCell&) { addsRecord = addsRecord || m.column.isRecordPart(); });
        periods_.reset();
        forEach(Role::Period, [&](const MatchedColumn& m, const SheetCell& cell) {
            periods_ = reader_.periods(cell, m.unit, m.name);
        });
        Json* entry = &itemOfRow(addsRecord || periods_ || header_.has(Role::Grade));
        former_.selectItem(item_, *entry);
        lookAroundRow(*entry);
        if (!isOneSeries())
            for (const Attribute* list : shape_.path) entry = &entryIn(*entry, *list);
        recordOfRow_ = false;
        bool hasValues = false;
        forEach(Role::Value, [&](const MatchedColumn& m, const SheetCell& cell) {
            enter(*entry, m, cell);
            noteStated(m.column);
            hasValues = true;
        });
        forEach(Role::Total, [&](const MatchedColumn& m, const SheetCell& cell) {
            enterLevel(*entry, m, cell);
            noteStated(m.column);
        });
        forEach(Role::PipeTo, [&](const MatchedColumn& m, const SheetCell& cell) { notePipe(*entry, m, cell); });
        if (recordOfRow_) former_.passRecord();
        if (shape_.holdsValues() && !hasValues) throw InputError("its value is missing");
    }

    void notePipe(const Json& item, const MatchedColumn& matched, const SheetCell& cell) {
        const ItemNames& ends =
            names_.try_emplace(matched.column.key, case_, matched.column.attribute->options).first->second;
        if (const std::optional<std::string> end = ends.find(nameIn(cell)))
            pipes_.emplace_back(textAt(item, "id"), *end);
        else
            reader_.note(fmt::format("\"{}\" is no well platform of the case, so no pipe leads to it.", nameIn(cell)));
    }

    void addPipes() {
        std::set<std::pair<std::string, std::string>> known;
        for (const Json& pipe : member(case_, "pipes")) known.emplace(textAt(pipe, "from"), textAt(pipe, "to"));
        for (const auto& [from, to] : pipes_)
            if (known.emplace(from, to).second) case_["pipes"].push_back({{"from", from}, {"to", to}});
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

    /// A row that gives only a level must not add a tank, because an unknown name is more likely a typing error.
    bool mayAddItem() const {
        bool givesContents = false;
        bool givesSize = false;
        for (const auto& [position, cell] : cells_.row().cells)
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
            throw InputError(fmt::format("\"{}\" stands in an earlier row too{}", fmt::join(name, " → "),
                                         shape_.kind->list == "liftings"
                                             ? ". A lifting is one blended cargo, so give each grade its own name"
                                             : ""));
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

    /// Notes the values that are lost when a list is replaced. For example, a table of water ratios replaces a whole
    /// curve, including its pressures.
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

    /// Returns the nested list, and empties it the first time that this sheet writes to it.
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
        const double value = checkedNumber(matched, cell);
        if (periods_) return series_.add(owner, textAt(item, "id"), attribute, *periods_, value);
        if (!isOneSeries()) throw InputError("its row names no period");
        series_.append(owner, textAt(item, "id"), attribute, value);
    }

    void enter(Json& entry, const MatchedColumn& matched, const SheetCell& cell) {
        const ShapeColumn& column = matched.column;
        const Attribute& attribute = *column.attribute;
        if (attribute.isInstant && column.side < 0 && cell.isText() &&
            contains(std::array{"tba", "tbc", "tbd"}, simplified(textIn(cell))))
            return reader_.note(fmt::format("\"{}\" changes nothing.", textIn(cell)));
        if (const auto days = matched.name == "laycan" ? spanOfDaysIn(cell) : std::nullopt) {
            const Attribute& latest = *findAttribute(shape_.kind->attributes, "latest_arrival");
            entry[attribute.key] = jsonNumber(reader_.number({days->first}, attribute, matched.unit));
            entry[latest.key] = jsonNumber(reader_.number({days->second}, latest, matched.unit));
            return;
        }
        // A dash for a tank's volume of one crude means that it holds none, whether the dash stands for 0 or for empty.
        if (!column.id.empty() && attribute.unit == "volume" && contains(std::array{"-", "–"}, textIn(cell)))
            return void(replacing(entry, attribute));
        if (attribute.type == ValueType::Series && (isOneSeries() || header_.has(Role::Period)))
            return enterInSeries(entry, matched, cell);
        if (cell.isMergedCopy && attribute.unit == "volume" && column.side < 0 &&
            (column.isRecordPart() || !shape_.path.empty() || !column.id.empty()))
            throw InputError(mergedVolumeWords);
        const bool opensSide = lowered(textIn(cell)) == emptyMark || saysNoLimit(cell);
        const bool liftsLimit = attribute.limitSide != LimitSide::None && saysNoLimit(cell);
        const auto number = [&] { return liftsLimit ? Json() : checkedNumber(matched, cell); };
        if (shape_.path.empty() && !column.isRecordPart() &&
            ownCells_.emplace(std::pair(item_, cells_.column()), cell.value).first->second != cell.value)
            throw InputError("an earlier row with the same name has another value here");
        if (!column.id.empty() && column.side >= 0) {
            Json& range = entry[attribute.key][column.id];
            if (!range.is_array()) range = Json::array({nullptr, nullptr});
            range[column.side] = opensSide ? Json() : number();
            return;
        }
        if (!column.id.empty()) {
            const Json value = number();
            replacing(entry, attribute)[column.id] = value;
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
        } else if (attribute.type == ValueType::Range && !attribute.isClockHours) {
            const Json exact = number();
            value = Json::array({exact, exact});
        } else if (shape_.holdsValues()) {
            value = attribute.type == ValueType::References ? Json(nameIn(cell)) : number();
        } else if (liftsLimit || attribute.type == ValueType::Number || attribute.type == ValueType::Count ||
                   (attribute.type == ValueType::Series && !opensSide && !contains(textIn(cell), ';'))) {
            value = number();
        } else {
            value = reader_.value(cell, attribute, matched.unit);
        }
    }

    /// A level scales the tank's blend, unless the grade beside it says what the tank holds.
    void enterLevel(Json& entry, const MatchedColumn& matched, const SheetCell& cell) {
        const Attribute& contents = *matched.column.attribute;
        const std::string id = textAt(entry, "id");
        const bool isOneOfSeveral = rowsByName_[id] > 1;
        if (isOneOfSeveral && (grade_.empty() || !replaced_.insert(place_ + "=" + grade_).second))
            throw InputError(fmt::format("\"{}\" stands in an earlier row too", grade_.empty() ? id : grade_));
        if (isOneOfSeveral && cell.isMergedCopy) throw InputError(mergedVolumeWords);
        const bool listsBlends =
            isOneOfSeveral ||
            (listsContents_ && std::ranges::any_of(rowsByName_, [](const auto& rows) { return rows.second > 1; }));
        const bool keepsBlend =
            grade_.empty() || keepsItsBlend({id, member(entry, contents.key), grade_, crudes_.find(grade_).has_value(),
                                             listsContents_, listsBlends},
                                            reader_.answers, "grade");
        const auto volumeIn = [&](const Json& tank) {
            double volume = 0;
            for (const Json& part : member(tank, contents.key)) volume += part.is_number() ? part.get<double>() : 0;
            return volume;
        };
        reader_.specificGravity =
            keepsBlend ? specificGravityOfBlend(member(entry, contents.key)) : specificGravityOf(grade_);
        const double wanted = cells_.checked(reader_.number(cell, contents, matched.unit), contents,
                                             isOneOfSeveral ? Json() : Json(volumeIn(former_.item())));
        if (!keepsBlend) return void(replacing(entry, contents)[grade_] = jsonNumber(wanted));
        const double total = volumeIn(entry);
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
    RowCells cells_;
    CellReader& reader_ = cells_.reader;
    SeriesEntries series_;
    ItemNames crudes_;
    std::map<std::string, std::optional<double>> gravities_;
    PreviousValues former_{shape_};
    std::map<std::string, int> rowsByName_;
    std::string lastName_;
    std::vector<std::pair<std::string, std::string>> pipes_;
    StatedValues stated_;
    std::map<std::string, ItemNames> names_;  ///< Keyed by the column's key.
    std::map<std::vector<std::string>, int> positions_;
    int itemCount_ = 0;
    std::set<int> seen_;
    std::set<std::string> replaced_;

    std::map<std::pair<int, int>, Cell> ownCells_;  ///< Keyed by item and column.

    int item_ = -1;
    std::string crude_;  ///< The crude that the current row is about.
    std::string grade_;
    bool listsContents_ = false;
    std::string place_;  ///< Identifies the item and the nested entries that the current row is about.
    std::string of_;
    std::optional<CellReader::Periods> periods_;
    bool recordOfRow_ = false;
};

}  // namespace

void collectLocaleClues(const TidyTable& table, LocaleDetector& clues) {
    using enum ValueType;
    for (const Sheet::Row& row : table.body.rows)
        for (const auto& [position, cell] : row.cells) {
            const auto matched = table.header.columns.find(position);
            // An unknown column with an empty name was recognised but left out, such as a height beside a volume. Its
            // cells are valid clues.
            if (matched == table.header.columns.end()
                    ? table.header.unknown.contains(position) && table.header.unknown.at(position).empty()
                    : matched->second.column.role != ShapeColumn::Role::Of &&
                          !contains(std::array{Id, Text, Reference, References},
                                    matched->second.column.attribute->type))
                clues.look(cell);
        }
}

StatedValues importTable(Json& caseFile, const TableImport& import, Notes& notes) {
    if (import.shape.holdsForecasts() && !import.table.header.has(ShapeColumn::Role::Position))
        return importForecast(caseFile, import, notes);
    return RowReader(caseFile, import, notes).read();
}

}  // namespace crudeline
