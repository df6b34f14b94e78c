#include "solvers/refinery/sequence/sequence_columns.h"

namespace crudeline::refinery {
namespace {

enum ColumnFamily { volumeFamily = 1, startFamily, endFamily };

Range around(double centre, double radius, Range limits) {
    centre = std::clamp(centre, limits.low, limits.high);
    return {std::max(limits.low, centre - radius), std::min(limits.high, centre + radius)};
}

}  // namespace

double leastVolume(const ScaledPlant& plant, const Operation& operation, const Leg& leg) {
    constexpr double sliver = 0.02;
    const Pipe& pipe = plant.pipes[leg.pipe];
    if (plant.keptAt(leg.pipe, (operation.window.low + operation.window.high) / 2) != nullptr &&
        (operation.isKept || operation.kind == PipeKind::Feed))
        return 0;
    const double usual =
        pipe.drainsTank() ? plant.largestTransfer(pipe) : plant.vessels[pipe.from].parcels[operation.parcel].volume;
    return std::max(pipe.minVolume, std::clamp(0.01 * usual, 1e-6, sliver));
}

SequenceColumns::SequenceColumns(const ScaledPlant& scaled, const Sequence& operations, ElasticProgram& target,
                                 const Freedom* freedom)
    : plant(scaled), sequence(operations), program(target), columns_(operations.size()) {
    if (freedom == nullptr) return;
    for (const int op : indices(sequence)) {
        const Operation& operation = sequence[op];
        const bool inFocus = operation.time.high >= freedom->focus.low && operation.time.low <= freedom->focus.high;
        if (!operation.isKept && (operation.changed || inFocus)) addVolumeColumns(op, *freedom);
    }
    // Only the cost of inventory makes the objective curve in the times.
    const bool pricesInventory =
        std::ranges::any_of(plant.tanks, [](const Tank& tank) { return tank.inventoryCost > 0; });
    const double radius = pricesInventory && !freedom->mayVanish ? freedom->radius : infinity;
    for (const int op : indices(sequence)) {
        const Operation& operation = sequence[op];
        if (columns_[op].volume < 0) continue;
        columns_[op].start =
            program.addColumn(around(operation.time.low, radius, operation.window), keyOf(startFamily, operation.id));
        if (hasFreeDuration(operation))
            columns_[op].end = program.addColumn(around(operation.time.high, radius, operation.window),
                                                 keyOf(endFamily, operation.id));
    }
}

void SequenceColumns::addVolumeColumns(int op, const Freedom& freedom) {
    const Operation& operation = sequence[op];
    columns_[op].volume = freeVolumes();
    for (const Leg& leg : operation.legs) {
        const Pipe& pipe = plant.pipes[leg.pipe];
        const double least = leastVolume(plant, operation, leg);
        // Room is elastic, so a transfer may be larger than its tank.
        const double most = pipe.drainsTank() ? 2 * plant.tanks[pipe.from].capacity
                                              : plant.vessels[pipe.from].parcels[operation.parcel].volume;
        const Range limits{freedom.mayVanish ? 0 : least, std::max(least, most)};
        program.addColumn(
            around(leg.volume, freedom.mayVanish && operation.changed ? infinity : freedom.radius, limits),
            keyOf(volumeFamily, operation.id, leg.pipe));
        volumesAtPoint_.push_back(std::max(leg.volume, 1e-6));
    }
}

bool SequenceColumns::hasFreeDuration(const Operation& operation) const {
    if (operation.kind != PipeKind::Unloading) return operation.kind == PipeKind::Feed;
    const Vessel& vessel = plant.vessels[plant.pipes[operation.pipe()].from];
    return vessel.waitingCost > vessel.berthCost;
}

double SequenceColumns::volumeAtPoint(int op, int leg) const {
    return columns_[op].volume < 0 ? sequence[op].legs[leg].volume : volumesAtPoint_[columns_[op].volume + leg];
}

void SequenceColumns::addVolume(int op, int leg, double factor) const {
    if (columns_[op].volume < 0) return program.addConstant(factor * sequence[op].legs[leg].volume);
    program.addTerm(columns_[op].volume + leg, factor);
}

void SequenceColumns::addVolumes(int op, double factor) const {
    for (const int leg : indices(sequence[op].legs)) addVolume(op, leg, factor);
}

void SequenceColumns::addStart(int op, double factor) const {
    if (columns_[op].start < 0) return program.addConstant(factor * sequence[op].time.low);
    program.addTerm(columns_[op].start, factor);
}

void SequenceColumns::addEnd(int op, double factor) const {
    if (columns_[op].start < 0) return program.addConstant(factor * sequence[op].time.high);
    if (columns_[op].end >= 0) return program.addTerm(columns_[op].end, factor);
    program.addTerm(columns_[op].start, factor);
    program.addTerm(columns_[op].volume, factor / ScaledPlant::topRate(plant.pipes[sequence[op].pipe()]));
}

Sequence SequenceColumns::solution() const {
    Sequence solved = sequence;
    for (const int op : indices(solved)) {
        const Columns& at = columns_[op];
        Operation& operation = solved[op];
        if (at.volume < 0) continue;
        for (const int leg : indices(operation.legs))
            operation.legs[leg].volume = std::max(0.0, program.lp.value(at.volume + leg));
        const double start = program.lp.value(at.start);
        operation.time = {
            start, at.end >= 0 ? program.lp.value(at.end)
                               : start + operation.volume() / ScaledPlant::topRate(plant.pipes[operation.pipe()])};
    }
    return solved;
}

}  // namespace crudeline::refinery
