#include "refinery/planning/eased_limits.h"

#include <fmt/format.h>

#include "common/verdict.h"
#include "refinery/planning/lock_repair.h"
#include "refinery/schema.h"

namespace crudeline::refinery {
namespace {

class Easer {
public:
    Easer(Json& rolled, Notes& notes) : file_(rolled), notes_(notes) {}

    void run() {
        for (Json& tank : file_["tanks"]) allowWhatIsHeld(tank);
        plant_ = readCase(file_);
        for (const int u : indices(plant_.cdus)) easeFirstRun(plant_.cdus[u], file_["cdus"][u]);
        for (const Vessel& vessel : plant_.vessels) {
            if (vessel.isOptional) continue;
            Json& item = file_[vessel.list()][vessel.entry];
            easeWaiting(vessel, item);
            moveBehindMooredShips(vessel, item);
            easeDeadline(vessel, item);
            allowLastDrops(vessel);
        }
    }

private:
    void warn(const std::string& id, const std::string& words) {
        notes_.emplace_back(id + " " + words, Note::Kind::Warning);
    }

    void allowWhatIsHeld(Json& tank) {
        if (!tank.contains("crudes")) return;
        const Json held = tank["initial"];
        for (const auto& entry : held.items()) {
            if (contains(tank["crudes"], entry.key())) continue;
            if (!exceeds(entry.value(), 0, tank["capacity"])) {
                tank["initial"].erase(entry.key());
                continue;
            }
            tank["crudes"].push_back(entry.key());
            warn(textAt(tank, "id"),
                 fmt::format("now holds {}, so that crude was added to those that it may hold.", entry.key()));
        }
    }

    void easeFirstRun(const Cdu& cdu, Json& item) {
        if (item.contains("lined_up"))
            std::erase_if(item["lined_up"].get_ref<Json::array_t&>(), [&](const Json& tank) {
                return std::ranges::none_of(cdu.inlets,
                                            [&](int p) { return tank == plant_.sourceId(plant_.pipes[p]); });
            });
        const FeedLimits& limits = cdu.limitsAfter(0);
        const auto isOutOfReach = [](double value, Range range, double step) {
            return value < range.low - step || value > range.high + step;
        };
        if (isOutOfReach(cdu.lastRun.rate.value_or(notANumber), limits.rate, cdu.maxRateStep)) {
            for (const char* key : {"last_rate", "last_run_age"}) item.erase(key);
            warn(cdu.id, "runs more than one step outside its rates, so its first step may be of any size.");
        }
        for (const int p : indices(cdu.lastRun.qualities))
            if (isOutOfReach(cdu.lastRun.qualities[p], limits.qualities[p], cdu.maxQualitySteps[p])) {
                item["last_qualities"].erase(plant_.properties[p].id);
                warn(cdu.id,
                     fmt::format(
                         "runs more than one step outside its limit on {}, so its first step may be of any size.",
                         plant_.properties[p].id));
            }
    }

    void easeWaiting(const Vessel& vessel, Json& item) {
        if (vessel.pausedSince && exceeds(-*vessel.pausedSince, vessel.maxPause, plant_.horizon) &&
            item.erase("paused_since") > 0)
            warn(vessel.id, "has stood still for longer than its longest pause, so it may start again at any time.");
        const double moors = plant_.earliestMooring(vessel);
        if (vessel.moored || vessel.statedArrival >= 0 || !std::isfinite(moors) ||
            !exceeds(moors, vessel.lastMooring(), plant_.horizon))
            return;
        item["arrival"] = tidyNumber(moors);
        warn(vessel.id, fmt::format("has not started within its longest wait, so it is now due at {}. Enter its new "
                                    "arrival if you know it.",
                                    moors > 0 ? "the next mooring window, " + plant_.when(moors) : "the new start"));
    }

    /// At a berth that serves ships in order, one that was overtaken counts as having come after the other.
    void moveBehindMooredShips(const Vessel& vessel, Json& item) {
        if (vessel.moored || !vessel.berth || !plant_.berths[*vessel.berth].inOrder) return;
        for (const Vessel& other : plant_.vessels) {
            if (!other.moored || other.berth != vessel.berth || other.statedArrival <= item["arrival"]) continue;
            item["arrival"] = tidyNumber(other.statedArrival);
            if (item.erase("laytime") > 0) item["free_until"] = tidyNumber(std::max(0.0, vessel.freeUntil));
            warn(vessel.id,
                 fmt::format("was overtaken by {}, so its arrival was moved behind that ship's. Its free time stays.",
                             other.id));
        }
    }

    void easeDeadline(const Vessel& vessel, Json& item) {
        const double earliestEnd = plant_.firstStartOf(vessel).low + vessel.cargo() / plant_.fastestRateOf(vessel);
        if (vessel.statedArrival >= 0 || !std::isfinite(earliestEnd) ||
            (vessel.deadline > 0 && !exceeds(earliestEnd, vessel.deadline, plant_.horizon)))
            return;
        const bool isPutBack = vessel.isBatch() && earliestEnd > 0;
        item = withMember(item, "deadline", isPutBack ? Json(earliestEnd) : Json());
        warn(vessel.id, isPutBack ? "cannot end by its deadline, which was put back by as much as it is behind."
                                  : "can no longer end by its deadline, which was dropped.");
    }

    /// A rest that is smaller than any transfer may be can only follow on from the pumping that has stopped.
    void allowLastDrops(const Vessel& vessel) {
        const double rest = vessel.parcels.empty() ? vessel.cargo() : vessel.parcels.front().volume;
        const auto isFlowing = [&](int p) { return plant_.pipes[p].alreadyCarried > 0; };
        if (!vessel.moored || !isTooSmallToPump(plant_, vessel, rest) || std::ranges::any_of(vessel.pipes, isFlowing))
            return;
        for (const int p : vessel.pipes) {
            const Pipe& pipe = plant_.pipes[p];
            const Json carried = tidyNumber(std::max(pipe.minVolume, rest));
            if (pipe.line) file_["lines"][*pipe.line]["already_carried"] = carried;
            for (const int own : upTo(pipe.line ? 0 : count(member(file_, "pipes"))))
                if (Json& item = file_["pipes"][own];
                    item["from"] == plant_.sourceId(pipe) && item["to"] == plant_.targetId(pipe))
                    item["already_carried"] = carried;
        }
        warn(vessel.id, fmt::format("has stopped with only {} to go, which it is planned to pump at once. If it has "
                                    "finished, enter \"sailed\" as its arrival.",
                                    readable(rest, plant_.units.volume, 3)));
    }

    Json& file_;
    Notes& notes_;
    Case plant_;
};

}  // namespace

void easeLimits(Json& rolled, Notes& notes) {
    Easer(rolled, notes).run();
}

}  // namespace crudeline::refinery
