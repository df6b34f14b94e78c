#pragma once

#include "field/plan.h"

namespace crudeline::field {

/// What stands in the field, and what it has produced, at the start of a period.
struct FieldState {
    struct WellState {
        int pipe = -1;       ///< -1 until its drilling starts.
        int since = 0;       ///< The period of that.
        double drilled = 0;  ///< The time from which it can flow.
        double produced = 0;
        double rate = 0;  ///< In the last period that was played.
        bool hasOpened = false;
    };
    struct PlatformState {
        int usableFrom = unlimited;
        int until = unlimited;
        int trunk = -1;
        double capacity = 0;
        int expandedFrom = unlimited;
        double added = 0;
        double peak = 0;           ///< Of its oil rate, less what an expansion takes.
        double peakExpanded = 0;   ///< Of its whole oil rate, once it is expanded.
        int idleFrom = 0;          ///< The period after the last one in which anything passed it.
        bool isConnected = false;  ///< In the last period that was played, it and all after it were in service.

        bool runsIn(int period) const { return usableFrom <= period && period < until; }
        double addedIn(int period) const { return period >= expandedFrom ? added : 0; }
    };

    std::vector<WellState> wells;
    std::vector<PlatformState> platforms;
    std::vector<double> produced;  ///< By reservoir.

    static FieldState atStart(const Case& field);
    /// The same with all that a plan is going to build.
    static FieldState builtBy(const Case& field, const Plan& plan);

    /// Whether the well has been open by the end of a period, but for any abandonment.
    bool hasOpenedBy(const Case& field, int well, int period) const;
};

}  // namespace crudeline::field
