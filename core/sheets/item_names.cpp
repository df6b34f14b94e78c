#include "sheets/item_names.h"

#include "common/text.h"
#include "schema/case_editing.h"

namespace crudeline {
namespace {

std::string looseName(const std::string& name) {
    // Programs that take a column of tank numbers for quantities write 101.0.
    const bool isWholeNumber = name.ends_with(".0") && name.find_first_not_of("0123456789") == name.size() - 2;
    return isWholeNumber ? name.substr(0, name.size() - 2)
                         : replaced(replaced(folded(name), "sulph", "sulf"), "-", " ");
}

class Respeller {
public:
    explicit Respeller(const Json& caseFile) : case_(caseFile) {}

    void respell(Json& item, const Attributes& attributes) {
        for (const Attribute& attribute : attributes) {
            if (member(item, attribute.key).is_null()) continue;
            if (attribute.type == ValueType::Records)
                for (Json& record : item[attribute.key]) respell(record, attribute.parts);
            if (attribute.type != ValueType::Reference && attribute.type != ValueType::References) continue;
            const ItemNames& names = names_.try_emplace(&attribute, case_, attribute.options).first->second;
            // This loop treats a single value as a list of one.
            for (Json& id : item[attribute.key])
                if (const auto meant = id.is_string() ? names.find(id) : std::nullopt) id = *meant;
        }
    }

private:
    const Json& case_;
    std::map<const Attribute*, ItemNames> names_;
};

}  // namespace

ItemNames::ItemNames(const Json& caseFile, const std::vector<std::string>& lists) {
    for (const std::string& id : idsIn(caseFile, lists))
        if (ids_.insert(id).second) byLooseName_.emplace(looseName(id), id);
}

std::optional<std::string> ItemNames::find(const std::string& written) const {
    if (ids_.contains(written)) return written;
    const auto [first, last] = byLooseName_.equal_range(ids_.empty() ? "" : looseName(written));
    return std::distance(first, last) == 1 ? std::optional(first->second) : std::nullopt;
}

void respellReferences(Json& caseFile, const CaseSchema& schema) {
    Respeller respeller(caseFile);
    for (const ItemKind& kind : schema.lists)
        if (caseFile.contains(kind.list))
            for (Json& item : caseFile[kind.list]) respeller.respell(item, kind.attributes);
}

}  // namespace crudeline
