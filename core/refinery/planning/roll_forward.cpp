#include "refinery/planning/roll_forward.h"

#include <fmt/format.h>

#include "refinery/planning/frozen_start.h"
#include "refinery/planning/lock_repair.h"
#include "refinery/planning/rest_of_plan.h"
#include "refinery/planning/rolling_calls.h"
#include "refinery/planning/transfer_rows.h"
#include "refinery/schema.h"
#include "schema/case_editing.h"
#include "schema/shifting.h"

namespace crudeline::refinery {
namespace {

class RollingPlant {
public:
    RollingPlant(Json caseFile, const Case& plant, const Replay& whole, double time,
                 const std::optional<Schedule>& flowed)
        : file_(std::move(caseFile)),
          plant_(plant),
          now_(time),
          instant_(replayTolerance * plant.horizon),
          isLogged_(flowed.has_value()),
          start_{plant, time, whole} {
        Schedule done;
        for (const Movement& movement : whole.movements) {
            const Transfer& t = movement.transfer;
            const double cut = t.end < now_ + instant_ ? t.end : now_;
            if (t.start < now_ - instant_)
                done.push_back({t.from, t.to, t.start, cut, t.rate() * (cut - t.start), t.parcel, t.line});
            if (t.end >= now_ + instant_) rest_.push_back(t);
        }
        past_ = replay(plant, flowed.value_or(done));
        for (const Transfer& t : flowed.value_or(rest_))
            if (t.start < now_ - instant_ && t.end > now_ - instant_) underWay_.push_back(t);
    }

    Json roll() {
        if (plant_.maxChangeovers < unlimited)
            file_["max_changeovers"] = std::max(0, plant_.maxChangeovers - past_.changeovers);
        for (const int t : indices(plant_.tanks)) rollTank(t, file_["tanks"][t]);
        for (const int u : indices(plant_.cdus)) rollCdu(u, file_["cdus"][u]);
        for (const int p : indices(member(file_, "pipes"))) {
            Json& pipe = file_["pipes"][p];
            // `plant_` does not contain the pipes of a vessel that is due after the horizon.
            if (const int own = plant_.pipeBetween(textAt(pipe, "from"), textAt(pipe, "to"), {}); own >= 0)
                noteCarried(pipe, {own});
        }
        for (const int l : indices(plant_.lines)) {
            noteCarried(file_["lines"][l], plant_.lines[l].pipes);
            if (!plant_.lines[l].fill.empty()) file_["lines"][l]["fill"] = fillOf(l);
        }
        for (const int e : indices(plant_.slate)) lowerBy(file_["slate"][e]["volume"], past_.slateVolumes[e]);
        const RolledCalls calls = rollCalls(file_, start_);
        parcelsGone_ = calls.parcelsGone;
        file_ = withMember(file_, "locks", remainders(withoutFlowedRoutes(member(file_, "locks"))));
        file_ = withMember(file_, issuedKey, remainders(toJson(rest_)["transfers"]));
        for (const int e : indices(member(file_, actualsKey))) renumberParcel(file_[actualsKey][e]);
        // Up to this line, all times count from the old start.
        file_ = shifted(std::move(file_), schema(), {now_, instant_});
        removeItems(file_, schema(), calls.gone);
        std::vector<ItemRef> idleLines;
        for (const int l : indices(plant_.lines))
            if (member(file_["lines"][l], "to").empty()) file_["lines"][l]["to"] = Json::array();
        for (const int l : indices(plant_.lines))
            if (awaitsBatches(l))
                file_["lines"][l]["from"] = Json::array();
            else if (hasTooFewSources(l))
                idleLines.push_back({"lines", l});
        removeItems(file_, schema(), idleLines);
        if (const Json transfers = member(file_, issuedKey); !transfers.empty())
            file_["result"]["transfers"] = transfers;
        return std::move(file_);
    }

private:
    /// Whether the line is a pipeline whose batches have all been received. It is kept for those that are still to be
    /// entered.
    bool awaitsBatches(int line) const {
        return member(file_["lines"][line], "from").empty() &&
               std::ranges::all_of(plant_.lines[line].pipes, [&](int p) {
                   return !plant_.pipes[p].drainsTank() && plant_.berthOf(plant_.pipes[p]) == nullptr;
               });
    }

    /// Whether the line has too few sources now that vessels have sailed. A berth stands for any vessels still to come.
    bool hasTooFewSources(int line) const {
        const Json& sources = member(file_["lines"][line], "from");
        return count(sources) < plant_.lines[line].minSources && std::ranges::none_of(sources, [&](const Json& id) {
                   return indexOfId(plant_.berths, id.get<std::string>()) >= 0;
               });
    }

    void lowerDemand(Json& item, const std::vector<int>& pipes, Range within = {}) const {
        double fed = 0;
        for (const Movement& m : past_.movements)
            if (contains(pipes, m.pipe) && plant_.pipes[m.pipe].feedsCdu())
                fed += m.transfer.rate() * overlap(m.transfer.time(), within);
        if (item.contains("demand")) lowerBy(item["demand"], fed);
    }

