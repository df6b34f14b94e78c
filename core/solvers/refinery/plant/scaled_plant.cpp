#include "solvers/refinery/plant/scaled_plant.h"

#include <numeric>

#include "refinery/schema.h"
#include "schema/scaling.h"

namespace crudeline::refinery {
namespace {

/// In scaled units, this fills the largest tank in a two-thousandth of the horizon. Nothing is planned faster.
constexpr double veryFast = 2000;

Range openIfVeryFast(Range rate) {
    return {rate.low, rate.high > 100 * veryFast ? infinity : rate.high};
}

/// Rounds to about ten digits of `scale`.
double rounded(double value, double scale) {
    const double steps = std::pow(10.0, 9 - std::floor(std::log10(scale)));
    return std::round(value * steps) / steps + 0.0;
}

}  // namespace

ScaledPlant::ScaledPlant(const Json& caseFile) : Case(readCase(caseFile)) {
    chooseUnits();
    rescale(caseFile);
    traceOrigins();
}

void ScaledPlant::chooseUnits() {
    const double crudeInAll = allCrude();
    // No tank can use more room than there is crude, however large a capacity stands for "unlimited".
    for (Tank& tank : tanks)
        if (crudeInAll > 0) tank.capacity = std::min(tank.capacity, crudeInAll);
    timeUnit = horizon / 10;
    volumeUnit = std::ranges::max(tanks, {}, &Tank::capacity).capacity / 10;

    moneyUnit = 0;
    const auto atLeast = [&](double money) { moneyUnit = std::max(moneyUnit, std::abs(money)); };
    for (const Crude& crude : crudes) atLeast(crude.margin * volumeUnit);
    for (const Cdu& cdu : cdus) atLeast(cdu.changeoverCost);
    for (const Tank& tank : tanks) atLeast(tank.inventoryCost * volumeUnit * horizon);
    for (const Vessel& vessel : vessels)
        if (!hasMargins()) atLeast(std::max({vessel.waitingCost, vessel.berthCost, vessel.demurrageCost}) * timeUnit);
    if (moneyUnit == 0) moneyUnit = 1;

    for (const int p : indices(properties)) {
        const auto [least, most] = std::ranges::minmax(crudes, {}, [&](const Crude& c) { return c.properties[p]; });
        const double spread = std::max(most.properties[p] - least.properties[p], 1e-3 * propertyScale(p));
        propertyUnits.push_back(spread > 0 ? spread : 1);
    }
}

void ScaledPlant::rescale(const Json& caseFile) {
    const Units labels = units;
    Case::operator=(
        readCase(inUnits(caseFile, schema(), {.volume = volumeUnit, .time = timeUnit, .money = moneyUnit})));
    units = labels;
    const auto scaleLimits = [&](QualityLimits& limits) {
        for (const int p : indices(limits)) limits[p] = limits[p].times(1 / propertyUnits[p]);
    };
    for (Crude& crude : crudes)
        for (const int p : indices(properties)) crude.properties[p] /= propertyUnits[p];
    for (Tank& tank : tanks) {
        if (allCrude() > 0) tank.capacity = std::min(tank.capacity, allCrude());
        scaleLimits(tank.limits);
    }
    for (Cdu& cdu : cdus) {
        cdu.rate = openIfVeryFast(cdu.rate);
        scaleLimits(cdu.limits);
    }
    for (Pipe& pipe : pipes) pipe.rate = openIfVeryFast(pipe.rate);
}

void ScaledPlant::traceOrigins() {
    const auto originOf = [&](Blend shares) {
        const double volume = volumeOf(shares);
        for (double& share : shares) share /= volume;
        if (const auto known = std::ranges::find(origins, shares, &Origin::shares); known != origins.end())
            return static_cast<int>(known - origins.begin());
        Origin origin{shares, 0, {}, {}};
        for (const int c : indices(crudes)) origin.margin += shares[c] * crudes[c].margin;
        for (const int p : indices(properties)) {
            origin.properties.push_back(quality(shares, p));
            origin.weights.push_back(
                std::inner_product(shares.begin(), shares.end(), properties[p].weights.begin(), 0.0));
        }
        origins.push_back(std::move(origin));
        return count(origins) - 1;
    };
    for (const Tank& tank : tanks) {
        initialOrigin.push_back(volumeOf(tank.initial) > 0 ? originOf(tank.initial) : -1);
        reach.emplace_back(initialOrigin.back() >= 0 ? 1 : 0, initialOrigin.back());
    }
    for (const Vessel& vessel : vessels) {
        parcelOrigin.emplace_back();
        for (const Parcel& parcel : vessel.parcels) {
            Blend pure(crudes.size());
            pure[parcel.crude] = 1;
            parcelOrigin.back().push_back(originOf(pure));
        }
    }
    for (bool spreading = true; std::exchange(spreading, false);)
        for (const Pipe& pipe : pipes) {
            if (!pipe.fillsTank()) continue;
            for (const int origin : pipe.drainsTank() ? reach[pipe.from] : parcelOrigin[pipe.from]) {
                if (!mayHold(pipe.to, origin) || contains(reach[pipe.to], origin)) continue;
                reach[pipe.to].push_back(origin);
                spreading = true;
            }
        }
}

bool ScaledPlant::needsLaterLineup(const Tank& tank) const {
    // In an outage of its CDU, a tank can be refilled without any changeover.
    const auto pauses = [&](int p) { return pipes[p].kind == PipeKind::Feed && !cdus[pipes[p].to].outages.empty(); };
    return tank.demand.low > volumeOf(tank.initial) - tank.minLevel + 1e-4 &&
           std::ranges::none_of(tank.outlets, pauses);
}

std::vector<Range> ScaledPlant::feedSpans(const Cdu& cdu) const {
    std::vector<Range> spans = runningSpans(cdu);
    const auto cutAt = [&](double time) {
        const auto span =
            std::ranges::find_if(spans, [&](Range s) { return s.low + 1e-6 < time && time < s.high - 1e-6; });
        if (span != spans.end()) spans.insert(span, {std::exchange(span->low, time), time});
    };
    cutAt(frozenUntil);
    for (const KeptTransfer& transfer : kept)
        for (const double edge : {transfer.time.low, transfer.time.high})
            if (contains(cdu.inlets, transfer.pipe)) cutAt(edge);
    return spans;
}

const KeptTransfer* ScaledPlant::keptAt(int pipe, double time) const {
    for (const KeptTransfer& transfer : kept)
        if (transfer.pipe == pipe && transfer.time.low < time && time < transfer.time.high) return &transfer;
    return nullptr;
}

bool ScaledPlant::mayHold(int tank, int origin) const {
    for (const int c : indices(crudes))
        if (origins[origin].shares[c] > 0 && !tanks[tank].mayHold[c]) return false;
    return true;
}

double ScaledPlant::topRate(const Pipe& pipe) {
    return std::min(pipe.rate.high, std::max(veryFast, pipe.rate.low));
}

double ScaledPlant::largestTransfer(const Pipe& pipe) const {
    const auto room = [&](int tank) { return tanks[tank].capacity - tanks[tank].minLevel; };
    return std::min({pipe.rate.high * horizon, pipe.drainsTank() ? room(pipe.from) : infinity,
                     pipe.fillsTank() ? room(pipe.to) : infinity});
}

Transfer ScaledPlant::toUser(const Pipe& pipe, int parcel, Range time, double volume) const {
    const auto userTime = [&](double t) { return rounded(std::clamp(t, 0.0, horizon) * timeUnit, horizon * timeUnit); };
    return {sourceId(pipe),
            targetId(pipe),
            userTime(time.low),
            userTime(time.high),
            rounded(volume * volumeUnit, volumeUnit),
            pipe.drainsTank() ? std::nullopt : std::optional(parcel + 1)};
}

Schedule tidied(Schedule schedule) {
    std::ranges::stable_sort(schedule, {}, &Transfer::start);
    Schedule joined;
    std::map<std::pair<std::string, std::string>, size_t> lastOnPipe;
    for (const Transfer& next : schedule) {
        const auto [last, isFirst] = lastOnPipe.emplace(std::pair(next.from, next.to), joined.size());
        if (!isFirst) {
            Transfer& before = joined[last->second];
            if (before.parcel == next.parcel && std::abs(next.start - before.end) <= 1e-8 * next.end &&
                std::abs(next.rate() - before.rate()) <= 1e-7 * next.rate()) {
                before.end = next.end;
                before.volume += next.volume;
                continue;
            }
        }
        last->second = joined.size();
        joined.push_back(next);
    }
    return joined;
}

}  // namespace crudeline::refinery
