#pragma once

#include <vector>

#include "common/numbers.h"

/// Where a branch and bound stands, as plain data, so that other processes can go on with it, or with a part of it.
namespace crudeline::optim {

struct BoundChange {
    int variable = 0;
    float low = 0;
    float high = 0;

    /// Rounded outwards.
    static BoundChange on(int variable, Range range);
};

struct OpenNode {
    double bound = infinity;
    std::vector<BoundChange> limits = {};
};

/// By how much branching on a variable has lowered the bound, on each side, for each unit of distance.
struct PseudoCost {
    int variable = 0;
    int side = 0;
    double loss = 0;
};

struct Frontier {
    std::vector<OpenNode> open = std::vector<OpenNode>(1);
    double closed = -infinity;  ///< Bounds all that is in no open node.
    std::vector<PseudoCost> pseudoCosts = {};

    double bound() const;
    size_t limits() const;

    /// Takes out one in so many of the open nodes, from the best on.
    Frontier deal(int ways);
    void join(Frontier other);
};

}  // namespace crudeline::optim
