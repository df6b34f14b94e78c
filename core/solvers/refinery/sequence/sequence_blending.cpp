#include "solvers/refinery/sequence/sequence_blending.h"

#include <numeric>

namespace crudeline::refinery {
namespace {

enum BlendFamily {
    levelFamily = 30,
    tankQualityFamily,
    legQualityFamily,
    parcelFamily,
    tankDemandFamily,
    cduDemandFamily,
    finalFamily,
    finalQualityFamily
};

/// Crude left aboard weighs more than room, so that the slack falls on the tank that is too small.
constexpr double cargoWeight = 1.5;

/// Of two equal schedules, the LP prefers the one that pumps less between tanks.
constexpr double pumpingCost = 1e-7;

double dot(const std::vector<double>& a, const std::vector<double>& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

}  // namespace

BlendWriter::BlendWriter(const ScaledPlant& plant)
    : plant_(plant), bans_(plant.tanks.size()), tanks_(plant.tanks.size()) {
    std::vector<double> margins;
    for (const Crude& crude : plant.crudes) margins.push_back(crude.margin);
    if (plant.hasMargins()) marginTrait_ = traitFor(margins);
    for (const int t : indices(plant.tanks)) tankSpecs_.push_back(specsFor(plant.tanks[t].limits, plant.reach[t]));
    for (const Cdu& cdu : plant.cdus) {
        std::vector<int> origins;
        for (const int p : cdu.inlets) std::ranges::copy(plant.reach[plant.pipes[p].from], std::back_inserter(origins));
        cduSpecs_.push_back(specsFor(cdu.limits, origins));
    }
    for (const Pipe& pipe : plant.pipes) {
        const auto isBanned = [&](int origin) { return !plant.mayHold(pipe.to, origin); };
        if (pipe.kind != PipeKind::Transfer || std::ranges::none_of(plant.reach[pipe.from], isBanned)) continue;
        std::vector<double> banned;
        for (const bool allowed : plant.tanks[pipe.to].mayHold) banned.push_back(allowed ? 0 : 1);
        bans_[pipe.to] = {{traitFor(banned), -1, 1, 0}};
    }
    for (const int origin : plant.initialOrigin) {
        initialTraits_.emplace_back();
        for (const auto& trait : traits_)
            initialTraits_.back().push_back(origin < 0 ? 0 : dot(trait, plant.origins[origin].shares));
    }
}

int BlendWriter::traitFor(const std::vector<double>& byCrude) {
    if (!contains(traits_, byCrude)) traits_.push_back(byCrude);
    return static_cast<int>(std::ranges::find(traits_, byCrude) - traits_.begin());
}

std::vector<BlendWriter::Spec> BlendWriter::specsFor(const QualityLimits& limits, const std::vector<int>& origins) {
    std::vector<Spec> specs;
    for (const int p : indices(limits)) {
        const std::vector<double>& weights = plant_.properties[p].weights;
        const bool byVolume = std::ranges::count(weights, 1.0) == count(weights);
        for (const double sign : {1.0, -1.0}) {
            const double limit = sign > 0 ? limits[p].high : limits[p].low;
            if (std::ranges::none_of(origins,
                                     [&](int o) { return sign * (plant_.origins[o].properties[p] - limit) > 1e-9; }))
                continue;
            // What blends by volume in a property that blends by mass is the weighted distance from the limit.
            std::vector<double> values;
            for (const int c : indices(weights))
                values.push_back(weights[c] * (plant_.crudes[c].properties[p] - (byVolume ? 0 : limit)));
            specs.push_back({traitFor(values), p, sign, byVolume ? limit : 0});
        }
    }
    return specs;
}

void BlendWriter::write(const SequenceColumns& columns) {
    x_ = &columns;
    reset();
    for (const int op : indices(columns.sequence)) {
        const Operation& operation = columns.sequence[op];
        const Pipe& pipe = plant_.pipes[operation.pipe()];
        for (const Leg& leg : operation.legs)
            if (pipe.drainsTank()) turn(plant_.pipes[leg.pipe].from, false, op);
        if (pipe.fillsTank()) {
            turn(pipe.to, true, op);
            if (pipe.drainsTank())
                writeLegLimits(op, bans_[pipe.to], 0, 1, {Strain::Kind::TankQuality, pipe.to, operation.middle()});
            receive(op);
        } else {
            writeLegLimits(op, cduSpecs_[pipe.to], 0, count(operation.legs),
                           {Strain::Kind::CduQuality, pipe.to, operation.middle()});
        }
        for (const int leg : upTo(pipe.drainsTank() ? count(operation.legs) : 0)) send(op, leg);
        writeInventoryCost(op);
    }
    for (const int t : indices(tanks_)) writeTheEnd(t);
    writeTotals();
}

void BlendWriter::reset() {
    for (const int t : indices(tanks_)) {
        TankState& tank = tanks_[t];
        tank.level = tank.mixed = volumeOf(plant_.tanks[t].initial);
        tank.receiving = tank.hasReceived = tank.varies = false;
        tank.lastOperation = -1;
        tank.traits = initialTraits_[t];
        tank.levelSlope.assign(x_->freeVolumes(), 0);
        tank.traitSlopes.assign(traits_.size() * x_->freeVolumes(), 0);
        x_->program.addConstant(-plant_.tanks[t].inventoryCost * tank.level * plant_.horizon);
    }
    x_->program.earn();
}

/// Levels and qualities only need a look where a tank turns from receiving to sending, or back.
void BlendWriter::turn(int t, bool receiving, int op) {
    TankState& tank = tanks_[t];
    if (tank.lastOperation >= 0 && tank.receiving != receiving) writeLevel(t);
    if (tank.receiving && !receiving)
        for (const int s : indices(tankSpecs_[t]))
            writeTankExcess(t, tankSpecs_[t][s], tank.mixed, {Strain::Kind::TankQuality, t, x_->sequence[op].middle()},
                            keyOf(tankQualityFamily, x_->sequence[op].id, t * 64 + s));
    tank.receiving = receiving;
    tank.lastOperation = op;
}

void BlendWriter::receive(int op) {
    const Operation& operation = x_->sequence[op];
    const Pipe& pipe = plant_.pipes[operation.pipe()];
    const TankState* source = pipe.drainsTank() ? &tanks_[pipe.from] : nullptr;
    TankState& tank = tanks_[pipe.to];
    const int column = x_->volumeColumn(op, 0);
    const size_t free = x_->freeVolumes();
    const double volume = x_->volumeAtPoint(op, 0);
    tank.mixed = std::max(std::max(tank.level, 0.0) + volume, 1e-12);
    tank.varies = tank.varies || column >= 0 || (source != nullptr && source->varies);
    const double fresh = volume / tank.mixed;
    for (size_t k = 0; k < traits_.size(); ++k) {
        const double incoming = source != nullptr
                                    ? source->traits[k]
                                    : traits_[k][plant_.vessels[pipe.from].parcels[operation.parcel].crude];
        const double before = std::exchange(tank.traits[k], tank.traits[k] + fresh * (incoming - tank.traits[k]));
        if (!tank.varies) continue;
        double* slope = &tank.traitSlopes[k * free];
        const double byLevel = (before - tank.traits[k]) / tank.mixed;
        for (size_t j = 0; j < free; ++j) slope[j] = (1 - fresh) * slope[j] + byLevel * tank.levelSlope[j];
        if (source != nullptr && source->varies)
            for (size_t j = 0; j < free; ++j) slope[j] += fresh * source->traitSlopes[k * free + j];
        if (column >= 0) slope[column] += (incoming - tank.traits[k]) / tank.mixed;
    }
    tank.level += volume;
    tank.hasReceived = true;
    if (column >= 0) tank.levelSlope[column] += 1;
}

void BlendWriter::send(int op, int leg) {
    const Operation& operation = x_->sequence[op];
    const int t = plant_.pipes[operation.legs[leg].pipe].from;
    TankState& tank = tanks_[t];
    if (!tank.hasReceived)
        writeLegLimits(op, tankSpecs_[t], leg, 1, {Strain::Kind::TankQuality, t, operation.middle()});
    if (operation.kind == PipeKind::Transfer)
        x_->addVolume(op, leg, -pumpingCost);
    else if (marginTrait_ >= 0)
        addCarried(op, leg, marginTrait_, 1, 0);
    x_->program.earn();
    tank.level -= x_->volumeAtPoint(op, leg);
    if (const int column = x_->volumeColumn(op, leg); column >= 0) {
        tank.levelSlope[column] -= 1;
        tank.varies = true;
    }
}

/// Adds factor × slope × (volumes − their values at the point).
void BlendWriter::addSlope(const double* slope, double factor) const {
    for (const int j : upTo(x_->freeVolumes())) {
        if (std::abs(factor * slope[j]) < 1e-9) continue;
        x_->program.addTerm(j, factor * slope[j]);
        x_->program.addConstant(-factor * slope[j] * x_->volumeAtPoint(j));
    }
}

void BlendWriter::addLevel(int t, double factor) const {
    x_->program.addConstant(factor * tanks_[t].level);
    if (tanks_[t].varies) addSlope(tanks_[t].levelSlope.data(), factor);
}

/// Adds factor × the leg's volume × (its trait − offset).
void BlendWriter::addCarried(int op, int leg, int trait, double factor, double offset) const {
    const TankState& tank = tanks_[plant_.pipes[x_->sequence[op].legs[leg].pipe].from];
    x_->addVolume(op, leg, factor * (tank.traits[trait] - offset));
    if (tank.varies && tank.hasReceived)
        addSlope(&tank.traitSlopes[static_cast<size_t>(trait) * x_->freeVolumes()],
                 factor * x_->volumeAtPoint(op, leg));
}

/// Limits volume × (trait − limit) for the whole tank, which is linear in the volumes that it has just received.
void BlendWriter::writeTankExcess(int t, const Spec& spec, double volume, Strain strain, std::uint64_t key) const {
    const TankState& tank = tanks_[t];
    const double excess = spec.sign * (tank.traits[spec.trait] - spec.limit);
    x_->program.addConstant(volume * excess);
    if (tank.varies) {
        addSlope(tank.levelSlope.data(), excess);
        addSlope(&tank.traitSlopes[static_cast<size_t>(spec.trait) * x_->freeVolumes()], spec.sign * volume);
    }
    x_->program.forbid(1, {strain.kind, strain.item, strain.time, spec.property, spec.sign, volume}, key);
}

void BlendWriter::writeLegLimits(int op, const std::vector<Spec>& specs, int firstLeg, int legs, Strain strain) const {
    const Operation& operation = x_->sequence[op];
    const int t = plant_.pipes[operation.legs[firstLeg].pipe].from;
    for (const int s : indices(specs)) {
        const Spec& spec = specs[s];
        const std::uint64_t key =
            keyOf(legQualityFamily, operation.id, (strain.item * 16 + static_cast<int>(strain.kind)) * 64 + s);
        if (legs == 1 && tanks_[t].hasReceived) {
            writeTankExcess(t, spec, std::max(tanks_[t].level, x_->volumeAtPoint(op, firstLeg)), strain, key);
            continue;
        }
        double volume = 0;
        for (const int leg : Span(firstLeg, firstLeg + legs)) {
            addCarried(op, leg, spec.trait, spec.sign, spec.limit);
            volume += operation.legs[leg].volume;
        }
        x_->program.forbid(1, {strain.kind, strain.item, strain.time, spec.property, spec.sign, volume}, key);
    }
}

void BlendWriter::writeLevel(int t) const {
    const Operation& last = x_->sequence[tanks_[t].lastOperation];
    const double sign = tanks_[t].receiving ? 1 : -1;
    addLevel(t, sign);
    x_->program.addConstant(tanks_[t].receiving ? -plant_.tanks[t].capacity : plant_.tanks[t].minLevel);
    // Taking crude that is not there weighs most: it must never look like a way to earn a margin.
    x_->program.forbid(tanks_[t].receiving ? 1 : 2, {Strain::Kind::Level, t, last.middle(), last.pipe(), sign},
                       keyOf(levelFamily, last.id, t));
}

/// Crude costs the difference between two tanks' prices from the middle of its transfer to the end.
void BlendWriter::writeInventoryCost(int op) const {
    const Operation& operation = x_->sequence[op];
    for (const int leg : indices(operation.legs)) {
        const Pipe& pipe = plant_.pipes[operation.legs[leg].pipe];
        const double step = (pipe.fillsTank() ? plant_.tanks[pipe.to].inventoryCost : 0) -
                            (pipe.drainsTank() ? plant_.tanks[pipe.from].inventoryCost : 0);
        if (step == 0) continue;
        const double byTime = step * x_->volumeAtPoint(op, leg);
        x_->addVolume(op, leg, -step * (plant_.horizon - operation.middle()));
        x_->addStart(op, byTime / 2);
        x_->addEnd(op, byTime / 2);
        x_->program.addConstant(-byTime * operation.middle());
        x_->program.earn();
    }
}

void BlendWriter::writeTheEnd(int t) const {
    const Tank& tank = plant_.tanks[t];
    if (tanks_[t].lastOperation >= 0) writeLevel(t);
    for (const double sign : {1.0, -1.0}) {
        const double limit = sign > 0 ? tank.finalLevel.high : tank.finalLevel.low;
        if (!std::isfinite(limit)) continue;
        addLevel(t, sign);
        x_->program.addConstant(-sign * limit);
        x_->program.forbid(1, {Strain::Kind::FinalLevel, t, plant_.horizon, 0, sign},
                           keyOf(finalFamily, t, sign > 0 ? 1 : 0));
    }
    if (!tank.limitsAtEnd || (tanks_[t].hasReceived && !tanks_[t].receiving)) return;
    for (const int s : indices(tankSpecs_[t]))
        writeTankExcess(t, tankSpecs_[t][s], std::max(tanks_[t].level, 0.0),
                        {Strain::Kind::TankQuality, t, plant_.horizon}, keyOf(finalQualityFamily, t, s));
}

void BlendWriter::writeTotals() const {
    using Legs = std::vector<std::pair<int, int>>;
    std::vector<Legs> ofTank(plant_.tanks.size());
    std::vector<Legs> ofCdu(plant_.cdus.size());
    std::vector<Legs> ofVessel(plant_.vessels.size());
    for (const int op : indices(x_->sequence))
        for (const int leg : indices(x_->sequence[op].legs)) {
            const Pipe& pipe = plant_.pipes[x_->sequence[op].legs[leg].pipe];
            if (pipe.kind == PipeKind::Unloading) ofVessel[pipe.from].emplace_back(op, leg);
            if (pipe.kind == PipeKind::Feed)
                for (Legs* legs : {&ofTank[pipe.from], &ofCdu[pipe.to]}) legs->emplace_back(op, leg);
        }
    const auto writeDemand = [&](const Legs& legs, Range demand, Strain::Kind kind, int item, int family) {
        for (const double sign : {1.0, -1.0}) {
            const double limit = sign > 0 ? demand.high : demand.low;
            if (!std::isfinite(limit)) continue;
            for (const auto& [op, leg] : legs) x_->addVolume(op, leg, sign);
            x_->program.addConstant(-sign * limit);
            x_->program.forbid(sign > 0 ? 2 : 1, {kind, item, plant_.horizon, 0, sign},
                               keyOf(family, item, sign > 0 ? 1 : 0));
        }
    };
    for (const int t : indices(ofTank))
        writeDemand(ofTank[t], plant_.tanks[t].demand, Strain::Kind::TankDemand, t, tankDemandFamily);
    for (const int u : indices(ofCdu))
        writeDemand(ofCdu[u], plant_.cdus[u].demand, Strain::Kind::CduDemand, u, cduDemandFamily);
    for (const int v : indices(ofVessel))
        for (const int parcel : indices(plant_.vessels[v].parcels)) {
            const auto addLeftAboard = [&] {
                x_->program.addConstant(plant_.vessels[v].parcels[parcel].volume);
                for (const auto& [op, leg] : ofVessel[v])
                    if (x_->sequence[op].parcel == parcel) x_->addVolume(op, leg, -1);
            };
            addLeftAboard();
            x_->program.require({0, infinity}, keyOf(parcelFamily, v, parcel));
            addLeftAboard();
            x_->program.discourage(cargoWeight, {Strain::Kind::LeftAboard, v, plant_.vessels[v].arrival, parcel});
        }
}

}  // namespace crudeline::refinery
