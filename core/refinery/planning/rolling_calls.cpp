#include "refinery/planning/rolling_calls.h"

#include "common/densities.h"
#include "refinery/planning/cargo_aboard.h"
#include "refinery/planning/departures.h"
#include "refinery/replay/crude_flow.h"

namespace crudeline::refinery {
namespace {

class CallRoller {
public:
    CallRoller(Json& caseFile, const NewStart& start)
        : file_(caseFile), start_(start), rolled_{{}, std::vector<std::vector<int>>(plant_.vessels.size())} {}

    RolledCalls roll() {
        std::vector<int> staying;
        for (const int v : indices(plant_.vessels)) {
            const Vessel& vessel = plant_.vessels[v];
            if (!hasLapsed(v) && (vessel.lifting ? rollCargo(v) : rollParcels(v))) {
                staying.push_back(v);
                continue;
            }
            rolled_.gone.push_back({vessel.list(), vessel.entry});
            noteTurnaround(vessel);
        }
        for (const int entry : indices(member(file_, "vessels")))
            if (const Json& later = file_["vessels"][entry]; contains(plant_.laterVessels, textAt(later, "id")) &&
                                                             member(later, "optional") == true &&
                                                             isDecided(textAt(later, "one_of")))
                rolled_.gone.push_back({"vessels", entry});
        // The ships that pumped last have the berths, and one that was only planned to moor comes after them.
        std::ranges::stable_sort(staying, std::greater(), [&](int v) {
            return std::pair(lastEndOf(plant_.vessels[v]), plant_.vessels[v].moored);
        });
        for (const int v : staying) {
            noteCall(v);
            noteArrival(v);
        }
        return std::move(rolled_);
    }

private:
    Json& itemOf(int v) { return file_[plant_.vessels[v].list()][plant_.vessels[v].entry]; }

    /// When the vessel last pumped before the new start, or minus infinity.
    double lastEndOf(const Vessel& vessel) const { return pumpingOf(vessel, flows_).high; }

    bool hasPumped(int v) const { return std::isfinite(lastEndOf(plant_.vessels[v])); }

    /// Whether the vessel was to moor and pump before the new start, but has not.
    bool hasNotCome(int v) const {
        return !plant_.vessels[v].moored && !past_.stays[v] &&
               firstStartIn(whole_, plant_.vessels[v]) < now_ - instant_;
    }

    /// When the vessel moored, or is planned to. Infinity if the schedule leaves it out, or if it has not come.
    double mooringOf(int v) const {
        if (plant_.vessels[v].moored) return 0;
        if (past_.stays[v]) return past_.stays[v]->low;
        return whole_.stays[v] && !hasNotCome(v) ? whole_.stays[v]->low : infinity;
    }

    /// Whether the offer was taken, and its ship has arrived.
    bool hasBecomeFirm(int v) const {
        const std::string& tender = plant_.vessels[v].oneOf;
        for (const int other : upTo(tender.empty() || hasPumped(v) ? 0 : count(plant_.vessels)))
            if (plant_.vessels[other].oneOf == tender && hasPumped(other)) return false;
        return hasPumped(v) || (whole_.stays[v] && plant_.vessels[v].arrivalFor(mooringOf(v)) < now_ - instant_);
    }

    bool isDecided(const std::string& tender) const {
        for (const int v : upTo(tender.empty() ? 0 : count(plant_.vessels)))
            if (plant_.vessels[v].oneOf == tender && hasBecomeFirm(v)) return true;
        return false;
    }

    bool hasLapsed(int v) const {
        const Vessel& vessel = plant_.vessels[v];
        if (!vessel.isOptional || hasBecomeFirm(v)) return false;
        if (isDecided(vessel.oneOf)) return true;
        return vessel.deadline <= now_ + instant_ ||
               (vessel.lifting ? vessel.lastMooring() : vessel.latestArrival) < now_ - instant_;
    }

    void noteTurnaround(const Vessel& sailed) {
        if (!sailed.berth) return;
        if (const double free = lastEndOf(sailed) + plant_.berths[*sailed.berth].turnaround; free > now_ + instant_) {
            file_["berths"][*sailed.berth]["taken"].push_back({{"until", free}});
            ++placesTaken_[*sailed.berth];
        }
    }

    /// Notes whether the vessel is moored, and what is left of its mooring time or of a pause.
    void noteCall(int v) {
        const Vessel& vessel = plant_.vessels[v];
        Json& item = itemOf(v);
        const Berth* berth = vessel.berth ? &plant_.berths[*vessel.berth] : nullptr;
        // A window that closes at the new start is not in the new case.
        const double edge = now_ + (berth != nullptr && berth->mooringTimes.isLimited() ? instant_ : -instant_);
        if (mooringOf(v) >= edge) return;
        if (berth != nullptr &&
            (hasLostBerth(plant_, vessel, flows_) || ++placesTaken_[*vessel.berth] > berth->capacity)) {
            for (const char* key : {"moored", "pumps_from", "paused_since"}) item.erase(key);
            return;
        }
        item["moored"] = true;
        double ready = vessel.pumpsFrom;
        if (!past_.stays[v] && berth != nullptr && !vessel.moored)
            ready = std::max(ready, mooringOf(v) + berth->mooringTime);
        item = withMember(item, "pumps_from", ready > now_ + instant_ ? Json(ready) : Json());
        if (std::isfinite(vessel.maxPause) && hasPumped(v)) item["paused_since"] = lastEndOf(vessel);
    }

