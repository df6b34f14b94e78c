#pragma once

#include <QPushButton>

#include "charts/gantt_chart.h"
#include "planner/plan_commands.h"
#include "results/result_page.h"
#include "results/table_view.h"

namespace crudeline::ui {

/// Two results side by side, with their differences in money, inputs and plan, and both Gantt charts.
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
    /// Whether the first choice is the issued plan evaluated on the current case, because its own case was not kept.
    bool offersStandIn() const;
    void listResults();
    /// Returns the index of this side's choice among the saved results, or -1 if it is not one of them.
    int savedResultIndex(int side) const;

    std::vector<NamedSolution>
        offered_;  ///< The choices: the issued plan, the previous solve, the saved results, and the current plan.
    int savedResultCount_ = 0;
    /// The name that the user picked on each side. By default the two sides show the first and the last choice.
    std::array<QString, 2> picked_;
    std::array<QComboBox*, 2> choices_{};
    std::array<TableView*, 3> tables_{};
    TableView* allResults_ = new TableView;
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
