#pragma once

#include "refinery/changes.h"
#include "refinery/schedule.h"
#include "solvers/refinery/plant/blend_limits.h"

namespace crudeline::refinery {

/// Crude that enters the plant already mixed: a vessel's crude, or what a tank or a stretch of a line starts with.
/// It never comes apart, so tracking origins is both smaller and tighter than tracking crudes or properties.
struct Origin {
    Blend shares;
    std::vector<double> indices = {};  ///< Its value of each blending index.
};

/// A stretch in which a CDU must be fed under the same limits.
struct FeedSpan {
    Range time;
    Range rate;
    BlendLimits limits;
    int campaign = -1;
};

/// The case in units that suit the solvers: a horizon of 10, a largest tank of 10, and money of about 1 for each
/// volume. Every method works on this, so none depends on the size of the user's units. Each pipe's rate is narrowed
/// to what its line, its tank and the turndown allow. In a campaign, the turndown of a feed may ask for more.
struct ScaledPlant : Case {
    double timeUnit = 1;
    double volumeUnit = 1;
    double moneyUnit = 1;

    std::vector<Origin> origins;
    std::vector<int> initialOrigin;              ///< By tank; -1 for one that starts empty.
    std::vector<std::vector<int>> parcelOrigin;  ///< By vessel, then by parcel.
    std::vector<std::vector<int>> reach;         ///< By tank: the origins that can get there.

    std::vector<std::vector<int>> fillOrigin;  ///< By line, then by slug.
    std::vector<std::vector<int>> lineReach;   ///< By line with a fill: the origins that can stand in it.

    int indexCount = 0;
    int marginIndex = -1;
    int stockValueIndex = -1;
    std::vector<QualityIndex> qualityIndices;  ///< By property. Set for those with a step, a flow limit or a target.
    std::vector<BlendLimits> tankLimits;
    std::vector<BlendLimits> bans;  ///< By tank: on what other tanks send it.

    /// By CDU. They are cut at its outages and campaigns, and wherever a kept feed or the frozen time starts or ends.
    std::vector<std::vector<FeedSpan>> feedSpans;
    /// By pipe: the outages of all that it uses, and the times at which it is forbidden, its tank is still settling
    /// from before the start, or its vessel is past its deadline.
    std::vector<Outages> closures;

    bool hasLongTransfers = false;  ///< Any pipe favours them.

    /// The issued transfers that the case still has a pipe and a parcel for, in the user's units.
    Schedule usableIssued;
    std::vector<std::vector<ChangePrices::Flow>> issuedOn;  ///< The same by pipe, in these units and in order of time.
    std::optional<ChangePrices> changePrices;               ///< Empty where changes are free.

    /// Needs a file without problems.
    explicit ScaledPlant(const Json& caseFile);

    /// The spans between a CDU's outages.
    std::vector<Range> runningSpans(const Cdu& cdu) const;
    /// The nearest to this time. The CDU must have one.
    const FeedSpan& feedSpanAt(int cdu, double time) const;

    /// Roughly, and within a range that suits a weight: it turns a time without feed into a volume.
    double usualFeedRate(int cdu, const FeedSpan& span) const {
        return std::clamp(std::min(span.rate.high, pipes[cdus[cdu].inlets.front()].rate.high), 1.0, 100.0);
    }

    /// Whether the tank's demand is more than it starts with, so that it has to be lined up after a changeover.
    bool needsLaterLineup(const Tank& tank) const;

    /// The kept transfer that is under way in the pipe at this time, or null.
    const KeptTransfer* keptAt(int pipe, double time) const;

    /// Whether anything is gained where a transfer on it goes on through several runs.
    bool favoursLongTransfers(const Pipe& pipe) const {
        return pipe.minVolume > 0 || pipe.minDuration > 0 || pipe.transferCost > 0 || changePrices ||
               (!pipe.fillsTank() && cdus[pipe.to].minRun > 0);
    }

    const std::vector<int>& originsEntering(const Pipe& pipe) const {
        return pipe.drainsTank() ? reach[pipe.from] : parcelOrigin[pipe.from];
    }
    const std::vector<int>& originsLeaving(const Pipe& pipe) const {
        return isFilled(pipe) ? lineReach[*pipe.line] : originsEntering(pipe);
    }

    bool mayHold(int tank, int origin) const;
    /// Through a filled line, the tank gets what stood in that.
    bool mayUnload(const Pipe& pipe, int parcel) const {
        return isFilled(pipe) || mayHold(pipe.to, parcelOrigin[pipe.from][parcel]);
    }

    /// The pipe's highest rate, or a very fast one where the case leaves it open.
    static double topRate(const Pipe& pipe);

    /// The most that one transfer can carry.
    double largestTransfer(const Pipe& pipe) const;

    /// The time that its cargo needs at the least, into its fastest tanks and through all its pipes and lines.
    double shortestCall(const Vessel& vessel) const;
    double fastestUnloading(const Vessel& vessel, int parcel) const;

    /// A transfer in these units as one in the user's, without the solvers' noise in its last digits.
    Transfer toUser(const Pipe& pipe, int parcel, Range time, double volume) const;
    /// Likewise for a sentence.
    std::string volumeText(double volume) const { return readable(volume * volumeUnit, units.volume, 4); }
    std::string timeText(double time) const { return when(time * timeUnit); }
    std::string durationText(double duration) const { return howLong(duration * timeUnit); }

private:
    void chooseUnits();
    void rescale(const Json& caseFile);
    void narrowRates();
    void closePipes();
    void traceOrigins();
    void spreadOrigins();
    void setBlendLimits();
    void sortIssued(const Schedule& inUserUnits);
    std::vector<FeedSpan> cutIntoSpans(const Cdu& cdu) const;
};

/// Whether a transfer with this rate, which starts then, is the same as one with that rate, which ends then.
bool flowsOn(double end, double rateBefore, double start, double rate);

/// Sorts the transfers, and joins those that follow one another on a pipe at the same rate.
Schedule tidied(Schedule schedule);

}  // namespace crudeline::refinery
