#include "solving/solve_panel.h"

#include <QHBoxLayout>
#include <QStyle>

#include "editors/value_editor.h"
#include "schema/case_editing.h"
#include "study/summary.h"
#include "style/text.h"
#include "style/theme.h"

namespace crudeline::ui {
namespace {

QString describe(const Solution& solution) {
    QStringList lines{withUsersNumbers(headline(*solution.study, solution.result))};
    const bool holdsNames = !solution.result.findings.conflicts.empty();
    for (const std::string& line : remarks(*solution.study, solution.result))
        lines << (holdsNames ? qs(line) : withUsersNumbers(line));
    return lines.join('\n');
}

/// The first rules that a plan breaks, each once, with the scenarios that break it in words.
std::vector<std::pair<BrokenRule, std::string>> distinctRules(const Solution& solution) {
    constexpr int mostRules = 200;
    std::vector<std::pair<BrokenRule, std::string>> rules;
    std::map<std::string, std::pair<int, int>> placeAndTimes;
    for (BrokenRule rule : solution.result.verdict.broken) {
        const std::string scenario = solution.study->checked().describeScenario(rule.scenario);
        if (!scenario.empty()) rule.message.erase(0, scenario.size() + 2);
        const auto [place, times] = placeAndTimes.try_emplace(rule.message, count(rules), 0).first->second;
        if (place >= mostRules) break;
        if (times == 0) rules.emplace_back(rule, scenario.empty() ? "" : " (" + scenario + ")");
        if (++placeAndTimes[rule.message].second > 1 && !scenario.empty())
            rules[place].second = " (in " + std::to_string(times + 1) + " scenarios)";
    }
    return rules;
}

Profile progressProfile(const Solution& solution) {
    const double sign = solution.study->checked().showsCost() ? -1 : 1;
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
    problems_->setIconSize({16, 16});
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
    const QIcon fault = style()->standardIcon(QStyle::SP_MessageBoxCritical);
    const auto add = [&](const ItemRef& item, const std::string& message) {
        new QListWidgetItem(fault, qs(message), problems_);
        problemItems_.push_back(item);
    };
    for (const Problem& problem : document_.problems())
        add(problem.item, capitalised(inScreenWords(document_, problem)).toStdString());
    for (const Conflict& conflict : document_.solution().result.findings.conflicts)
        add(findItem(document_.json(), document_.schema(), conflict.id), conflict.message);
    for (const auto& [rule, scenarios] : distinctRules(document_.solution())) {
        add(findItem(document_.json(), document_.schema(), rule.id), "Broken rule: " + rule.message + scenarios);
        problems_->item(problems_->count() - 1)->setData(Qt::UserRole, rule.scenario);
    }
    obstacles_ = problems_->count();
    for (const Problem& slip : document_.slips()) {
        add(slip.item, "Warning: " + inScreenWords(document_, slip).toStdString());
        problems_->item(problems_->count() - 1)->setIcon(style()->standardIcon(QStyle::SP_MessageBoxWarning));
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
    setCurrentWidget(obstacles_ == 0 ? progressPage_ : problems_);
}

}  // namespace crudeline::ui
