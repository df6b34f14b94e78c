#include "refinery/planning/outturns.h"

#include <fmt/format.h>

#include "refinery/planning/actuals.h"
#include "refinery/planning/cargo_aboard.h"
#include "refinery/planning/departures.h"
#include "refinery/planning/lock_repair.h"
#include "refinery/schema.h"

namespace crudeline::refinery {
namespace {

class ParcelAccounts {
public:
    ParcelAccounts(const Case& plant, const Json& record, double now) : plant_(plant), now_(now) {
        for (const Vessel& vessel : plant.vessels) {
            receivedBefore_.push_back(0);
            for (const Json& flow : record)
                if (textAt(flow, "from") == vessel.id && member(flow, "parcel") == 1)
                    receivedBefore_.back() += numberAt(flow, "volume").value_or(0);
            left_.emplace_back();
            for (const Parcel& parcel : vessel.parcels) left_.back().push_back(parcel.volume);
        }
    }

    Schedule byParcel(const Schedule& flows) {
        Schedule split;
        for (const Transfer& flow : flows)
            if (const int v = indexOfId(plant_.vessels, flow.from); v < 0)
                split.push_back(flow);
            else
                unload(v, flow, split);
        return split;
    }

    /// Returns the gain of each vessel that has one.
    std::map<std::string, double> settle(Json& caseFile, const Schedule& split) const {
        // A parcel that would be out within this share of the time rolled, about a minute of a day, is not under way.
        constexpr double shortWhile = 1e-3;
        std::map<std::string, double> gains;
        for (const int v : indices(left_))
            for (const int p : indices(left_[v])) {
                const Vessel& vessel = plant_.vessels[v];
                const bool isUnderWay = std::ranges::any_of(split, [&](const Transfer& t) {
                    return t.from == vessel.id && t.parcel == p + 1 && !exceeds(now_, t.end, plant_.horizon) &&
                           left_[v][p] > t.rate() * shortWhile * now_;
                });
                if ((!isOut(v, p) && !hasEndedShort(v, p, split)) || isUnderWay ||
                    !exceeds(std::abs(left_[v][p]), 0, vessel.parcels[p].volume))
                    continue;
                caseFile["vessels"][vessel.entry]["parcels"][p]["volume"] = vessel.parcels[p].volume - left_[v][p];
                gains[vessel.id] -= left_[v][p];
            }
        return gains;
    }

private:
    double toleranceOf(int v, int p) const {
        return outturnTolerance * (plant_.vessels[v].parcels[p].volume + (p == 0 ? receivedBefore_[v] : 0));
    }
    bool isOut(int v, int p) const { return left_[v][p] <= toleranceOf(v, p); }
    bool isBegun(int v, int p) const {
        return left_[v][p] < plant_.vessels[v].parcels[p].volume || (p == 0 && plant_.vessels[v].moored);
    }

    /// Whether less is left of a parcel than a transfer must carry, and the vessel will not pump it: it has gone on to
    /// a later parcel, or that is all its cargo and it has left. A batch has ended once it has stood still for longer
    /// than its rest would take.
    bool hasEndedShort(int v, int p, const Schedule& split) const {
        const Vessel& vessel = plant_.vessels[v];
        if (!isBegun(v, p) || !isTooSmallToPump(plant_, vessel, left_[v][p])) return false;
        if (p + 1 < count(left_[v])) return isBegun(v, p + 1);
        if (!vessel.isBatch()) return hasLostBerth(plant_, vessel, split);
        return now_ - std::max(0.0, pumpingOf(vessel, split).high) > left_[v][p] / plant_.fastestRateOf(vessel);
    }

    void unload(int v, const Transfer& flow, Schedule& split) {
        const int last = flow.parcel ? *flow.parcel - 1 : count(left_[v]) - 1;
        if (last >= count(left_[v])) refuseFlow(plant_, flow, "the vessel has no such parcel");
        Transfer rest = flow;
        for (int p = flow.parcel.value_or(1) - 1; p <= last; ++p) {
            if (p < last && isOut(v, p) && left_[v][p] < plant_.vessels[v].parcels[p].volume) continue;
            rest.parcel = p + 1;
            if (rest.volume <= left_[v][p] + toleranceOf(v, p)) {
                left_[v][p] -= rest.volume;
                return split.push_back(rest);
            }
            if (p == last) break;
            Transfer& part = split.emplace_back(rest);
            part.volume = std::exchange(left_[v][p], 0);
            rest.start = part.end = rest.start + part.volume / flow.rate();
            rest.volume -= part.volume;
        }
        refuseFlow(
            plant_, flow,
            fmt::format("that is {} more than the vessel has aboard. If its cargo is larger, first raise its parcel, "
                        "of which {} was aboard at {}",
                        readable(rest.volume - left_[v][last], plant_.units.volume, 4),
                        readable(plant_.vessels[v].parcels[last].volume, plant_.units.volume, 4), plant_.when(0)));
    }

    const Case& plant_;
    double now_;
    std::vector<std::vector<double>> left_;
    std::vector<double> receivedBefore_;  ///< By vessel: what it unloaded of its first parcel before the start.
};

}  // namespace

Outturns settleOutturns(Json& caseFile, const Case& plant, const Schedule& flows, double now) {
    ParcelAccounts accounts(plant, member(caseFile, actualsKey), now);
    Outturns outturns{accounts.byParcel(flows), {}};
    outturns.gains = accounts.settle(caseFile, outturns.flows);
    return outturns;
}

}  // namespace crudeline::refinery