    /// A nominated arrival that has passed is a fact, and one that is still open cannot lie before the new start.
    void noteArrival(int v) {
        const Vessel& vessel = plant_.vessels[v];
        Json& item = itemOf(v);
        const double arrival = vessel.arrivalFor(mooringOf(v));
        if (arrival < now_ - instant_ || member(item, "moored") == true) {
            if (item.erase("latest_arrival") > 0) item["arrival"] = tidyNumber(arrival);
            if (hasBecomeFirm(v) || member(item, "moored") == true)
                for (const char* key : {"optional", "one_of"}) item.erase(key);
        } else if (vessel.isNominated() && vessel.statedArrival < now_) {
            item["arrival"] = std::min(now_, vessel.latestArrival);
        }
        // Demurrage that has accrued before the new start is not counted again.
        if (vessel.freeUntilFor(mooringOf(v)) < now_ && !hasNotCome(v) && item.erase("laytime") > 0)
            item["free_until"] = now_;
    }

    /// Returns false if nothing is left aboard.
    bool rollParcels(int v) {
        const Vessel& vessel = plant_.vessels[v];
        Json& item = itemOf(v);
        std::vector<Parcel> aboard = vessel.parcels;
        int transfersEnded = 0;
        for (const Movement& m : past_.movements) {
            if (!contains(vessel.pipes, m.pipe)) continue;
            aboard[m.transfer.parcel.value_or(1) - 1].volume -= m.transfer.volume;
            ++transfersEnded;
        }
        for (const Transfer& t : start_.underWay) transfersEnded -= t.from == vessel.id ? 1 : 0;
        item["parcels"] = Json::array();
        for (const int p : indices(aboard))
            if (exceeds(aboard[p].volume, 0, vessel.parcels[p].volume))
                item["parcels"].push_back(
                    {{"crude", plant_.crudes[aboard[p].crude].id}, {"volume", tidyNumber(aboard[p].volume)}});
            else
                rolled_.parcelsGone[v].push_back(p + 1);
        if (vessel.maxTransfers < unlimited)
            item["max_transfers"] = std::max(plant_.mayKeepCargo(vessel) ? 1 : count(item["parcels"]),
                                             vessel.maxTransfers - transfersEnded);
        return !item["parcels"].empty();
    }

    /// Returns false if the lifting has finished.
    bool rollCargo(int v) {
        const Vessel& vessel = plant_.vessels[v];
        const Cargo cargo = vessel.lifting.value_or(Cargo());
        Blend aboard = carriedBy(plant_, past_, vessel);
        addShares(aboard, cargo.loaded, 1);
        const double loaded = volumeOf(aboard);
        if (loaded == 0) return true;
        const double planned = volumeOf(carriedBy(plant_, whole_, vessel)) + volumeOf(cargo.loaded);
        const bool isLoading = std::ranges::count(start_.underWay, vessel.id, &Transfer::to) > 0;
        const bool wasToGoOn = whole_.stays[v] && whole_.stays[v]->high > now_ + instant_;
        const bool hasEnough = loaded >= (1 - outturnTolerance) * cargo.volume.low;
        if (!exceeds(cargo.volume.high, loaded, loaded) ||
            (hasEnough && !wasToGoOn && (!isLoading || !exceeds(planned, loaded, loaded))))
            return false;
        Json& item = itemOf(v);
        item["loaded"] = contentsOf(plant_, aboard, 1e-9 * loaded);
        item = withMember(item, "measured", measuredIn(file_, plant_, aboard));
        // A cargo that needs the rest of its blend to meet its limits must not be left as it is.
        for (const int p : indices(cargo.limits))
            if (const double value = qualityOf(plant_, aboard, p);
                hasEnough && (value < cargo.limits[p].low || value > cargo.limits[p].high))
                item["volume"][0] = tidyNumber(std::min(std::max(planned, 1.01 * loaded), cargo.volume.high));
        return true;
    }

    Json& file_;
    const NewStart& start_;
    const Case& plant_ = start_.plant;
    const Replay& whole_ = start_.whole;
    const Replay& past_ = start_.past;
    double now_ = start_.now;
    double instant_ = start_.instant();
    RolledCalls rolled_;
    Schedule flows_ = transfersOf(past_);
    std::map<int, int> placesTaken_;  ///< By berth.
};

}  // namespace

RolledCalls rollCalls(Json& caseFile, const NewStart& start) {
    return CallRoller(caseFile, start).roll();
}

Json contentsOf(const Case& plant, const Blend& stock, double trace) {
    Json contents = Json::object();
    const Blend grades = plant.byGrade(stock);
    for (const int c : indices(grades))
        if (grades[c] > trace) contents[plant.crudes[c].id] = tidyNumber(grades[c]);
    return contents;
}

Json measuredIn(const Json& caseFile, const Case& plant, const Blend& stock) {
    Blend assayed = plant.byGrade(stock);
    assayed.resize(stock.size());
    Json measured;
    Json all;
    bool changesDensity = false;
    for (const int p : indices(plant.properties)) {
        const std::string& id = plant.properties[p].id;
        const double value = qualityOf(plant, stock, p);
        if (std::isnan(value)) continue;
        all[id] = tidyNumber(value);
        if (std::abs(value - qualityOf(plant, assayed, p)) <= replayTolerance * plant.propertyScale(p)) continue;
        measured[id] = all[id];
        changesDensity =
            changesDensity || std::ranges::count(densitySources(caseFile), id, &DensitySource::property) > 0;
    }
    // With one density for all its crudes, the blend's other properties would come out differently.
    return changesDensity ? all : measured;
}

}  // namespace crudeline::refinery
