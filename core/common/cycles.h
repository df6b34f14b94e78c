#pragma once

#include <vector>

#include "common/indices.h"

namespace crudeline {

/// Finds a cycle among the items that a topological sort could not place, and returns it with its first item repeated
/// at the end. The result is empty if all items are `placed`. Every unplaced item waits for another unplaced item, so
/// following `waitsFor` must lead into a cycle.
template <class WaitsFor>
std::vector<int> findCycle(const std::vector<int>& placed, int items, const WaitsFor& waitsFor) {
    const auto isLeft = [&](int item) { return !contains(placed, item); };
    std::vector<int> way;
    for (const int item : upTo(items))
        if (way.empty() && isLeft(item)) way.push_back(item);
    if (way.empty()) return way;
    while (std::ranges::count(way, way.back()) == 1) {
        const std::vector<int> awaited = waitsFor(way.back());
        way.push_back(*std::ranges::find_if(awaited, isLeft));
    }
    way.erase(way.begin(), std::ranges::find(way, way.back()));
    return way;
}

}  // namespace crudeline
