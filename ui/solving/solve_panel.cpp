#include "solving/solve_panel.h"

#include <QHBoxLayout>
#include <QStyle>

#include "common/case_editing.h"
#include "editors/value_editor.h"
#include "planning/summary.h"
#include "style/text.h"
#include "style/theme.h"

namespace crudeline::ui {
namespace {

QString describe(const Solution& solution) {
    QStringList lines{withUsersNumbers(headline(*solution.study, solution.result))};
    const bool holdsNames = solution.result.findings.contains("conflicts");
    for (const std::string& line : remarks(*solution.study, solution.result))
        lines << (holdsNames ? qs(line) : withUsersNumbers(line));
    return lines.join('\n');
}

Profile progressProfile(const Solution& solution) {
    const double sign = solution.study->showsCost() ? -1 : 1;
    const Result& result = solution.result;
    Profile profile{.axisLabel = "Seconds", .span = {0, std::max(1.0, result.seconds)}, .fromZero = false};
    profile.lines = {{"Best " + qs(solution.study->planNoun()), colours::accent()},
                     {"None can beat", colours::faintInk(), true}};
    // An early plan or bound far off the final ones would flatten the rest of the plot.
    const double reach = std::max(0.1 * std::abs(result.objective()),
                                  std::isfinite(result.bound) ? 3 * (result.bound - result.objective()) : 0);
    const auto shown = [&](double value) {
        return std::abs(value - result.objective()) <= reach ? sign * value : notANumber;
    };
    for (const int i : indices(result.history))
        for (const double time : {result.history[i].seconds,
                                  i + 1 < count(result.history) ? result.history[i + 1].seconds : result.seconds}) {
            profile.times.push_back(time);
            profile.lines[0].values.push_back(shown(result.history[i].objective));
            profile.lines[1].values.push_back(shown(result.history[i].bound));
        }
    return profile;
}

}  // namespace

SolvePanel::SolvePanel(Document& document, SolveController& solver) : document_(document) {
    setObjectName("solvePanel");
    setDocumentMode(true);
    problems_->setObjectName("problems");
    problems_->setAccessibleName(tr("Problems"));
    problems_->setWordWrap(true);
    remarks_->setObjectName("remarks");
    remarks_->setAccessibleName(tr("Remarks on the solve"));
    remarks_->setPlaceholderText(tr("The progress of a solve appears here."));
    log_->setAccessibleName(tr("Log"));
    log_->setMaximumBlockCount(2000);
    for (QPlainTextEdit* text : {remarks_, log_}) text->setReadOnly(true);
    auto* columns = new QHBoxLayout(progressPage_);
    columns->setContentsMargins(0, 0, 0, 0);
    columns->setSpacing(0);
    columns->addWidget(remarks_, 1);
    columns->addWidget(progress_, 1);
    addTab(problems_, {});
    addTab(progressPage_, tr("Progress"));
    addTab(log_, tr("Log"));

    connect(&document, &Document::changed, this, &SolvePanel::listProblems);
    connect(&document, &Document::planChanged, this, [this] {
        listProblems();
        if (!document_.solution().result.verdict.valid()) showProblems();
    });
    connect(&document, &Document::solutionChanged, this, &SolvePanel::showProgress);
    connect(&solver, &SolveController::logged, log_, &QPlainTextEdit::appendPlainText);
    connect(&solver, &SolveController::runningChanged, this, [this, &solver] { followSolve(solver.isRunning()); });
    for (const auto chosen : {&QListWidget::itemClicked, &QListWidget::itemActivated})
        connect(problems_, chosen, this, [this](QListWidgetItem* row) {
            if (problems_->row(row) >= std::ssize(problemItems_)) return;
            const QVariant scenario = row->data(Qt::UserRole);
            document_.select({problemItems_[problems_->row(row)]});
            emit problemChosen(scenario.isValid());
            // Later, because another scenario lists the problems anew.
            if (scenario.isValid())
                QTimer::singleShot(0, this, [this, scenario] { document_.chooseScenario(scenario.toInt()); });
        });
    listProblems();
    showProgress();
}

void SolvePanel::listProblems() {
    problems_->clear();
    problemItems_.clear();
    const QIcon warning = style()->standardIcon(QStyle::SP_MessageBoxWarning);
    const auto add = [&](const ItemRef& item, const std::string& message) {
        new QListWidgetItem(warning, qs(message), problems_);
        problemItems_.push_back(item);
    };
    for (const Problem& problem : document_.problems())
        add(problem.item, capitalised(inScreenWords(document_, problem)).toStdString());
    for (const Json& conflict : member(document_.solution().result.findings, "conflicts"))
        add(findNode(document_.json(), document_.schema(), textAt(conflict, "id")).value_or(ItemRef{}),
            textAt(conflict, "message"));
    constexpr int mostRules = 200;
    const std::vector<BrokenRule>& broken = document_.solution().result.verdict.broken;
    for (const int b : upTo(std::min(mostRules, crudeline::count(broken)))) {
        add(findNode(document_.json(), document_.schema(), broken[b].id).value_or(ItemRef{}),
            "Broken rule: " + broken[b].message);
        problems_->item(problems_->count() - 1)->setData(Qt::UserRole, broken[b].scenario);
    }
    setTabText(0, problemItems_.empty() ? tr("Problems") : tr("Problems (%1)").arg(problemItems_.size()));
    if (problemItems_.empty())
        (new QListWidgetItem(tr("No problems: the case is ready to solve."), problems_))->setFlags(Qt::NoItemFlags);
}

void SolvePanel::showProgress() {
    const Solution& solution = document_.solution();
    if (!solution.study) {
        remarks_->clear();
        return progress_->hide();
    }
    remarks_->setPlainText(describe(solution));
    progress_->setVisible(!solution.result.history.empty());
    progress_->setProfile(progressProfile(solution));
}

void SolvePanel::followSolve(bool running) {
    listProblems();
    log_->appendPlainText(running ? tr("Solving…") : describe(document_.lastSolve()));
    setCurrentWidget(problemItems_.empty() ? progressPage_ : problems_);
}

}  // namespace crudeline::ui
