#pragma once

#include "charts/gantt_chart.h"
#include "field/planning/investment_rows.h"
#include "field/replay/replay.h"

namespace crudeline::ui {

/// `realisation` is the case in the evaluated scenario. `rows` are the plan's rows, which the bars refer to.
Gantt planGantt(const field::Case& realisation, const field::ScenarioReplay& evaluated,
                const std::vector<field::InvestmentRow>& rows, const std::vector<field::PlanChange>& changes);

}  // namespace crudeline::ui
