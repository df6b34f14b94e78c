#pragma once

#include <algorithm>
#include <functional>

#include "common/json.h"

namespace crudeline::ui {

/// What an editor shows: one value for each selected item. The value is null if the item does not set it.
struct ShownValues {  // NOLINT(bugprone-exception-escape): moving a Json does not throw.
    std::vector<Json> each;
    /// True if the number is an assumed value in any of the items. For a compound value, an object of such flags.
    Json assumed = {};
    /// The default of an unset value, if it is derived from the item and is the same for all the items.
    Json derivedDefault = {};

    bool differ() const { return std::ranges::adjacent_find(each, std::not_equal_to()) != each.end(); }
    /// Returns the value that all items share, or null if they differ.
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

/// An edit, as a function from an item's old value to its new value. Parts that the user did not touch are kept, even
/// if they differ between the items.
using ValueChange = std::function<Json(Json)>;

}  // namespace crudeline::ui
