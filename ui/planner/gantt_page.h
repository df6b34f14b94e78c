#pragma once

#include "charts/gantt_chart.h"
#include "planner/plan_commands.h"
#include "planner/plan_table.h"
#include "results/result_page.h"

namespace crudeline::ui {

/// The plan as bars to drag and as rows to type in, with the commands that lock it and roll it forward.
class GanttPage : public ResultPage {
    Q_OBJECT

public:
    GanttPage(Document& document, PlanCommands& commands, SharedTimeAxis& axis);
    QWidget* picture() const override { return chart_; }

protected:
    void showPlan(const Solution& solution) override;

private:
    GanttChart* chart_;
    PlanTable* table_;
};

}  // namespace crudeline::ui
