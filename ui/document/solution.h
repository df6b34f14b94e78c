#pragma once

#include "field/replay.h"
#include "planning/result.h"
#include "refinery/replay.h"

namespace crudeline::ui {

/// A result's plan, played for the charts.
struct PlayedPlan {
    refinery::Replay schedule;
    field::Policy policy;
    field::Replay field;
};

/// A result with the case as it was when it was solved.
struct Solution {
    std::shared_ptr<const Study> study;
    Result result;
    std::shared_ptr<const PlayedPlan> played;  ///< Null while there is no plan.
};

std::shared_ptr<const PlayedPlan> play(const Study& study, const Json& plan);

}  // namespace crudeline::ui
