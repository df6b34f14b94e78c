#pragma once

#include "refinery/schedule.h"

namespace crudeline::refinery {

/// `trunk` with the changes that lead from `base` to `branch`. Where both have changed a transfer, the branch's version
/// counts. The result may break rules, since each side has made its changes without the other's.
Schedule withChangesOf(Schedule trunk, const Schedule& base, const Schedule& branch);

}  // namespace crudeline::refinery
