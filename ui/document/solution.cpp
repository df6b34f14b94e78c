#include "document/solution.h"

namespace crudeline::ui {

std::shared_ptr<const PlayedPlan> play(const Study& study, const Json& plan) {
    auto played = std::make_shared<PlayedPlan>();
    if (const auto* plant = study.refinery()) {
        played->schedule = refinery::replay(*plant, refinery::readSchedule(plan));
    } else {
        played->policy = field::readPolicy(*study.field(), plan);
        played->field = field::replay(*study.field(), played->policy);
    }
    return played;
}

}  // namespace crudeline::ui
