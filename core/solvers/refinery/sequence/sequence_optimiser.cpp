#include "solvers/refinery/sequence/sequence_optimiser.h"

#include "solvers/refinery/sequence/sequence_timing.h"

namespace crudeline::refinery {
namespace {

/// One changeover past the limit weighs as much as this volume past another.
constexpr double changeoverWeight = 1;

int legsIn(const Sequence& sequence) {
    int legs = 0;
    for (const Operation& operation : sequence) legs += count(operation.legs);
    return legs;
}

double distanceBetween(const Sequence& a, const Sequence& b) {
    double distance = 0;
    for (const int op : indices(a))
        for (const int leg : indices(a[op].legs))
            distance = std::max(distance, std::abs(a[op].legs[leg].volume - b[op].legs[leg].volume));
    return distance;
}

}  // namespace

ScoredSequence SequenceOptimiser::score(Sequence sequence) {
    program_.reset(1);
    const SequenceColumns columns(plant_, sequence, program_, nullptr);
    writeTiming(columns);
    blends_.write(columns);
    const ChangeoverCount changeovers = countChangeovers(plant_, sequence);
    program_.addConstant(changeovers.excess);
    program_.discourage(changeoverWeight, {Strain::Kind::Changeovers, 0, plant_.horizon});
    const int legs = legsIn(sequence);
    return {std::move(sequence), program_.money - changeovers.cost, program_.violation, legs, program_.violations};
}

std::optional<SequenceOptimiser::Step> SequenceOptimiser::step(const Sequence& sequence, const Freedom& freedom,
                                                               double penalty) {
    program_.reset(penalty);
    const SequenceColumns columns(plant_, sequence, program_, &freedom);
    writeTiming(columns);
    if (program_.contradicted) return std::nullopt;
    blends_.write(columns);
    if (program_.contradicted || program_.lp.solve(&basis_) != optim::LpStatus::Optimal) return std::nullopt;
    return Step{columns.solution(), program_.lp.objective() + program_.money - penalty * program_.violation};
}

double SequenceOptimiser::fixedCosts(const Sequence& sequence, Weights weights) const {
    const ChangeoverCount changeovers = countChangeovers(plant_, sequence);
    return changeovers.cost + weights.penalty * changeoverWeight * changeovers.excess +
           weights.legCost * legsIn(sequence);
}

/// Returns whether what is left is already a true solution: nothing was dropped, and no leg is too small.
bool SequenceOptimiser::dropUseless(Sequence& sequence) const {
    const auto isUseless = [&](const Operation& operation) {
        if (operation.isKept) return false;
        if (operation.kind == PipeKind::Feed) return operation.time.width() < 1e-5;
        return operation.volume() < 0.1 * leastVolume(plant_, operation, operation.legs.front());
    };
    bool intact = std::erase_if(sequence, isUseless) == 0;
    for (const Operation& operation : sequence)
        for (const Leg& leg : operation.legs)
            intact = intact && leg.volume >= leastVolume(plant_, operation, leg) - 1e-9;
    return intact;
}

std::optional<ScoredSequence> SequenceOptimiser::optimise(const Sequence& sequence, Range focus, Weights weights,
                                                          double threshold, double radius) {
    constexpr double precision = 1e-5;
    constexpr int steps = 6;
    std::optional<Step> first = step(sequence, {.focus = focus, .radius = radius, .mayVanish = true}, weights.penalty);
    if (!first) return std::nullopt;
    // What was free stays free, also where the LP has moved it out of focus.
    for (const int op : indices(sequence))
        first->sequence[op].changed |= sequence[op].time.high >= focus.low && sequence[op].time.low <= focus.high;
    const bool intact = dropUseless(first->sequence);
    if (first->promise - fixedCosts(first->sequence, weights) < threshold) return std::nullopt;
    program_.lp.remember(basis_);
    if (!intact) first = step(first->sequence, {}, weights.penalty);
    if (!first) return std::nullopt;
    const double promise = first->promise - fixedCosts(first->sequence, weights);
    if (promise < threshold) return std::nullopt;
    ScoredSequence best = score(std::move(first->sequence));
    if (std::abs(promise - best.merit(weights)) > precision)
        descend(best, {.radius = radius}, weights, threshold, steps, precision);
    for (Operation& operation : best.sequence) operation.changed = false;
    sortByTime(best.sequence);
    return best;
}

void SequenceOptimiser::descend(ScoredSequence& best, Freedom freedom, Weights weights, double threshold, int steps,
                                double precision) {
    const double fixed = fixedCosts(best.sequence, weights);
    for (; steps > 0 && freedom.radius > 1e-8; --steps) {
        std::optional<Step> next = step(best.sequence, freedom, weights.penalty);
        if (!next) return;
        program_.lp.remember(basis_);
        const double before = best.merit(weights);
        const double promise = next->promise - fixed;
        if (promise < before + precision || (promise < threshold && !std::isfinite(freedom.radius))) return;
        const double distance = distanceBetween(best.sequence, next->sequence);
        ScoredSequence scored = score(std::move(next->sequence));
        const double gain = scored.merit(weights) - before;
        if (gain > 0) best = std::move(scored);
        if (gain < 0.25 * (promise - before))
            freedom.radius = (distance > 1e-9 ? std::min(distance, freedom.radius) : std::min(3.0, freedom.radius)) / 3;
        else if (gain > 0.9 * (promise - before))
            freedom.radius *= 2;
    }
}

ScoredSequence SequenceOptimiser::polish(ScoredSequence scored, Range focus) {
    for (const double penalty : {5.0, 200.0, 1e4}) {
        descend(scored, {.focus = focus, .radius = penalty < 10 ? 1 : 10 * scored.violation + 1e-6}, {penalty, 0},
                -infinity, 25, 1e-8);
        if (scored.violations.empty() || scored.violation > 0.05) break;
    }
    sortByTime(scored.sequence);
    return scored;
}

}  // namespace crudeline::refinery
