#pragma once

#include "field/plan.h"

namespace crudeline::field {

/// The wish to appraise, to drill a well, or to order or expand a platform: carried out in `period`, or as soon after
/// it as the rules allow.
struct PlannedAction {
    int period = unlimited;
    int pipe = -1;
    double ceiling = 0;      ///< A platform takes no more than this, and is sized to the peak that it then sees.
    int closes = unlimited;  ///< When a platform is abandoned.

    /// The rest is for a well under continuous timing.
    int mobilises = unlimited;  ///< An earlier period, in which a rig moves to its platform.
    int rig = -1;               ///< -1 for the one that can start first.
    double turn = 0;            ///< Of the wells that are due, the lowest is drilled first. It is about a time.

    bool isSet() const { return period != unlimited; }
    bool operator==(const PlannedAction&) const = default;

    /// Moves it in time as a whole. It is given up where that is past the last period.
    void shift(int by, int periods);
};

/// What one scenario wants to build: a wish for each well, then for each platform, and where any can be expanded, for
/// each platform's expansion. Those for the appraisals count back from the end.
struct Design {
    std::vector<PlannedAction> actions;
    int wells = 0;
    int platforms = 0;

    PlannedAction& well(int w) { return actions[w]; }
    PlannedAction& platform(int n) { return actions[wells + n]; }
    PlannedAction& expansion(int n) { return actions[wells + platforms + n]; }
    int placeOfAppraisal(int a) const { return count(actions) - 1 - a; }
    PlannedAction& appraisal(int a) { return actions[placeOfAppraisal(a)]; }
    const PlannedAction& appraisal(int a) const { return actions[placeOfAppraisal(a)]; }
    const PlannedAction& well(int w) const { return actions[w]; }
    const PlannedAction& platform(int n) const { return actions[wells + n]; }
    const PlannedAction& expansion(int n) const { return actions[wells + platforms + n]; }
};

Design designOf(const Case& field, const Plan& plan);

}  // namespace crudeline::field
