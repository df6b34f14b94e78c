#pragma once

#include "solvers/refinery/events/event_model.h"

namespace crudeline::refinery {

/// The shared state with which the event model's row families are written.
struct EventRows {
    const ScaledPlant& plant;
    const EventOptions& options;
    optim::Model& model;
    const std::vector<EventTransfer>& transfers;

    /// The transfers on these pipes in one event, or in all.
    std::vector<const EventTransfer*> on(const std::vector<int>& pipes, std::optional<int> event = {}) const;
    optim::Var time(optim::Name name, double from = 0) const { return model.continuous(name, {from, plant.horizon}); }

    /// Adds first + gap ≤ second, which holds only if `condition` is 1.
    void addOrder(optim::Name name, const optim::Expr& first, const optim::Expr& second, const optim::Expr& condition,
                  double gap = 0) const {
        model.add(name, first + gap <= second + (plant.horizon + gap) * (1 - condition));
    }
};

optim::Expr volumeIn(const std::vector<const EventTransfer*>& transfers);

/// Parcels, berths and the costs of a call.
void addVesselRows(const EventRows& rows);

/// Balances, mixing, qualities and the order of a tank's events.
void addTankRows(const EventRows& rows, int tank);

/// Continuous feed and changeovers.
void addCduRows(const EventRows& rows);

}  // namespace crudeline::refinery
