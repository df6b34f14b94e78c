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
    std::string issuedName() const;
    /// Whether the first run on offer only stands in for the issued one.
    bool offersStandIn() const;
    void listRuns();
    /// Its position among the named runs, or -1.
    int namedRun(int side) const;

    std::vector<NamedSolution>
        offered_;  ///< The issued plan, the previous solve, the named runs, and the present plan.
    int namedRuns_ = 0;
    /// Each lists those. Until the user picks one, the first shows the first.
    std::array<QString, 2> picked_;
    std::array<QComboBox*, 2> choices_{};
    std::array<TableView*, 3> tables_{};
    TableView* allRuns_ = new TableView;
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
