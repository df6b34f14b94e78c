#pragma once

#include <list>

#include "field/simulation/scaled_field.h"
#include "solvers/field/tasks.h"
#include "solvers/search/search.h"

namespace crudeline::field {

/// Bounds a field by branching on its relaxation with envelopes, by turns on several cores. Each turn takes some of the
/// best open nodes, and brings back those that it leaves open.
///
/// Where wells or appraisals reveal outcomes, there is a tree for each period in which the first of them does so, and
/// one for all later periods, which is split in turn while its bound is the highest.
class SharedTree {
public:
    SharedTree(const ScaledField& field, search::Search& search, int mostCores);

    /// Starts a turn, and leaves nodes for as many as `cores` at a time. False where none is waiting, or so many
    /// turns are under way.
    bool startTurn(int cores);

    int running() const;
    bool hasEnded() const { return running() == 0 && !hasWaitingNodes(); }
    /// Whether nodes wait for a core that would otherwise hold the bound up to the end.
    bool needsCore() const {
        return hasWaitingNodes() && (running() == 0 || (isInLastTurns_ && running() < count(turns_)));
    }

private:
    struct Part {
        TreeTask::Revealing revealing;
        optim::Frontier waiting = {};
        int turns = 0;
        bool hasCrashed = false;
    };

    double worthBranchingAbove() const;
    /// A tree that is well below this bound does not matter yet.
    double mattersAbove(double bound) const;
    double waitingBound(const Part& part) const;
    bool hasWaitingNodes() const;
    bool willSplit(const Part& part) const;
    Part& bestPart();
    void reportWaiting() const;

    const ScaledField& field_;
    search::Search& search_;
    std::list<Part> parts_;
    /// By core, which is a share of the reported bound: that of the nodes in a turn, when it began. A further share is
    /// for those that wait.
    std::vector<std::optional<double>> turns_;
    bool isInLastTurns_ = false;
};

}  // namespace crudeline::field
