// The part of Mixing that follows tanks which receive and send at once.

#include "solvers/refinery/sequence/sequence_model.h"

namespace crudeline::refinery {
namespace {

constexpr double lastDrop = 1e-6;
/// What a running tank receives may depend on what another has sent. Each pass resolves one more link of that chain.
constexpr int mostPasses = 12;

/// ln(1 + g) / g.
DualNumber logRatio(const DualNumber& growth) {
    const double g = growth.value();
    if (std::abs(g) < 1e-5) return growth.through(1 - g / 2, -0.5);
    return growth.through(std::log1p(g) / g, (g / (1 + g) - std::log1p(g)) / (g * g));
}

/// (1 − exp(−a)) / a.
DualNumber decayRatio(const DualNumber& exponent) {
    const double a = exponent.value();
    if (std::abs(a) < 1e-5) return exponent.through(1 - a / 2, -0.5);
    return exponent.through(-std::expm1(-a) / a, (a * std::exp(-a) + std::expm1(-a)) / (a * a));
}

/// The fraction of new crude, per unit of inflow, in a tank after a washout and in what the tank sent meanwhile.
struct Dilution {
    DualNumber inTank;
    DualNumber inIssue;
};

/// The dilution after this fraction of the washout's time. The remaining fraction of the initial contents is exp(−in /
/// first × ln(1 + g) / g), where g is the relative growth of the level.
Dilution dilutionOf(const Washout& washout, double share) {
    const DualNumber in = share * washout.in;
    const DualNumber first = washout.first.value() > lastDrop ? washout.first : lastDrop;
    DualNumber last = first + in - share * washout.out;
    if (last.value() <= lastDrop) last = lastDrop;
    const DualNumber thinning = logRatio(last / first - 1) / first;
    const DualNumber inTank = thinning * decayRatio(in * thinning);
    const DualNumber drawn = first + in - last;
    return {inTank, drawn.value() > 1e-5 ? (1 - inTank * last) / drawn : inTank / 2};
}

}  // namespace

DualNumber Washout::progressAt(double share) const {
    return share * dilutionOf(*this, share).inTank / dilutionOf(*this, 1).inTank;
}

DualNumber Washout::meanProgressIn(Range shares) const {
    const auto integralTo = [&](double share) { return share * share * dilutionOf(*this, share).inIssue; };
    return (integralTo(shares.high) - integralTo(shares.low)) / (shares.width() * dilutionOf(*this, 1).inTank);
}

void Mixing::mixRunningTanks(const SequenceModel& x) {
    const ScaledPlant& plant = x.plant;
    std::vector<int> running;
    std::vector<int> operations;
    for (const int t : indices(plant.tanks)) {
        if (!plant.tanks[t].hasRunningGauge) continue;
        running.push_back(t);
        for (const TankStep& step : steps_[t])
            if (!contains(operations, step.op)) operations.push_back(step.op);
    }
    const auto received = [&] {
        std::vector<double> values;
        for (const int t : running)
            for (const TankStep& step : steps_[t])
                for (const int k : upTo(step.receives ? plant.indexCount : 0))
                    values.push_back(index(delivered(x.legNumber(step.op, step.leg)), k).value());
        return values;
    };
    const std::vector<TimePoint> turns = timePointsOf(x, operations);
    moments_.resize(plant.tanks.size());
    for (int pass = 0; pass < mostPasses; ++pass) {
        const std::vector<double> before = received();
        for (const int t : running) washOut(x, t, turns);
        mixInOrder(x);
        if (std::ranges::equal(before, received(), [](double a, double b) { return std::abs(a - b) < 1e-11; })) break;
    }
    for (const int t : running) {
        if (!turns.empty()) states_[t].indices = moments_[t].back().state.indices;
        listDrifts(t);
    }
}

void Mixing::washOut(const SequenceModel& x, int t, const std::vector<TimePoint>& turns) {
    const ScaledPlant& plant = x.plant;
    TankState state{volumeOf(plant.tanks[t].initial), std::max(0, plant.initialOrigin[t]) * plant.indexCount};
    std::vector<TankStep> underWay;
    moments_[t].clear();
    for (const TimePoint& turn : turns) {
        Washout washout;
        if (!underWay.empty())
            std::tie(state, washout) = flowFor(x, state, underWay, turn.time - moments_[t].back().turn.time);
        std::erase_if(underWay, [&](const TankStep& step) { return step.op == turn.op; });
        for (const TankStep& step : steps_[t]) {
            if (step.op != turn.op || turn.ends) continue;
            underWay.push_back(step);
            if (step.receives) continue;
            sources_[x.legNumber(step.op, step.leg)] = {state.level, count(indices_)};
            indices_.resize(indices_.size() + plant.indexCount);
        }
        const int receipts = static_cast<int>(std::ranges::count(underWay, true, &TankStep::receives));
        moments_[t].push_back({turn, state, receipts, count(underWay) - receipts, washout});
    }
}

std::pair<TankState, Washout> Mixing::flowFor(const SequenceModel& x, const TankState& before,
                                              const std::vector<TankStep>& underWay, const DualNumber& time) {
    const auto shareOf = [&](const TankStep& step) { return time / x.duration(step.op).atLeast(briefestFlow); };
    DualNumber in;
    DualNumber out;
    // By blending index: what flows in, minus what the same volume of the tank's own blend would bring.
    std::vector<DualNumber> pull(x.plant.indexCount);
    for (const TankStep& step : underWay) {
        const DualNumber volume = x.volume(step.op, step.leg) * shareOf(step);
        (step.receives ? in : out) += volume;
        for (const int k : upTo(step.receives ? count(pull) : 0))
            pull[k] += volume * (index(delivered(x.legNumber(step.op, step.leg)), k) - index(before, k));
    }
    TankState after{before.level + in - out, before.indices};
    TankState mean = after;
    const Washout washout{before.level, in, out};
    if (std::ranges::any_of(underWay, &TankStep::receives)) {
        const auto [inTank, inIssue] = dilutionOf(washout, 1);
        for (const auto& [state, weight] : {std::pair(&after, inTank), std::pair(&mean, inIssue)}) {
            state->indices = count(indices_);
            for (const int k : indices(pull)) indices_.push_back(index(before, k) + weight * pull[k]);
        }
    }
    for (const TankStep& step : underWay)
        for (const int k : upTo(step.receives ? 0 : count(pull)))
            indices_[source(x.legNumber(step.op, step.leg)).indices + k] += shareOf(step) * index(mean, k);
    return {after, washout};
}

void Mixing::listDrifts(int t) {
    const std::vector<Moment>& all = moments_[t];
    for (const TankStep& step : steps_[t]) {
        if (step.receives) continue;
        std::vector<int>& drift = drifts_[step.op];
        bool isUnderWay = false;
        for (const int m : indices(all)) {
            const bool isOwn = all[m].turn.op == step.op;
            const bool hasDrifted = isUnderWay && all[m].state.indices != all[m - 1].state.indices;
            if ((hasDrifted || (isOwn && !isUnderWay)) && !contains(drift, m)) drift.push_back(m);
            isUnderWay = isUnderWay != isOwn;
        }
        std::ranges::sort(drift);
    }
}

}  // namespace crudeline::refinery
