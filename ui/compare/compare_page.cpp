#include "compare/compare_page.h"

#include <QSplitter>

#include "kind/kind_view.h"
#include "study/comparison.h"
#include "study/summary.h"
#include "style/text.h"
#include "style/theme.h"
#include "style/widgets.h"

namespace crudeline::ui {
namespace {

QWidget* titled(QLabel* title, QWidget* content) {
    title->setFont(scaledFont(1, true));
    title->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* box = new QWidget;
    auto* column = new QVBoxLayout(box);
    column->setContentsMargins(0, 3, 0, 0);
    column->setSpacing(2);
    column->addWidget(title);
    column->addWidget(content, 1);
    return box;
}

}  // namespace

ComparePage::ComparePage(Document& document, PlanCommands& commands)
    : ResultPage(document, false), summary_(plainLabel({}, true)) {
    choices_ = {named(new QComboBox, "firstRun", tr("First run")), named(new QComboBox, "secondRun", tr("Second run"))};
    auto* keep = named(new QPushButton(commands.keepRun->iconText()), "nameRun", tr("Name this run"));
    named(restore_, "restoreRun", tr("Go back to the first run"))
        ->setToolTip(tr("Make the first run's case and plan the present ones"));
    named(delete_, "deleteRun", tr("Delete the first run"));
    summary_->setObjectName("comparisonSummary");
    views_->setObjectName("comparisonViews");
    views_->setDocumentMode(true);
    views_->addTab(makeChanges(), tr("Changes"));
    views_->addTab(makeCharts(), tr("Charts"));
    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins(8, 4, 8, 4);
    column->addLayout(rowOf({plainLabel(tr("Compare")), choices_[0], restore_, delete_, plainLabel(tr("with")),
                             choices_[1], nullptr, keep}));
    column->addWidget(summary_);
    column->addWidget(views_, 1);
    setContent(content);

    for (QComboBox* choice : choices_) {
        choice->setMinimumContentsLength(16);
        choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        connect(choice, &QComboBox::activated, this, &ComparePage::outdate);
    }
    connect(keep, &QPushButton::clicked, commands.keepRun, &QAction::trigger);
    connect(restore_, &QPushButton::clicked, this,
            [this, &document] { document.restoreRun(choices_[0]->currentIndex()); });
    connect(delete_, &QPushButton::clicked, this,
            [this, &document] { document.removeRun(choices_[0]->currentIndex()); });
    connect(&document, &Document::runsChanged, this, &ComparePage::listRuns);
    listRuns();
}

QWidget* ComparePage::makeChanges() {
    auto* left = new QSplitter(Qt::Vertical);
    auto* both = new QSplitter;
    both->addWidget(left);
    for (const int t : indices(tables_)) {
        tables_.at(t) = new TableView;
        (t < 2 ? left : both)->addWidget(titled(tableTitles_.at(t) = plainLabel(), tables_.at(t)));
    }
    both->setSizes({450, 550});
    return both;
}

QWidget* ComparePage::makeCharts() {
    auto* both = new QWidget;
    auto* row = new QHBoxLayout(both);
    row->setContentsMargins(0, 0, 0, 0);
    for (const int side : {0, 1}) {
        GanttChart* chart = charts_.at(side) =
            new GanttChart([this](const std::string& id) { return document().isSelected(id); });
        chart->share(axis_);
        connect(chart, &GanttChart::itemClicked, this,
                [this](const QString& id) { document().selectNode(id.toStdString()); });
        connect(&document(), &Document::selectionChanged, chart, &GanttChart::redraw);
        row->addWidget(titled(chartTitles_.at(side) = plainLabel(), chart), 1);
    }
    return scrolling(both);
}

void ComparePage::listRuns() {
    const int runs = count(document().runs());
    for (const int side : {0, 1}) {
        QComboBox* choice = choices_.at(side);
        choice->clear();
        for (const NamedRun& run : document().runs()) choice->addItem(qs(run.name));
        choice->addItem(tr("Present"));
        choice->setCurrentIndex(side == 0 ? std::max(0, runs - 1) : runs);
    }
    outdate();
}

NamedRun ComparePage::chosen(int side) const {
    const int run = choices_.at(side)->currentIndex();
    return run < count(document().runs()) ? document().runs()[run]
                                          : NamedRun{tr("Present").toStdString(), document().solution()};
}

void ComparePage::showPlan(const Solution& /*solution*/) {
    const std::array runs{chosen(0), chosen(1)};
    for (QPushButton* button : {restore_, delete_})
        button->setEnabled(choices_[0]->currentIndex() < count(document().runs()));
    QStringList lines;
    for (const int side : {0, 1}) {
        const Solution& run = runs.at(side).solution;
        const int scenarios = run.study->checked().scenarioCount();
        const int scenario = document().scenario() < scenarios ? document().scenario() : 0;
        lines << qs(runs.at(side).name) + " – " + withUsersNumbers(headline(*run.study, run.result));
        chartTitles_.at(side)->setText(qs(runs.at(side).name) +
                                       (scenarios > 1 ? tr(", scenario %1").arg(scenario + 1) : ""));
        charts_.at(side)->setGantt(viewOf(document().kind()).gantt(run, scenario));
    }
    summary_->setText(document().runs().empty()
                          ? tr("Name this run, then change the case or the plan. This page shows what is different.")
                          : lines.join('\n'));
    Tables changes = compareRuns(runs[0], runs[1]);
    for (const int t : indices(changes)) {
        tableTitles_.at(t)->setText(qs(changes[t].title) + (changes[t].rows.empty() ? tr(": no change") : ""));
        tables_.at(t)->setObjectName(qs(changes[t].name));
        tables_.at(t)->setTable(std::move(changes[t]));
    }
}

}  // namespace crudeline::ui