    static void lowerBy(Json& limits, double volume) {
        for (Json& limit : limits)
            if (limit.is_number()) limit = tidyNumber(std::max(0.0, limit.get<double>() - volume));
    }

    /// Sets `already_carried`. A line has one such value for all its transfers, so it gets the largest.
    void noteCarried(Json& item, const std::vector<int>& pipes) const {
        double carried = 0;
        for (const Transfer& t : underWay_) {
            const int p = plant_.pipeBetween(t.from, t.to, t.line);
            if (!contains(pipes, p)) continue;
            if (const Pipe& pipe = plant_.pipes[p]; pipe.minVolume > 0 || pipe.minDuration > 0 || pipe.transferCost > 0)
                carried =
                    std::max(carried, t.rate() * (now_ - t.start) + (t.start < instant_ ? pipe.alreadyCarried : 0));
        }
        item = withMember(item, "already_carried", carried > 0 ? tidyNumber(carried) : Json());
    }

    void rollTank(int t, Json& item) const {
        const Tank& tank = plant_.tanks[t];
        const Blend& stock = past_.slices.back().stock[t];
        item["initial"] = contentsOf(plant_, stock, 1e-9 * std::min(tank.capacity, plant_.totalCrudeVolume()));
        for (const int c : upTo(plant_.grades))
            if (!tank.mayHold[c]) item["initial"].erase(plant_.crudes[c].id);
        item = withMember(item, "measured", item["initial"].empty() ? Json() : measuredIn(file_, plant_, stock));
        double settled = tank.settledAt;
        for (const Movement& m : past_.movements)
            if (contains(tank.inlets, m.pipe)) settled = std::max(settled, m.transfer.end + tank.settlingTime);
        item = withMember(item, "settled_at", settled > now_ + instant_ ? Json(settled) : Json());
        lowerDemand(item, tank.outlets);
    }

    Json fillOf(int line) const {
        double size = 0;
        for (const Slug& slug : past_.fills[line]) size += volumeOf(slug);
        Json fill = Json::array();
        for (const Slug& withLots : past_.fills[line]) {
            const Slug slug = plant_.byGrade(withLots);
            const size_t first = fill.size();
            for (const int c : indices(slug))
                if (slug[c] > 1e-9 * size)
                    fill.push_back(withMember({{"crude", plant_.crudes[c].id}, {"volume", tidyNumber(slug[c])}},
                                              "mixed", fill.size() > first ? Json(true) : Json()));
        }
        return fill;
    }

    /// Returns the age of the CDU's current run, or nothing if the shortest run does not apply to it. In the actuals, a
    /// run goes on while its tanks stay the same and its rate differs only as a meter's does.
    std::optional<double> ageOf(const Cdu& cdu, const std::vector<Run>& runs) const {
        const Run& last = runs.back();
        const auto isLike = [&](const std::vector<int>& tanks, double rate) {
            return isLogged_ && tanks == last.tanks() && isSameByMeter(rate, last.rate());
        };
        int r = count(runs) - 1;
        while (r > 0 && runs[r].time.low - runs[r - 1].time.high <= 2 * instant_ &&
               isLike(runs[r - 1].tanks(), runs[r - 1].rate()))
            --r;
        const Range time{runs[r].time.low, last.time.high};
        const auto isResumed = [&](Range outage) { return std::abs(outage.high - time.low) <= 2 * instant_; };
        if (cdu.minRun == 0 || std::ranges::any_of(cdu.outages, isResumed)) return std::nullopt;
        if (time.low > 2 * instant_ ||
            !(continuesLastRun(cdu, runs[r]) || isLike(cdu.linedUp, cdu.lastRun.rate.value_or(0))))
            return time.width();
        return cdu.lastRun.age ? std::optional(*cdu.lastRun.age + time.width()) : std::nullopt;
    }

    void noteLastRun(const Cdu& cdu, const std::vector<Run>& runs, Json& item) const {
        const Run& run = runs.back();
        for (const int p : indices(plant_.properties))
            if (std::isfinite(cdu.maxQualitySteps[p]))
                item["last_qualities"][plant_.properties[p].id] = tidyNumber(qualityOf(plant_, run.last, p));
        // The rate may step freely where a campaign starts or ends. The new case lacks that boundary, so it gets no
        // last rate.
        if (std::isfinite(cdu.maxRateStep) && cdu.mayStepFreelyAt(now_, 2 * instant_)) return;
        item["last_rate"] = tidyNumber(run.rate());
        if (const std::optional<double> age = ageOf(cdu, runs)) item["last_run_age"] = tidyNumber(*age);
    }

