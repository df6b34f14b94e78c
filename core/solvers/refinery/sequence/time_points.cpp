#include "solvers/refinery/sequence/time_points.h"

#include "solvers/refinery/sequence/sequence_model.h"

namespace crudeline::refinery {

std::vector<TimePoint> timePointsOf(const SequenceModel& x, const std::vector<int>& operations) {
    std::vector<TimePoint> turns;
    for (const int op : operations)
        turns.insert(turns.end(),
                     {{op, false, x.start(op)}, {op, true, x.end(op).atLeast(x.start(op).value() + briefestFlow)}});
    std::ranges::stable_sort(turns, {}, [](const TimePoint& turn) { return turn.time.value(); });
    return turns;
}

}  // namespace crudeline::refinery
