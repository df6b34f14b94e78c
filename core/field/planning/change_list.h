#pragma once

#include "common/table.h"
#include "field/changes.h"

/// The changes to the issued plan, as users and programs read them.
namespace crudeline::field {

/// "W3: period 3 at WP1, in place of period 2 at WP1".
std::string describe(const PlanChange& change);

Json toJson(const std::vector<PlanChange>& changes);

Table changeTable(const std::vector<PlanChange>& changes);

}  // namespace crudeline::field
