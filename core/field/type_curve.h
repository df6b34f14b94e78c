#pragma once

#include <vector>

#include "common/numbers.h"

namespace crudeline::field {

struct Arps {
    double initialRate = 0;
    double decline = 0;  ///< Nominal.
    double b = 0;        ///< 0 is exponential, and 1 harmonic.

    bool operator==(const Arps&) const = default;
};

struct ProfilePoint {
    double time = 0;
    double rate = 0;

    bool operator==(const ProfilePoint&) const = default;
};

/// The rate of a well that is never choked, by the time for which it has flowed: its age.
class TypeCurve {
public:
    explicit TypeCurve(Arps arps) : arps_(arps) {}
    /// Straight between the points, which start at time 0, and nothing after the last.
    explicit TypeCurve(std::vector<ProfilePoint> profile);

    const Arps& arps() const { return arps_; }
    /// Empty for an Arps curve.
    const std::vector<ProfilePoint>& profile() const { return profile_; }

    /// With each rate times this.
    TypeCurve scaled(double factor) const;

    double rateAt(double age) const;
    double producedBy(double age) const;
    /// The last age at which it has produced no more than this. Infinite where it never produces more.
    double ageAt(double produced) const;
    /// The most that a well which has produced so much gives in a further flowing time.
    double volumeAfter(double produced, double time) const;

    /// All that it ever produces. Infinite for an Arps curve that does not decline, or has a b of 1 or more.
    double ultimateRecovery() const;
    double highestRate() const;
    bool neverRises() const;
    bool isExponential() const { return profile_.empty() && (arps_.b == 0 || arps_.decline == 0); }

    bool operator==(const TypeCurve&) const = default;

private:
    /// The point that starts the profile's segment with this age.
    int segmentAt(double age) const;

    Arps arps_;
    std::vector<ProfilePoint> profile_;
    std::vector<double> produced_;  ///< By each point of the profile.
};

}  // namespace crudeline::field
