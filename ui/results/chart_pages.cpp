#include "results/chart_pages.h"

#include <QScrollArea>

#include "field/scenarios.h"
#include "results/field_charts.h"
#include "results/refinery_charts.h"

namespace crudeline::ui {
namespace {

QScrollArea* scrolling(QWidget* content) {
    auto* area = new QScrollArea;
    area->setWidgetResizable(true);
    area->setFrameShape(QFrame::NoFrame);
    area->setWidget(content);
    return area;
}

}  // namespace

GanttPage::GanttPage(Document& document, SharedTimeAxis& axis)
    : ResultPage(document, true),
      chart_(new GanttChart([&document](const std::string& id) { return document.isSelected(id); })) {
    chart_->share(axis);
    setContent(scrolling(chart_));
    connect(chart_, &GanttChart::itemClicked, this,
            [&document](const QString& id) { document.selectNode(id.toStdString()); });
    connect(&document, &Document::selectionChanged, chart_, &GanttChart::redraw);
}

void GanttPage::showPlan(const Solution& solution) {
    const int scenario = document().scenario();
    if (const auto* plant = solution.study->refinery())
        chart_->setGantt(scheduleGantt(*plant, solution.played->schedule));
    else
        chart_->setGantt(planGantt(field::inScenario(*solution.study->field(), scenario),
                                   solution.played->field.scenarios[scenario]));
}

ProfilesPage::ProfilesPage(Document& document, SharedTimeAxis& axis, Source source)
    : ResultPage(document, true), axis_(axis), source_(std::move(source)) {
    sheet_->setBackgroundRole(QPalette::Base);
    grid_->setContentsMargins(0, 0, 0, 0);
    setContent(scrolling(sheet_));
}

void ProfilesPage::showPlan(const Solution& solution) {
    constexpr int columns = 2;
    std::vector<Profile> profiles = source_(solution, document().scenario());
    for (; charts_.size() > profiles.size(); charts_.pop_back()) delete charts_.back();
    while (charts_.size() < profiles.size()) {
        auto* chart = new ProfileChart;
        chart->share(axis_);
        chart->setMinimumHeight(14 * fontMetrics().height());
        connect(chart, &ProfileChart::clicked, this, [this, chart] { document().selectNode(chart->profile().itemId); });
        grid_->addWidget(chart, count(charts_) / columns, count(charts_) % columns);
        charts_.push_back(chart);
    }
    for (const int i : indices(profiles)) charts_[i]->setProfile(std::move(profiles[i]));
}

}  // namespace crudeline::ui
