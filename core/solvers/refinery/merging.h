#pragma once

#include "refinery/schedule.h"

namespace crudeline::refinery {

/// A three-way merge: applies the changes from `base` to `branch` to `trunk`. If both sides changed a transfer, the
/// branch wins. The result may break rules, since each side made its changes without seeing the other's.
Schedule withChangesOf(Schedule trunk, const Schedule& base, const Schedule& branch);

}  // namespace crudeline::refinery
