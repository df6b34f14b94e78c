#pragma once

#include <array>

#include "charts/profile_chart.h"
#include "results/result_page.h"
#include "results/table_view.h"

namespace crudeline::ui {

/// What to commit to now, and the figures that a decision rests on, beside the expected oil and cash.
class SummaryPage : public ResultPage {
    Q_OBJECT

public:
    explicit SummaryPage(Document& document);

    QWidget* picture() const override { return summary_->parentWidget(); }

protected:
    void showPlan(const Solution& solution) override;

private:
    TableView* summary_ = new TableView;
    SharedTimeAxis axis_;
    std::array<ProfileChart*, 2> charts_{new ProfileChart, new ProfileChart};
};

/// Returns the summary table for display. The spread is left out if nothing is uncertain, and the pre-tax figures if
/// there is no tax.
Table summaryToRead(const Solution& solution);

}  // namespace crudeline::ui
