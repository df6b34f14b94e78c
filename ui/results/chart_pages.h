#pragma once

#include <QGridLayout>

#include "charts/gantt_chart.h"
#include "charts/profile_chart.h"
#include "results/result_page.h"

namespace crudeline::ui {

class GanttPage : public ResultPage {
public:
    GanttPage(Document& document, SharedTimeAxis& axis);
    QWidget* picture() const override { return chart_; }

protected:
    void showPlan(const Solution& solution) override;

private:
    GanttChart* chart_;
};

/// Small charts, two in a row.
class ProfilesPage : public ResultPage {
public:
    using Source = std::function<std::vector<Profile>(const Solution&, int scenario)>;

    ProfilesPage(Document& document, SharedTimeAxis& axis, Source source);
    QWidget* picture() const override { return sheet_; }

protected:
    void showPlan(const Solution& solution) override;

private:
    SharedTimeAxis& axis_;
    Source source_;
    QWidget* sheet_ = new QWidget;
    QGridLayout* grid_ = new QGridLayout(sheet_);
    std::vector<ProfileChart*> charts_;
};

}  // namespace crudeline::ui
