#pragma once

#include "schema/rule_keys.h"
#include "solvers/refinery/plant/blend_rows.h"

namespace crudeline::refinery {

struct EventOptions {
    int events = 3;
    bool eventAverage = false;  ///< Prices inventory by the mean over events instead of exactly.
    bool strengtheningCuts = true;
};

/// A possible transfer through a pipe in one event.
struct EventTransfer {
    int pipe;
    int parcel;
    int event;
    optim::Var on, volume, start, end;
    Mix carried;
};

/// The continuous-time model of Tan (2009), as in docs/refinery-models.md. Each tank has its own events. In each event
/// it first receives, then settles, then sends.
struct EventModel {
    optim::Model model;
    std::vector<EventTransfer> transfers;

    Schedule scheduleOf(const ScaledPlant& plant, const optim::Values& values) const;
};

EventModel buildEventModel(const ScaledPlant& plant, const EventOptions& options);

/// The rules that every solution of the model keeps.
RuleKeys eventModelKeys();

/// False if the model is stricter than the rules. Its bound then does not hold even for its number of events.
bool eventModelIsExact(const ScaledPlant& plant);

/// Fewer events than this cannot feed the CDUs.
int fewestEvents(const ScaledPlant& plant);

}  // namespace crudeline::refinery
