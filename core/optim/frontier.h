#pragma once

#include <vector>

#include "common/numbers.h"

/// The state of a branch and bound as plain data, so that other processes can continue all or part of it.
namespace crudeline::optim {

struct BoundChange {
    int variable = 0;
    float low = 0;
    float high = 0;

    /// Rounds the range outwards to single precision.
    static BoundChange on(int variable, Range range);
};

struct OpenNode {
    double bound = infinity;
    std::vector<BoundChange> limits = {};
};

/// How much branching on a variable has lowered the bound on one side, per unit of distance.
struct PseudoCost {
    int variable = 0;
    int side = 0;
    double loss = 0;
};

struct Frontier {
    std::vector<OpenNode> open = std::vector<OpenNode>(1);
    double closed = -infinity;  ///< An upper bound on all solutions outside the open nodes.
    std::vector<PseudoCost> pseudoCosts = {};

    double bound() const;
    size_t limits() const;

    /// Removes and returns every `ways`-th open node, starting with the best.
    Frontier splitOff(int ways);
    void join(Frontier other);
};

}  // namespace crudeline::optim
