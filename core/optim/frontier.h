#pragma once

#include <vector>

#include "common/numbers.h"

/// Where a branch and bound stands, as plain data, so that other processes can go on with it, or with a part of it.
namespace crudeline::optim {

struct BoundChange {
    int variable = 0;
    float low = 0;
    float high = 0;
    static constexpr int members = 3;

    /// Rounded outwards.
    static BoundChange on(int variable, Range range);
};

struct OpenNode {
    double bound = infinity;
    std::vector<BoundChange> limits = {};
    static constexpr int members = 2;
};

/// By how much branching on a variable has lowered the bound, on each side, for each unit of distance.
struct PseudoCost {
    int variable = 0;
    int side = 0;
    double loss = 0;
    static constexpr int members = 3;
};

struct Frontier {
    std::vector<OpenNode> open = {OpenNode{}};
    double closed = -infinity;  ///< Bounds all that is in no open node.
    std::vector<PseudoCost> pseudoCosts = {};
    static constexpr int members = 3;

    double bound() const;
    size_t limits() const;

    /// Takes out one in so many of the open nodes, from the best on.
    Frontier deal(int ways);
    void join(Frontier other);
};

}  // namespace crudeline::optim
