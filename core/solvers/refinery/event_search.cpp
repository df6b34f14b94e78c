#include "solvers/refinery/event_search.h"

#include "solvers/refinery/events/event_model.h"

namespace crudeline::refinery {

EventSearch::EventSearch(const ScaledPlant& plant, const search::SharedState& state,
                         const EventModelParameters& parameters)
    : Subsolver(state, {.name = "event model", .weight = 1, .patience = unlimited}),
      parameters_(parameters),
      askedEvents_(state.settings().events),
      firstEvents_(std::max(2, fewestEvents(plant))),
      boundsItsEvents_(!state.settings().eventAverage && eventModelIsExact(plant)) {}

bool EventSearch::hasTask() const {
    if (askedEvents_) return started() < budget().cores();
    const int patience = std::isfinite(best_) ? parameters_.patience : parameters_.patienceWithoutSchedule;
    return firstEvents_ + started() <= eventsAtLastGain_ + patience &&
           budget().remaining() > parameters_.lastShare * budget().limit();
}

search::Job EventSearch::makeTask(const search::Allowance& /*allowance*/) {
    const int events = askedEvents_.value_or(firstEvents_ + started());
    return search::makeJob(
        EventModelTask{events}, budget().remaining() * (askedEvents_ ? 1 : parameters_.shareOfRemaining),
        [this, events](const std::optional<Range>& answer) { absorb(events, answer.value_or(Range{})); });
}

void EventSearch::absorb(int events, Range answer) {
    const auto [objective, bound] = answer;
    if (objective > best_ + parameters_.leastGain * std::abs(objective))
        eventsAtLastGain_ = std::max(eventsAtLastGain_, events);
    best_ = std::max(best_, objective);
    // A schedule with more events may beat this bound, so the bound is reported only while it covers the best schedule.
    if (!std::isfinite(bound) || !boundsItsEvents_ || bound < best_ || events <= boundedEvents_) return;
    boundedEvents_ = events;
    state().reporter().findings({.eventBound = EventBound{events, bound}});
}

}  // namespace crudeline::refinery
