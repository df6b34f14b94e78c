#include "common/units.h"

#include <array>

namespace crudeline {

Units Units::of(const Json& caseFile) {
    const Json& units = member(caseFile, "units");
    return {textAt(units, "volume"), textAt(units, "gas"), textAt(units, "time"), textAt(units, "money"),
            textAt(units, "pressure")};
}

std::string Units::label(const std::string& pattern) const {
    const std::array<std::pair<std::string_view, const std::string*>, 5> words{
        {{"volume", &volume}, {"gas", &gas}, {"time", &time}, {"money", &money}, {"pressure", &pressure}}};
    std::string text;
    for (std::string_view rest = pattern; !rest.empty();) {
        const auto* word = std::ranges::find_if(words, [&](const auto& w) { return rest.starts_with(w.first); });
        if (word != words.end() && word->second->empty()) return {};
        text += word == words.end() ? rest.substr(0, 1) : *word->second;
        rest.remove_prefix(word == words.end() ? 1 : word->first.size());
    }
    return text;
}

std::string Units::heading(const std::string& title, const std::string& pattern) const {
    const std::string unit = label(pattern);
    return unit.empty() ? title : title + " (" + unit + ")";
}

}  // namespace crudeline
