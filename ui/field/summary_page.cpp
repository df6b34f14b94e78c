#include "field/summary_page.h"

#include <QGridLayout>

#include "field/expected_profiles.h"
#include "field/planning/kind.h"
#include "report/reporting.h"

namespace crudeline::ui {

SummaryPage::SummaryPage(Document& document) : ResultPage(document, Scenarios::All) {
    summary_->setObjectName("summaryTable");
    summary_->setSortingEnabled(false);
    summary_->wrapLastColumns(1);
    auto* content = new QWidget;
    auto* grid = new QGridLayout(content);
    grid->setContentsMargins(8, 6, 8, 4);
    grid->addWidget(summary_, 0, 0, 3, 1);
    for (const int c : indices(charts_)) {
        charts_.at(c)->share(axis_);
        grid->addWidget(charts_.at(c), c, 1);
        grid->setRowStretch(c, 1);
    }
    grid->addWidget(zoomButtons(axis_), 2, 1, Qt::AlignRight);
    grid->setColumnStretch(0, 3);
    grid->setColumnStretch(1, 2);
    setContent(content);
}

void SummaryPage::showPlan(const Solution& solution) {
    summary_->setTable(summaryToRead(solution));
    const field::Case& field = field::caseOf(solution.study->checked());
    charts_[0]->setProfile(expectedProduction(field, field::replayOf(*solution.evaluated)).front());
    charts_[1]->setProfile(expectedCashProfiles(field, field::replayOf(*solution.evaluated)).front());
}

Table summaryToRead(const Solution& solution) {
    Table summary = solution.evaluated->summary(solution.result.findings).value_or(Table());
    if (solution.study->checked().scenarioCount() == 1)
        std::erase_if(summary.rows, [](const std::vector<Cell>& row) {
            return cellText(row[0]).starts_with("NPV, P") || row[0] == Cell("Chance of a loss");
        });
    if (field::caseOf(solution.study->checked()).fiscal.takeAnything()) return summary;
    return withColumns(summary, {"item", "value", "unit", "note"});
}

}  // namespace crudeline::ui
