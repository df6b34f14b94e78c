#pragma once

#include <cmath>
#include <cstdint>
#include <random>

#include "common/indices.h"

namespace crudeline {

/// A seeded random generator that gives the same results with every standard library.
class Random {
public:
    explicit Random(std::uint64_t seed) : engine_(seed) {}

    /// Returns an integer from 0 up to but not including `limit`.
    int below(int limit) { return static_cast<int>(engine_() % static_cast<std::uint64_t>(limit)); }
    double fraction() { return static_cast<double>(engine_() >> 11U) * 0x1p-53; }
    double between(double low, double high) { return low + (high - low) * fraction(); }
    bool chance(double probability) { return fraction() < probability; }

    /// Draws the largest worsening that a step of simulated annealing accepts at this temperature.
    double tolerance(double temperature) { return -temperature * std::log(1 - fraction()); }

    template <class Items>
    auto pick(const Items& items) {
        return items[below(count(items))];
    }

    /// Picks an item from pairs of an item and its probability in percent.
    template <class Pairs>
    auto pickByShare(const Pairs& shares) {
        int draw = below(100);
        for (const auto& [item, share] : shares)
            if ((draw -= share) < 0) return item;
        return shares.back().first;
    }

    template <class Items>
    void shuffle(Items& items) {
        for (int i = count(items) - 1; i > 0; --i) std::swap(items[i], items[below(i + 1)]);
    }

private:
    std::mt19937_64 engine_;
};

}  // namespace crudeline
