#include "study/file_reference.h"

#include <fmt/format.h>

#include <array>

#include "study/study.h"

namespace crudeline {
namespace {

std::string shapeOf(const Attribute& attribute) {
    constexpr std::array shapes{"id",
                                "text",
                                "number",
                                "whole number",
                                "true or false",
                                "one of {}",
                                "an id from {}",
                                "ids from {}",
                                "pair",
                                "series",
                                "list of numbers",
                                "a number for each of {}",
                                "a pair for each of {}",
                                "list of pairs",
                                "list",
                                "object",
                                "date"};
    return fmt::format(fmt::runtime(shapes.at(static_cast<size_t>(attribute.type))),
                       fmt::format("`{}`", fmt::join(attribute.options, "`, `")));
}

std::string defaultOf(const Attribute& attribute) {
    if (attribute.isRequired) return "**required**";
    if (attribute.derived) return attribute.derived->words;
    if (const Json choice = attribute.defaultFor({}, {}); choice.is_string())
        return "`" + choice.get<std::string>() + "`";
    if (!attribute.fallback) return attribute.limitSide == LimitSide::None ? "" : noLimitWords;
    if (attribute.type == ValueType::Flag) return *attribute.fallback != 0 ? "true" : "false";
    return readable(*attribute.fallback);
}

std::string usualSizesOf(const Attribute& attribute) {
    if (!attribute.plausible) return {};
    const auto [low, high] = *attribute.plausible;
    return (low > 0 ? readable(low) + " to " : "up to ") + readable(high);
}

std::string referenceRows(const Attributes& attributes, const std::string& prefix) {
    std::string rows;
    for (const Attribute& a : attributes)
        rows += fmt::format("| `{}{}` | {} | {} | {} | {} | {} |\n", prefix, a.key, shapeOf(a), a.unit, defaultOf(a),
                            usualSizesOf(a), a.help) +
                referenceRows(a.parts, prefix + a.key + ".");
    return rows;
}

std::string referenceTable(const std::string& heading, const Attributes& attributes) {
    return "\n" + heading + "\n\n| key | value | unit | default | usual size | meaning |\n|---|---|---|---|---|---|\n" +
           referenceRows(attributes, "");
}

Json objectSchema(const Attributes& attributes);

Json valueSchema(const Attribute& attribute) {
    const Json text = {{"type", "string"}};
    Json number = {{"type", attribute.type == ValueType::Count ? "integer" : "number"}};
    number[attribute.excludesLow ? "exclusiveMinimum" : "minimum"] = attribute.allowed.low;
    number["maximum"] = attribute.allowed.high;
    if (attribute.limitSide != LimitSide::None) number["type"] = Json::array({number["type"], "null"});
    const auto listOf = [](const Json& items) { return Json{{"type", "array"}, {"items", items}}; };
    Json pair = listOf({{"type", Json::array({"number", "null"})}});
    pair.update({{"minItems", 2}, {"maxItems", 2}});
    switch (attribute.type) {
        case ValueType::Number:
        case ValueType::Count: return number;
        case ValueType::Flag: return {{"type", "boolean"}};
        case ValueType::Choice: return {{"enum", attribute.options}};
        case ValueType::References: return listOf(text);
        case ValueType::Range: return pair;
        case ValueType::Series: return {{"oneOf", Json::array({number, listOf(number)})}};
        case ValueType::NumberById: return {{"type", "object"}, {"additionalProperties", number}};
        case ValueType::RangeById: return {{"type", "object"}, {"additionalProperties", pair}};
        case ValueType::Numbers: return listOf(number);
        case ValueType::Intervals: return listOf(pair);
        case ValueType::Records: return listOf(objectSchema(attribute.parts));
        case ValueType::Group: return objectSchema(attribute.parts);
        default: return {{"type", "string"}};
    }
}

Json objectSchema(const Attributes& attributes) {
    Json schema = {{"type", "object"}, {"additionalProperties", false}, {"required", Json::array()}};
    for (const Attribute& attribute : attributes) {
        (schema["properties"][attribute.key] = valueSchema(attribute))["description"] = attribute.help;
        if (attribute.isRequired) schema["required"].push_back(attribute.key);
    }
    return schema;
}

}  // namespace

std::string caseFileReference() {
    std::string page = R"(# Case files

Written by `crudeline-cli reference` from the attribute tables.

A case is one JSON file with `"format": 2` and a `kind`, which is `"refinery"` or `"field"`. An optional `layout` gives
canvas positions, `[x, y]` by id. Ids are any text, and unique among the items on the canvas. A *pair* is `[low, high]`,
where `null` leaves a side open. A *series* is one number, or one for each period. A key that is left out has the
default of its row, whether the case was drawn, imported or typed. On a limit, `null` says that there is none, also
where the default is one. [Defaults](defaults.md) explains them, and how a file of format 1 is read. An import asks about a number
other than 0 outside its *usual size*. That is in kbbl, days and k$ for a refinery, and in MMbbl, Bscf, years, M$ and bar for a field.

The window saves the present plan under `result`, as [a result file](command-line.md#result-files) with a `case_digest`.
It is replayed on opening, and its bound counts only while the digest still fits the case. Each entry of `runs` is the
same with a `name`, and with the `case` that it was solved for. Those with `kept_as`, `previous solve` or `issued`, are
the two that the window keeps by itself. `sensitivity` holds the figures of the last sweep or tornado.

## Every case
)";
    const Attributes common = topAttributes({});
    page += referenceTable("At the top:", common);
    for (const CaseKind* caseKind : caseKinds()) {
        const CaseSchema* schema = &caseKind->schema();
        Attributes own = schema->top;
        std::erase_if(own, [&](const Attribute& attribute) { return findAttribute(common, attribute.key) != nullptr; });
        page += referenceTable(fmt::format("## A {}\n\nAt the top:", schema->kind), own);
        for (const ItemKind& kind : schema->lists)
            page += referenceTable(fmt::format("### `{}`", kind.list), kind.attributes);
    }
    return page;
}

Json caseFileSchema() {
    Json kinds = Json::array();
    for (const CaseKind* caseKind : caseKinds()) {
        const CaseSchema* schema = &caseKind->schema();
        Json top = objectSchema(schema->top);
        top["properties"].update({{"format", {{"const", formatVersion}}},
                                  {"kind", {{"const", schema->kind}}},
                                  {"layout", {{"type", "object"}}},
                                  {"result", {{"type", "object"}}},
                                  {"sensitivity", {{"type", "object"}}},
                                  {"runs", {{"type", "array"}}}});
        for (const char* key : {"format", "kind"}) top["required"].push_back(key);
        for (const ItemKind& kind : schema->lists)
            top["properties"][kind.list] = {{"type", "array"}, {"items", objectSchema(kind.attributes)}};
        kinds.push_back(std::move(top));
    }
    return {{"$schema", "http://json-schema.org/draft-07/schema#"},
            {"title", "Crudeline case"},
            {"oneOf", std::move(kinds)}};
}

}  // namespace crudeline
