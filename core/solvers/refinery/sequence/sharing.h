#pragma once

#include <functional>

#include "solvers/refinery/sequence/sequence_model.h"

/// Rows for what several operations share: the places of a berth, or the flow of a line or a pump.
namespace crudeline::refinery {

/// From the start of one operation to the end of another.
struct Stay {
    int first;
    int last;
    bool lastsToHorizon = false;
};

/// At most `places` at once: each takes the place that comes free first. `keeps` lets one follow another in its place
/// without a row. A place stays taken for `turnaround` after each stay.
void sharePlaces(SequenceModel& x, const std::vector<Stay>& stays, int places,
                 bool (*keeps)(const SequenceModel&, int, int), double turnaround = 0);

/// The part of an operation that passes something shared.
struct Flow {
    int op;
    DualNumber volume;
};

DualNumber rateOf(const SequenceModel& x, const Flow& flow);

/// Flows that overlap at the point may go on doing so, where `fit` lets them and within `rate` together. All others
/// keep their order. So it is the moves that decide what runs side by side.
void shareRate(SequenceModel& x, std::vector<Flow> flows, double rate, Violation broken,
               const std::function<bool(const std::vector<Flow>&)>& fit);

}  // namespace crudeline::refinery
