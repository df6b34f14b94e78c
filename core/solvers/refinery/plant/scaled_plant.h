#pragma once

#include "refinery/schedule.h"

namespace crudeline::refinery {

/// Crude that enters the plant already mixed: a vessel's crude, or what a tank starts with.
/// It never comes apart, so tracking origins is both smaller and tighter than tracking crudes or properties.
struct Origin {
    Blend shares;
    double margin = 0;
    std::vector<double> properties;
    std::vector<double> weights;  ///< By property, as for a crude.
};

/// The case in units that suit the solvers: a horizon of 10, a largest tank of 10, and money of about 1 for each
/// volume. Every method works on this, so none depends on the size of the user's units.
struct ScaledPlant : Case {
    double timeUnit = 1;
    double volumeUnit = 1;
    double moneyUnit = 1;
    std::vector<double> propertyUnits;

    std::vector<Origin> origins;
    std::vector<int> initialOrigin;              ///< By tank; -1 for one that starts empty.
    std::vector<std::vector<int>> parcelOrigin;  ///< By vessel, then by parcel.
    std::vector<std::vector<int>> reach;         ///< By tank: the origins that can get there.

    /// Needs a file without problems.
    explicit ScaledPlant(const Json& caseFile);

    /// Whether the tank's demand is more than it starts with, so that it has to be lined up after a changeover.
    bool needsLaterLineup(const Tank& tank) const;

    /// The spans in which a CDU must be fed, cut wherever a kept feed or the frozen time starts or ends.
    std::vector<Range> feedSpans(const Cdu& cdu) const;

    /// The kept transfer that is under way in the pipe at this time, or null.
    const KeptTransfer* keptAt(int pipe, double time) const;

    bool mayHold(int tank, int origin) const;
    bool mayUnload(const Pipe& pipe, int parcel) const { return mayHold(pipe.to, parcelOrigin[pipe.from][parcel]); }

    /// The pipe's highest rate, or a very fast one where the case leaves it open.
    static double topRate(const Pipe& pipe);

    /// The most that one transfer can carry.
    double largestTransfer(const Pipe& pipe) const;

    /// A transfer in these units as one in the user's, without the solvers' noise in its last digits.
    Transfer toUser(const Pipe& pipe, int parcel, Range time, double volume) const;

private:
    void chooseUnits();
    void rescale(const Json& caseFile);
    void traceOrigins();
};

/// Sorts the transfers, and joins those that follow one another on a pipe at the same rate.
Schedule tidied(Schedule schedule);

}  // namespace crudeline::refinery
