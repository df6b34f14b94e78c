#include "schema/scaling.h"

#include "common/text.h"

namespace crudeline {
namespace {

class Scaling {
public:
    Scaling(const Json& caseFile, const CaseSchema& schema, const UnitSizes& units)
        : case_(caseFile), schema_(schema), units_(units) {}

    void scaleItem(Json& item, const Attributes& attributes) const {
        for (const Attribute& attribute : attributes) {
            // Write out a default such as 3 hours, because it cannot be derived from the new, unnamed unit of time.
            if (attribute.derived && attribute.derived->isDuration && !item.contains(attribute.key))
                item[attribute.key] = attribute.defaultFor(item, case_);
            if (member(item, attribute.key).is_null()) continue;
            Json& value = item[attribute.key];
            if (attribute.type == ValueType::Group)
                scaleItem(value, attribute.parts);
            else if (attribute.type == ValueType::Records)
                for (Json& record : value) scaleItem(record, attribute.parts);
            else if (attribute.compounds)
                value = std::pow(1 + value.get<double>(), units_.time) - 1;
            else if (const std::string& unit = unitOf(attribute, item); !unit.empty())
                divide(value, units_.sizeOf(unit));
        }
    }

private:
    const std::string& unitOf(const Attribute& attribute, const Json& item) const {
        if (attribute.unitFrom.empty()) return attribute.unit;
        const std::string key = textAt(item, attribute.unitFrom);
        if (const Attribute* named = findAttribute(schema_.top, key)) return named->unit;
        for (const ItemKind& kind : schema_.lists)
            if (const Attribute* named = findAttribute(kind.attributes, key)) return named->unit;
        throw std::logic_error("no attribute table lists the key " + key);
    }

    static void divide(Json& value, double size) {
        if (value.is_number()) value = value.get<double>() / size;
        if (value.is_structured())
            for (Json& part : value) divide(part, size);
    }

    const Json& case_;
    const CaseSchema& schema_;
    const UnitSizes& units_;
};

}  // namespace

double UnitSizes::sizeOf(std::string_view pattern) const {
    int depth = 0;
    for (size_t at = pattern.size(); at-- > 0;) {
        depth += pattern[at] == ')' ? 1 : pattern[at] == '(' ? -1 : 0;
        if (depth == 0 && pattern[at] == '/') return sizeOf(pattern.substr(0, at)) / sizeOf(pattern.substr(at + 1));
    }
    if (pattern.starts_with('(')) return sizeOf(pattern.substr(1, pattern.size() - 2));
    constexpr std::string_view times = "·";
    if (const size_t at = pattern.find(times); at != std::string_view::npos)
        return sizeOf(pattern.substr(0, at)) * sizeOf(pattern.substr(at + times.size()));
    for (const auto& [name, size] : {std::pair("1", 1.0),
                                     {"volume", volume},
                                     {"gas", gas},
                                     {"time", time},
                                     {"money", money},
                                     {"pressure", pressure}})
        if (pattern == name) return size;
    throw std::logic_error("there is no quantity named " + std::string(pattern));
}

Json inUnits(const Json& caseFile, const CaseSchema& schema, const UnitSizes& units) {
    Json scaled = Json::object();
    for (const auto& entry : caseFile.items())
        if (std::ranges::count(savedResultKeys, entry.key()) == 0 && entry.key() != "units" &&
            entry.key() != "start_date")
            scaled[entry.key()] = entry.value();
    const Scaling scaling(caseFile, schema, units);
    scaling.scaleItem(scaled, schema.top);
    for (const ItemKind& kind : schema.lists)
        if (scaled.contains(kind.list))
            for (Json& item : scaled[kind.list]) scaling.scaleItem(item, kind.attributes);
    return scaled;
}

}  // namespace crudeline
