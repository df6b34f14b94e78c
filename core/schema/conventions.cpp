#include "schema/conventions.h"

#include <fmt/format.h>

#include "common/indices.h"
#include "common/text.h"
#include "schema/assumed_values.h"
#include "schema/starting_values.h"

namespace crudeline {
namespace {

/// One convention, with the items of one list that use it.
struct CarriedConvention {
    const Attribute* attribute;
    std::vector<ItemRef> items;
};

bool carries(const Json& item, const Attribute& attribute, const Json& caseFile) {
    if (!item.contains(attribute.key)) return false;
    const Json convention = Json::parse(attribute.convention);
    const bool isDuration = attribute.derived && attribute.derived->isDuration;
    return item[attribute.key] == convention && (isDuration || attribute.defaultFor(item, caseFile) != convention);
}

std::vector<CarriedConvention> carriedConventions(const Json& caseFile, const CaseSchema& schema) {
    std::vector<CarriedConvention> carried;
    const auto examine = [&](const std::string& list, int items) {
        for (const Attribute& attribute : schema.attributesOf(list)) {
            CarriedConvention convention{&attribute, {}};
            for (const int i : upTo(attribute.convention.empty() ? 0 : items))
                if (carries(caseFile.at(placeOf({list, i})), attribute, caseFile))
                    convention.items.push_back({list, i});
            if (!convention.items.empty()) carried.push_back(std::move(convention));
        }
    };
    examine({}, 1);
    for (const ItemKind& kind : schema.lists) examine(kind.list, count(member(caseFile, kind.list)));
    return carried;
}

std::string valueInWords(const Json& value) {
    if (value.is_null()) return "unlimited";
    if (value.is_boolean()) return value == true ? "on" : "off";
    return value.is_string() ? '"' + lowered(choiceLabel(value)) + '"' : readable(value.get<double>());
}

}  // namespace

std::vector<std::string> conventionsIn(const Json& caseFile, const CaseSchema& schema) {
    std::vector<std::string> sentences;
    for (const auto& [attribute, items] : carriedConventions(caseFile, schema)) {
        std::string sentence =
            fmt::format("‘{}’ is {}", attribute->label, valueInWords(Json::parse(attribute->convention)));
        if (const ItemKind* kind = schema.findList(items.front().list))
            sentence += fmt::format(" for {} {}{}", items.size(), kind->singular, items.size() > 1 ? "s" : "");
        if (!attribute->isRequired)
            sentence += "; the default is " + (attribute->derived ? attribute->derived->words
                                                                  : valueInWords(attribute->defaultFor({}, caseFile)));
        sentences.push_back(sentence + ".");
    }
    return sentences;
}

void replaceConventions(Json& caseFile, const CaseSchema& schema) {
    for (const auto& [attribute, items] : carriedConventions(caseFile, schema))
        for (const ItemRef& item : items)
            if (attribute->isRequired)
                addStartingValue(caseFile, schema, item, attribute->key);
            else
                caseFile[placeOf(item)].erase(attribute->key);
}

}  // namespace crudeline
