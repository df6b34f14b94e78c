#pragma once

#include "solvers/refinery/parameters.h"
#include "solvers/refinery/tasks.h"
#include "solvers/search/subsolver.h"

namespace crudeline::refinery {

/// Solves the event model with more and more events, while that gains. If the user has set the number of events, each
/// core solves that one model with its own seed.
class EventSearch : public search::Subsolver {
public:
    EventSearch(const ScaledPlant& plant, const search::SharedState& state,
                const EventModelParameters& parameters = {});

    bool hasTask() const override;
    search::Job makeTask(const search::Allowance& allowance) override;

private:
    void absorb(int events, Range answer);

    EventModelParameters parameters_;
    std::optional<int> askedEvents_;
    int firstEvents_;
    bool boundsItsEvents_;
    int eventsAtLastGain_ = firstEvents_;
    int boundedEvents_ = 0;
    double best_ = -infinity;
};

}  // namespace crudeline::refinery
