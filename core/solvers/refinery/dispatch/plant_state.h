#pragma once

#include "common/random.h"
#include "solvers/refinery/plant/scaled_plant.h"

namespace crudeline::refinery {

using Indices = std::vector<double>;  ///< A blend's value of each blending index.

/// The plant as it is run forward. What starts is booked whole at once, and keeps its tanks and its line until it ends.
struct PlantState {
    struct TankNow {
        double level = 0;
        Indices blend;
        double busyUntil = 0;
        double settledAt = 0;
    };
    struct CduNow {
        double rate = 0;
        double fedUntil = 0;
        int tank = -1;
        std::vector<double> qualities;  ///< Of its last run, in the units of their indices. NaN before the first.
    };
    struct Call {
        int parcel = 0;
        double unloaded = 0;  ///< Of that parcel.
        double busyUntil = 0;
        int transfers = 0;
    };
    struct Flow {
        int pipe;
        int parcel;
        Range time;
        double volume;
    };

    const ScaledPlant* plant;
    double now = 0;
    std::vector<TankNow> tanks = {};
    std::vector<CduNow> cdus = {};
    std::vector<Call> calls = {};
    std::vector<double> lineBusyUntil = {};
    std::vector<Flow> flows = {};
    double fault = 0;  ///< About the volume by which limits are broken.
    double money = 0;

    double available(int tank) const { return tanks[tank].level - plant->tanks[tank].minLevel; }
    double room(int tank) const { return plant->tanks[tank].capacity - tanks[tank].level; }
    /// How long the pipe can flow from now on: 0 while it is closed, or its line or one of its tanks is taken.
    double freeFor(int pipe) const;
    double marginOf(const Indices& blend) const { return plant->marginIndex < 0 ? 0 : blend[plant->marginIndex]; }
    /// By how much a blend is off the CDU's limits in this span, and a step too far from these qualities.
    double offLimits(int cdu, const FeedSpan& span, const Indices& blend) const;
    double offSteps(int cdu, const Indices& blend) const;
    /// The rate at which the CDU runs in this span.
    double rateIn(int cdu, const FeedSpan& span) const;

    void book(const Flow& flow, const Indices& blend);
};

double excessOver(const BlendLimits& limits, const Indices& blend);
double qualityIn(const ScaledPlant& plant, const Indices& blend, int property);

/// Each starts what it can at the present time. They have a file each.
void startRuns(PlantState& state);
void startUnloadings(PlantState& state, Random& random);
void startRefills(PlantState& state, Random& random);

}  // namespace crudeline::refinery
