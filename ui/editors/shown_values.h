#pragma once

#include <algorithm>
#include <functional>

#include "common/json.h"

namespace crudeline::ui {

/// What an editor shows: a value for each selected item, which is null where that leaves it out.
struct ShownValues {  // NOLINT(bugprone-exception-escape): moving a Json does not throw.
    std::vector<Json> each;
    /// True for a number that is only assumed in one of the items. For a value with parts, an object with those of
    /// them.
    Json assumed = {};
    /// What holds where the value is left out, if that depends on the item and is the same for all.
    Json derivedDefault = {};

    bool differ() const { return std::ranges::adjacent_find(each, std::not_equal_to()) != each.end(); }
    /// Null where they differ.
    Json common() const { return each.empty() || differ() ? Json() : each.front(); }

    template <class Pick>
    ShownValues part(const Pick& pick) const {
        ShownValues parts;
        for (const Json& value : each) parts.each.push_back(pick(value));
        return parts;
    }
    ShownValues under(const std::string& key) const {
        return {part([&](const Json& value) { return member(value, key); }).each, member(assumed, key)};
    }
    ShownValues at(size_t index) const {
        return {part([&](const Json& value) { return index < value.size() ? value[index] : Json(); }).each,
                member(assumed, std::to_string(index))};
    }
};

/// What the user has done, as the new value that it makes of any one item's old value. So what was not touched stays,
/// even where the items differ in it.
using ValueChange = std::function<Json(Json)>;

}  // namespace crudeline::ui