    void rollCdu(int u, Json& item) const {
        const Cdu& cdu = plant_.cdus[u];
        for (const char* key : {"last_rate", "last_qualities", "last_run_age"}) item.erase(key);
        if (!past_.runs[u].empty()) {
            const Run& run = past_.runs[u].back();
            item["lined_up"] = Json::array();
            for (const int tank : run.tanks()) item["lined_up"].push_back(plant_.tanks[tank].id);
            if (run.time.high > now_ - 2 * instant_) noteLastRun(cdu, past_.runs[u], item);
        }
        lowerDemand(item, cdu.inlets);
        for (const int c : indices(cdu.campaigns)) lowerDemand(item["campaigns"][c], cdu.inlets, cdu.campaigns[c].time);
    }

    /// Takes what has flowed off the volumes of the kept routes.
    Json withoutFlowedRoutes(const Json& locks) const {
        std::map<std::pair<std::string, int>, double> flowed;
        for (const Movement& m : past_.movements)
            flowed[{m.transfer.route(), m.transfer.parcel.value_or(1)}] += m.transfer.volume;
        Json left;
        for (Json lock : locks) {
            if (const Transfer kept = transferOf(lock, plant_.horizon); textAt(lock, "action") == "route") {
                double& credit = flowed[{kept.route(), kept.parcel.value_or(1)}];
                const double rest = kept.volume - std::exchange(credit, std::max(0.0, credit - kept.volume));
                if (!exceeds(rest, 0, kept.volume)) continue;
                lock["volume"] = tidyNumber(rest);
            }
            left.push_back(std::move(lock));
        }
        return left;
    }

    /// Reduces transfers or locks to the volumes that are still to flow, and renumbers their parcels.
    Json remainders(Json entries) const {
        const auto isOfGoneParcel = [&](const Json& entry) {
            const int v = indexOfId(plant_.vessels, textAt(entry, "from"));
            return v >= 0 && textAt(entry, "action") != "forbid" && contains(parcelsGone_[v], entry.value("parcel", 1));
        };
        if (entries.is_array()) std::erase_if(entries.get_ref<Json::array_t&>(), isOfGoneParcel);
        for (Json& entry : entries) {
            const Range time = timeOfEntry(entry, plant_.horizon);

            if (const auto volume = numberAt(entry, "volume"); volume && textAt(entry, "action") != "route")
                entry["volume"] = tidyNumber(*volume * overlap(time, {now_, infinity}) / time.width());
            renumberParcel(entry);
        }
        return entries;
    }

    /// Counts the entry's parcel among those that are still aboard. An unloaded parcel has no number.
    void renumberParcel(Json& entry) const {
        const int v = indexOfId(plant_.vessels, textAt(entry, "from"));
        if (v < 0 || !entry.contains("parcel")) return;
        const int parcel = entry["parcel"];
        const auto goneBefore = std::ranges::count_if(parcelsGone_[v], [&](int gone) { return gone < parcel; });
        entry = withMember(entry, "parcel", contains(parcelsGone_[v], parcel) ? Json() : Json(parcel - goneBefore));
    }

    Json file_;
    const Case& plant_;
    double now_;
    double instant_;
    bool isLogged_;
    NewStart start_;
    Replay& past_ = start_.past;
    Schedule& underWay_ = start_.underWay;
    Schedule rest_;
    std::vector<std::vector<int>> parcelsGone_;  ///< By vessel: its unloaded parcels, counted from 1.
};

}  // namespace

Json startingAt(Json caseFile, const Case& plant, const Replay& replay, double time,
                const std::optional<Schedule>& flowed) {
    // The new start date has whole seconds, and the clock hours of the new case count from it.
    if (plant.calendar) time = plant.calendar->timeAt({std::round(plant.calendar->dateAt(time).seconds)});
    return RollingPlant(std::move(caseFile), plant, replay, time, flowed).roll();
}

Json withHorizon(Json caseFile, double horizon, Notes& notes) {
    if (!(horizon > 0)) throw InputError("The horizon must be above 0.");
    const double growth = horizon / caseFile["horizon"].get<double>();
    for (const int e : indices(member(caseFile, "slate")))
        if (Json& entry = caseFile["slate"][e]; member(entry, "end").is_null() && growth != 1)
            entry["end"] = caseFile["horizon"];
    caseFile["horizon"] = tidyNumber(horizon);
    if (growth <= 1) return withRepairedLocks(std::move(caseFile), notes);
    std::vector<std::string> raised;
    for (const char* list : {"tanks", "cdus"})
        for (const int i : indices(member(caseFile, list)))
            if (Json& item = caseFile[list][i]; item.contains("demand") && item["demand"][1].is_number()) {
                item["demand"][1] = tidyNumber(item["demand"][1].get<double>() * growth);
                raised.push_back(textAt(item, "id"));
            }
    if (!raised.empty())
        notes.push_back(
            fmt::format("The highest demand of {} grew with the horizon; the lowest is what was still owed.",
                        fmt::join(raised, ", ")));
    if (const auto most = numberAt(caseFile, "max_changeovers"); most > 0) {
        caseFile["max_changeovers"] = jsonNumber(std::ceil(*most * growth - 1e-9));
        notes.push_back(
            fmt::format("The most changeovers grew with the horizon, to {}.", caseFile["max_changeovers"].dump()));
    }
    return caseFile;
}

}  // namespace crudeline::refinery
