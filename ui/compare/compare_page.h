#pragma once

#include <QPushButton>

#include "charts/gantt_chart.h"
#include "planner/plan_commands.h"
#include "results/result_page.h"
#include "results/table_view.h"

namespace crudeline::ui {

/// Two runs side by side: what changed in the money, in the input and in the plan, and both Gantt charts.
class ComparePage : public ResultPage {
    Q_OBJECT

public:
    ComparePage(Document& document, PlanCommands& commands);
    QWidget* picture() const override { return views_->currentWidget(); }

protected:
    void showPlan(const Solution& solution) override;

private:
    QWidget* makeChanges();
    QWidget* makeCharts();
    void listRuns();
    NamedRun chosen(int side) const;

    /// Each lists the named runs, then the present plan.
    std::array<QComboBox*, 2> choices_{};
    std::array<TableView*, 3> tables_{};
    std::array<QLabel*, 3> tableTitles_{};
    std::array<GanttChart*, 2> charts_{};
    std::array<QLabel*, 2> chartTitles_{};
    QPushButton* restore_ = new QPushButton(tr("Go back to it"));
    QPushButton* delete_ = new QPushButton(tr("Delete it"));
    QLabel* summary_;
    QTabWidget* views_ = new QTabWidget;
    SharedTimeAxis axis_;
};

}  // namespace crudeline::ui
