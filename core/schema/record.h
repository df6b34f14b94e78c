#pragma once

#include <map>

#include "common/json.h"
#include "schema/attributes.h"

namespace crudeline {

/// Typed access to one item of a case that has passed checkAgainstSchema. Defaults come from the attribute table.
class Record {
public:
    /// Derived defaults are computed from `caseFile`. If it is null, the item is the case itself.
    Record(const Json& item, const Attributes& attributes, const Json* caseFile = nullptr)
        : item_(&item), attributes_(&attributes), case_(caseFile != nullptr ? caseFile : &item) {}

    /// The items of one list of the case.
    static std::vector<Record> list(const Json& caseFile, const CaseSchema& schema, const std::string& list);

    const Json& json() const { return *item_; }
    bool has(const std::string& key) const { return !value(key).is_null(); }
    const Json& value(const std::string& key) const;
    /// Returns the text under the key. An omitted choice gives its default.
    std::string text(const std::string& key) const;
    std::vector<std::string> texts(const std::string& key) const;
    /// Returns the position of the chosen value among the attribute's options.
    int choice(const std::string& key) const;
    bool flag(const std::string& key) const;
    Range range(const std::string& key) const;
    std::vector<Range> intervals(const std::string& key) const;
    std::vector<double> numbers(const std::string& key) const;
    std::vector<Record> records(const std::string& key) const;
    Record group(const std::string& key) const { return {value(key), attribute(key).parts, case_}; }

    /// Returns the stated number, or else its default. Returns nothing if there is neither, or if the limit is lifted.
    std::optional<double> effectiveValue(const std::string& key) const;
    /// These two return 0 if the key has neither a value nor a default.
    double number(const std::string& key) const;
    int whole(const std::string& key) const;

    /// These two return infinity or `unlimited` if the key sets no limit.
    double limit(const std::string& key) const;
    int wholeLimit(const std::string& key) const;

    /// One value for each period.
    std::vector<double> series(const std::string& key, int periods, double missing = 0) const;

private:
    const Attribute& attribute(const std::string& key) const;

    const Json* item_;
    const Attributes* attributes_;
    const Json* case_;
};

/// The count that stands for "no limit".
inline constexpr int unlimited = 1'000'000'000;

Range toRange(const Json& pair);

/// Positions by id, for resolving references.
template <class Items>
std::map<std::string, int> positionsById(const Items& items) {
    std::map<std::string, int> positions;
    for (const auto& item : items) positions.emplace(item.id, static_cast<int>(positions.size()));
    return positions;
}

}  // namespace crudeline
