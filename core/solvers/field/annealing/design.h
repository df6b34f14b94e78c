#pragma once

#include "field/plan.h"

namespace crudeline::field {

/// The wish to drill a well or to order a platform: carried out in `period`, or as soon after it as the rules allow.
struct Wish {
    int period = unlimited;
    int pipe = -1;
    double ceiling = 0;      ///< A platform takes no more than this, and is sized to the peak that it then sees.
    int closes = unlimited;  ///< When a platform is abandoned.

    bool isSet() const { return period != unlimited; }
    bool operator==(const Wish&) const = default;
};

/// What one scenario wants to build: a wish for each well, then for each platform.
struct Design {
    std::vector<Wish> wishes;
    int wells = 0;

    Wish& well(int w) { return wishes[w]; }
    Wish& platform(int n) { return wishes[wells + n]; }
    const Wish& well(int w) const { return wishes[w]; }
    const Wish& platform(int n) const { return wishes[wells + n]; }
};

Design designOf(const Case& field, const Plan& plan);

}  // namespace crudeline::field
