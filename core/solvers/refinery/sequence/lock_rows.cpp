#include "solvers/refinery/sequence/families.h"

namespace crudeline::refinery {
namespace {

void addLockRows(SequenceModel& x) {
    for (const int op : upTo(x.plant.kept.empty() ? 0 : x.size()))
        for (const int leg : indices(x.at(op).legs)) {
            const Operation& run = x.at(op);
            if (!run.isRun() || !x.isFree(op) || !run.legs[leg].isKept) continue;
            const DualNumber kept =
                x.plant.keptAt(run.legs[leg].pipe, (run.window.low + run.window.high) / 2)->rate() * x.duration(op);
            x.program.require({"kept_rate", run.id, leg, 0}, x.volume(op, leg) <= kept);
            x.program.require({"kept_rate", run.id, leg, 1}, x.volume(op, leg) >= kept);
        }
}

}  // namespace

/// Kept unloadings and tank transfers are constants, and each window avoids what is forbidden or frozen.
const RowFamily lockRows{": frozen_until; locks: action from to start end volume parcel line", addLockRows};

}  // namespace crudeline::refinery
