#include "schema/assumed_values.h"

#include <fmt/format.h>

#include "common/indices.h"
#include "common/text.h"

namespace crudeline {
namespace {

/// Rebuilds the list of assumed values from the numbers that `isAssumed` selects.
void listAssumed(Json& caseFile, const CaseSchema& schema, const std::function<bool(const CaseValue&)>& isAssumed) {
    Json entries;
    for (const CaseValue& value : valuesOf(caseFile, schema))
        if (const Json& number = caseFile.at(value.place); number.is_number() && isAssumed(value))
            entries.push_back({{"input", value.path}, {"value", number}});
    caseFile = withMember(std::move(caseFile), assumedKey, entries);
}

/// Whether an import has stated this value. The column rate_low matches the path ".../rate/low", and a column of a
/// nested list, such as volume, matches ".../parcels/1/volume".
bool isStatedBy(const CaseValue& value, const StatedValues& stated) {
    return std::ranges::any_of(stated, [&](const auto& entry) {
        const auto& [list, id, column] = entry;
        const std::string owner = list.empty() ? "" : list + "/" + id + "/";
        if (!value.path.starts_with(owner) || value.item.empty() != list.empty()) return false;
        const std::string rest = value.path.substr(owner.size());
        return replaced(rest, "/", "_") == column || (rest.ends_with("/" + column) && split(rest, "/").size() > 2);
    });
}

}  // namespace

std::vector<CaseValue> assumedValues(const Json& caseFile, const CaseSchema& schema) {
    std::map<std::string, Json> listed;
    for (const Json& entry : member(caseFile, assumedKey)) listed[textAt(entry, "input")] = member(entry, "value");
    std::vector<CaseValue> values = listed.empty() ? std::vector<CaseValue>() : valuesOf(caseFile, schema);
    std::erase_if(values, [&](const CaseValue& value) {
        const auto entry = listed.find(value.path);
        return entry == listed.end() || !entry->second.is_number() || entry->second != caseFile.at(value.place);
    });
    return values;
}

std::set<std::string> assumedPlaces(const Json& caseFile, const CaseSchema& schema) {
    std::set<std::string> places;
    for (const CaseValue& value : assumedValues(caseFile, schema)) places.insert(value.place.to_string());
    return places;
}

Json::json_pointer placeOf(const ItemRef& item) {
    return item.isCase() ? Json::json_pointer() : Json::json_pointer() / item.list / item.index;
}

bool liesUnder(const CaseValue& value, const Json::json_pointer& place) {
    return place.empty() ? value.item.empty() : (value.place.to_string() + "/").starts_with(place.to_string() + "/");
}

void markAssumed(Json& caseFile, const CaseSchema& schema, const std::vector<Json::json_pointer>& places) {
    if (places.empty()) return;
    const std::set<std::string> known = assumedPlaces(caseFile, schema);
    listAssumed(caseFile, schema, [&](const CaseValue& value) {
        return known.contains(value.place.to_string()) ||
               std::ranges::any_of(places, [&](const auto& place) { return liesUnder(value, place); });
    });
}

void confirmAssumed(Json& caseFile, const CaseSchema& schema, const std::function<bool(const CaseValue&)>& isChosen) {
    if (!caseFile.contains(assumedKey)) return;
    const std::set<std::string> known = assumedPlaces(caseFile, schema);
    listAssumed(caseFile, schema,
                [&](const CaseValue& value) { return known.contains(value.place.to_string()) && !isChosen(value); });
}

void dropStaleAssumed(Json& caseFile, const CaseSchema& schema) {
    confirmAssumed(caseFile, schema, [](const CaseValue&) { return false; });
}

void keepingAssumed(Json& caseFile, const CaseSchema& schema, const std::function<void()>& rename) {
    const std::set<std::string> known = assumedPlaces(caseFile, schema);
    rename();
    if (!known.empty())
        listAssumed(caseFile, schema, [&](const CaseValue& value) { return known.contains(value.place.to_string()); });
}

void settleAssumed(Json& caseFile, const CaseSchema& schema, const StatedValues& stated, Notes& notes) {
    for (const CaseValue& value : assumedValues(caseFile, schema)) {
        Json& item = caseFile[value.place.parent_pointer()];
        const std::vector<std::string>& successors = value.attribute->supersededBy;
        const auto given =
            std::ranges::find_if(successors, [&](const auto& key) { return !member(item, key).empty(); });
        if (given == successors.end()) continue;
        item.erase(value.attribute->key);
        notes.push_back(fmt::format("{}: its {} takes the place of the assumed {}.",
                                    value.item.empty() ? "The case" : value.item, *given, value.attribute->key));
    }
    confirmAssumed(caseFile, schema, [&](const CaseValue& value) { return isStatedBy(value, stated); });
}

Table assumedTable(const Json& caseFile, const CaseSchema& schema) {
    Table table{
        assumedKey, "Assumed values", {{"item", "Item"}, {"input", "Input"}, {"value", "Value", NumberKind::Mixed}}};
    for (const CaseValue& value : assumedValues(caseFile, schema))
        table.rows.push_back(
            {value.item.empty() ? "case" : value.item, value.label, caseFile.at(value.place).get<double>()});
    return table;
}

Tables withAssumedTable(Tables tables, const Json& caseFile, const CaseSchema& schema) {
    if (Table table = assumedTable(caseFile, schema); !table.rows.empty()) tables.push_back(std::move(table));
    return tables;
}

}  // namespace crudeline
