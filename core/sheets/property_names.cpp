#include "sheets/property_names.h"

#include "common/quality_units.h"
#include "common/text.h"
#include "sheets/cell_reading.h"
#include "sheets/table_shapes.h"

namespace crudeline {
namespace {

/// The usual properties come first.
constexpr std::array propertySynonyms{"API; °API; API gravity; gravity",
                                      "sulfur; S; total sulfur; sulfur content",
                                      "TAN; total acid number; acid number; acidity; neutralization number; "
                                      "neutralisation number; neutralization number TAN; total acid number TAN",
                                      "viscosity; kinematic viscosity; KV",
                                      "RVP; Reid vapour pressure; Reid vapor pressure; vapour pressure; vapor pressure",
                                      "pour point; pour",
                                      "nitrogen; total nitrogen",
                                      "nickel; Ni",
                                      "vanadium; V"};
constexpr int usualProperties = 3;

int synonymsOf(const std::string& name) {
    static const std::map<std::string, int> groups = [] {
        std::map<std::string, int> all;
        for (const int g : indices(propertySynonyms))
            for (const std::string& synonym : split(propertySynonyms.at(g), ";")) all.emplace(simplified(synonym), g);
        return all;
    }();
    const auto found = groups.find(simplified(name));
    return found == groups.end() ? -1 : found->second;
}

}  // namespace

std::vector<std::string> namesOfProperty(const std::string& id, const Json& caseFile) {
    const std::string bare = splitOffQualifiers(id.substr(0, id.find(" ("))).first;
    const int group = unitOfProperty(caseFile, id) == "API" && isUsualProperty(bare) ? 0 : synonymsOf(bare);
    std::vector<std::string> names = split(group >= 0 ? propertySynonyms.at(group) : "", ";");
    names.insert(names.begin(), {id, bare, bare + " content", "total " + bare, bare + " yield"});
    return names;
}

bool seemsAProperty(const std::string& name, const std::string& unit) {
    return !simplified(name).empty() &&
           (isQualityUnit(Qualifiers::of(unit).unit) || (name.size() > 1 && synonymsOf(name) >= 0));
}

bool isUsualProperty(const std::string& name) {
    return synonymsOf(name) >= 0 && synonymsOf(name) < usualProperties;
}

}  // namespace crudeline
