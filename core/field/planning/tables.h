#pragma once

#include "common/table.h"
#include "field/replay/replay.h"

namespace crudeline::field {

/// Returns the tables of investments, production, platforms, reservoirs, cash flow, fiscal accounts, yearly totals,
/// scenarios, decisions and the breakdown of the NPV. If `only` is given, the per-scenario tables hold only that
/// scenario.
Tables resultTables(const Case& field, const Policy& policy, const Replay& replay, std::optional<int> only = {});

}  // namespace crudeline::field
