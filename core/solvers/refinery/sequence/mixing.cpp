#include "solvers/refinery/sequence/mixing.h"

#include "solvers/refinery/sequence/sequence_model.h"

namespace crudeline::refinery {

void Mixing::follow(const SequenceModel& x) {
    const ScaledPlant& plant = x.plant;
    states_.clear();
    sources_.clear();
    indices_.clear();
    steps_.resize(plant.tanks.size());
    for (const int t : indices(plant.tanks)) {
        steps_[t].clear();
        states_.push_back({volumeOf(plant.tanks[t].initial), count(indices_)});
        for (const int k : upTo(plant.indexCount))
            indices_.emplace_back(plant.initialOrigin[t] < 0 ? 0 : plant.origins[plant.initialOrigin[t]].indices[k]);
    }
    for (const int op : upTo(x.size()))
        for (const int leg : indices(x.at(op).legs)) {
            const Pipe& pipe = x.pipeOf(op, leg);
            sources_.push_back(pipe.drainsTank() ? states_[pipe.from] : TankState{});
            if (pipe.fillsTank()) receive(x, op, leg);
            if (!pipe.drainsTank()) continue;
            states_[pipe.from].level -= x.volume(op, leg);
            steps_[pipe.from].push_back({op, leg, false, states_[pipe.from]});
        }
}

void Mixing::receive(const SequenceModel& x, int op, int leg) {
    const Pipe& pipe = x.pipeOf(op, leg);
    const TankState before = states_[pipe.to];
    const Tangent& volume = x.volume(op, leg);
    // A level below 0 breaks a limit, and dilutes nothing.
    const Tangent fresh = volume / (before.level.atLeast(0) + volume).atLeast(1e-12);
    states_[pipe.to] = {before.level + volume, count(indices_), true};
    for (const int k : upTo(x.plant.indexCount)) {
        const Tangent incoming = pipe.drainsTank()
                                     ? index(sources_.back(), k)
                                     : x.plant.origins[x.plant.parcelOrigin[pipe.from][x.at(op).parcel]].indices[k];
        indices_.push_back(index(before, k) + fresh * (incoming - index(before, k)));
    }
    steps_[pipe.to].push_back({op, leg, true, states_[pipe.to]});
}

}  // namespace crudeline::refinery
