#pragma once

#include <QLineEdit>
#include <QPlainTextEdit>
#include <QTreeWidget>

#include "charts/profile_chart.h"
#include "field/case.h"
#include "results/result_page.h"

namespace crudeline::ui {

/// The drill-down table (scenario → period → platform → well), the spread of NPV, and what uncertainty is worth.
class ScenariosPage : public ResultPage {
    Q_OBJECT

public:
    explicit ScenariosPage(Document& document);
    QWidget* picture() const override { return distribution_; }

protected:
    void showPlan(const Solution& solution) override;

private:
    void listScenarios(const field::Case& field);
    /// Rows below a scenario are made when it is first opened, which keeps a thousand scenarios quick.
    void fillScenario(QTreeWidgetItem* row) const;
    void describeSpread();
    void applyFilter();

    QLineEdit* filter_ = new QLineEdit;
    QTreeWidget* tree_ = new QTreeWidget;
    ProfileChart* distribution_ = new ProfileChart;
    QPlainTextEdit* words_ = new QPlainTextEdit;
    std::shared_ptr<const EvaluatedPlan> listed_;
    std::vector<QTreeWidgetItem*> rows_;  ///< By scenario.
};

}  // namespace crudeline::ui
