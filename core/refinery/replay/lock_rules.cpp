#include <fmt/format.h>

#include "refinery/replay/rule_book.h"

namespace crudeline::refinery {

void checkLocks(const Case& plant, const Replay& replay, RuleBook& rules) {
    const Range frozen{0, plant.frozenUntil};
    for (const KeptTransfer& kept : plant.kept) {
        const Pipe& pipe = plant.pipes[kept.pipe];
        double covered = 0;
        for (const Movement& m : replay.movements) {
            const double shared = m.pipe == kept.pipe ? overlap(m.transfer.time(), kept.time) : 0;
            const bool alike = !exceeds(std::abs(m.transfer.rate() - kept.rate()) * shared, 0,
                                        rules.scaleOf(kept.rate() * plant.horizon));
            if (alike && (pipe.drainsTank() || m.transfer.parcel.value_or(1) == kept.parcel + 1)) covered += shared;
        }
        if (rules.isBefore(covered, kept.time.width()))
            rules.report("lock", plant.sourceId(pipe), kept.time,
                         fmt::format("{} → {} at {} is to be kept, but is changed or missing", plant.sourceId(pipe),
                                     plant.targetId(pipe), plant.moment(kept.time.low)));
    }
    for (const Movement& m : replay.movements) {
        const Range early{m.transfer.start, std::min(m.transfer.end, frozen.high)};
        double covered = 0;
        for (const KeptTransfer& kept : plant.kept) covered += kept.pipe == m.pipe ? overlap(kept.time, early) : 0;
        if (rules.isBefore(covered, overlap(early, frozen)))
            rules.report("lock", m.transfer.from, early,
                         fmt::format("{}: the schedule is frozen until {}", describe(plant, m.transfer),
                                     plant.moment(frozen.high)));
    }
}

}  // namespace crudeline::refinery
