#include "solving/solve_panel.h"

#include <fmt/format.h>

#include <QHBoxLayout>
#include <QPushButton>
#include <QStyle>
#include <QTabBar>

#include "editors/ui_labels.h"
#include "editors/value_editor.h"
#include "schema/case_editing.h"
#include "study/summary.h"
#include "style/text.h"
#include "style/theme.h"
#include "style/widgets.h"

namespace crudeline::ui {
namespace {

QString describe(const Solution& solution) {
    QStringList lines{withUsersNumbers(headline(*solution.study, solution.result))};
    const bool holdsNames = !solution.result.findings.conflicts.empty();
    for (const std::string& line : remarks(*solution.study, solution.result))
        lines << (holdsNames ? qs(line) : withUsersNumbers(line));
    return withUiLabels(solution.study->schema(), lines.join('\n'));
}

/// The first rules that a plan breaks, each once, with a note on which scenarios break it.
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

SolvePanel::SolvePanel(Document& document, SolveController& solver)
    : document_(document), changes_(new ChangesPanel(document)) {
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
    auto* buttons = new QVBoxLayout(remedies_);
    buttons->setContentsMargins(6, 4, 6, 4);
    buttons->setSpacing(3);
    buttons->setAlignment(Qt::AlignTop);
    problemsPage_->setLayout(rowOf({problems_, remedies_}));
    problemsPage_->layout()->setContentsMargins(0, 0, 0, 0);
    problemsPage_->layout()->setSpacing(0);
    addTab(problemsPage_, {});
    addTab(progressPage_, tr("Progress"));
    addTab(log_, tr("Log"));
    addTab(changes_, {});
    connect(changes_, &ChangesPanel::counted, this, [this](int changes) {
        setTabVisible(indexOf(changes_), changes >= 0);
        setTabText(indexOf(changes_), changes > 0 ? tr("Changes (%1)").arg(changes) : tr("Changes"));
    });
    changes_->refresh();

    foldButton_->setObjectName("foldPanel");
    foldButton_->setAutoRaise(true);
    foldButton_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    foldButton_->setIconSize({10, 10});
    setCornerWidget(foldButton_);
    setFolded(true);
    connect(foldButton_, &QToolButton::clicked, this, [this] {
        wasOpenedByUser_ = isFolded_;
        setFolded(!isFolded_);
    });
    connect(this, &QTabWidget::tabBarClicked, this, [this](int tab) {
        wasOpenedByUser_ = isFolded_ || tab != currentIndex();
        setFolded(!wasOpenedByUser_);
    });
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
            // Deferred, because choosing another scenario rebuilds this list.
            if (scenario.isValid())
                QTimer::singleShot(0, this, [this, scenario] { document_.chooseScenario(scenario.toInt()); });
        });
    listProblems();
    showProgress();
}

void SolvePanel::setFolded(bool isFolded) {
    if (std::exchange(isFolded_, isFolded) == isFolded) return;
    foldButton_->setText(isFolded ? tr("Show") : tr("Hide"));
    foldButton_->setArrowType(isFolded ? Qt::UpArrow : Qt::DownArrow);
    currentWidget()->parentWidget()->setHidden(isFolded);
    setMaximumHeight(isFolded ? tabBar()->sizeHint().height() : QWIDGETSIZE_MAX);
    emit foldedOrOpened();
}

void SolvePanel::open(QWidget* page) {
    setCurrentWidget(page);
    setFolded(false);
}

void SolvePanel::listProblems() {
    const bool hadProblems = !problemItems_.empty();
    problems_->clear();
    problemItems_.clear();
    const QIcon fault = style()->standardIcon(QStyle::SP_MessageBoxCritical);
    const auto add = [&](const ItemRef& item, const std::string& message) {
        new QListWidgetItem(fault, qs(message), problems_);
        problemItems_.push_back(item);
    };
    for (const Problem& problem : document_.problems())
        add(problem.item, capitalised(withUiLabels(document_.schema(), problem)).toStdString());
    if (foundNothingYet()) {
        add({}, fmt::format("No {} was found yet. That does not prove that there is none.",
                            document_.kind().planFormat().noun));
        problems_->item(problems_->count() - 1)->setIcon(style()->standardIcon(QStyle::SP_MessageBoxInformation));
    }
    const std::vector<Conflict>& conflicts = document_.solution().result.findings.conflicts;
    for (const int c : indices(conflicts)) {
        add(findItem(document_.json(), document_.schema(), conflicts[c].id),
            (conflicts[c].patch.is_null() || conflicts.size() == 1 ? "" : std::to_string(c + 1) + ". ") +
                withUiLabels(document_.schema(), qs(conflicts[c].message)).toStdString());
        if (conflicts[c].message == conflicts[c].suggestion)
            problems_->item(problems_->count() - 1)->setIcon(style()->standardIcon(QStyle::SP_MessageBoxQuestion));
    }
    // Once the causes of infeasibility are known, the rules that an earlier plan breaks are of no help.
    for (const auto& [rule, scenarios] : distinctRules(conflicts.empty() ? document_.solution() : Solution())) {
        add(findItem(document_.json(), document_.schema(), rule.id), "Broken rule: " + rule.message + scenarios);
        problems_->item(problems_->count() - 1)->setData(Qt::UserRole, rule.scenario);
    }
    obstacles_ = problems_->count();
    for (const Problem& warning : document_.warnings()) {
        add(warning.item, "Warning: " + withUiLabels(document_.schema(), warning).toStdString());
        problems_->item(problems_->count() - 1)->setIcon(style()->standardIcon(QStyle::SP_MessageBoxWarning));
    }
    setTabText(0, problemItems_.empty() ? tr("Problems") : tr("Problems (%1)").arg(problemItems_.size()));
    if (problemItems_.empty())
        (new QListWidgetItem(tr("No problems: the case is ready to solve."), problems_))->setFlags(Qt::NoItemFlags);
    offerRemedies();
    if (!hadProblems && !problemItems_.empty()) showProblems();
    if (problemItems_.empty() && currentWidget() == problemsPage_ && !wasOpenedByUser_) setFolded(true);
}

bool SolvePanel::foundNothingYet() const {
    const Solution& last = document_.lastSolve();
    return !document_.isSolving() && maySearchOn(last.result) &&
           digestOf(last.study->file()) == digestOf(document_.json(), document_.kind());
}

void SolvePanel::searchOn() {
    const Settings settings = Settings::of(document_.json());
    const bool isChanged = document_.edit(tr("Search on"), [&](Json& caseFile) {
        caseFile["solver"][settings.work ? "work" : "time_limit"] =
            jsonNumber(2 * settings.work.value_or(settings.timeLimit));
        caseFile["solver"]["seed"] = settings.seed + 1;
    });
    if (isChanged) emit mended({});
}

void SolvePanel::offerRemedies() {
    // Use deleteLater, since one of the buttons may be handling its own click.
    for (QPushButton* button : remedies_->findChildren<QPushButton*>()) {
        button->hide();
        button->deleteLater();
    }
    remedies_->hide();
    const CaseKind& kind = document_.kind();
    if (std::ranges::any_of(document_.problems(), &Problem::isRepairable) ||
        std::ranges::any_of(document_.warnings(), &Problem::isRepairable))
        addRemedy("mend", tr("Mend the locks and solve"),
                  tr("Slow or release the kept transfers that no longer fit, and solve. The log says what was done."),
                  [this, &kind] {
                      Notes notes;
                      if (!document_.edit(tr("Mend"), [&](Json& caseFile) { caseFile = kind.mended(caseFile, notes); }))
                          return;
                      QStringList lines;
                      for (const std::string& note : notes) lines << qs(note);
                      log_->appendPlainText(lines.join('\n'));
                      emit mended(lines.join(' '));
                  });
    if (foundNothingYet())
        addRemedy("searchOn", tr("Search on"),
                  tr("Solve again with twice the limit and another seed. The plant or field stays as it is."),
                  [this] { searchOn(); });
    const std::vector<Conflict>& conflicts = document_.solution().result.findings.conflicts;
    const bool isUnproven = !conflicts.empty() && conflicts.front().message == conflicts.front().suggestion;
    const QString onlyChange = isUnproven ? tr("Try this suggestion") : tr("Make this change");
    const QString numberedChange = isUnproven ? tr("Try suggestion %1") : tr("Make change %1");
    for (const int c : indices(conflicts))
        if (!conflicts[c].patch.is_null() && !document_.isSolving())
            addRemedy("makeChange", conflicts.size() == 1 ? onlyChange : numberedChange.arg(c + 1),
                      plainTip(qs(conflicts[c].message)), [this, conflict = conflicts[c]] {
                          if (document_.edit(
                                  tr("Make change"),
                                  [&](Json& caseFile) { caseFile = patched(caseFile, conflict.patch); }, conflict.plan))
                              emit mended({});
                      });
}

void SolvePanel::addRemedy(const char* name, const QString& text, const QString& tip,
                           const std::function<void()>& remedy) {
    auto* button = named(new QPushButton(text), name, text);
    button->setToolTip(tip);
    connect(button, &QPushButton::clicked, this, remedy);
    remedies_->layout()->addWidget(button);
    remedies_->show();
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
    const bool showsChanges = !running && isTabVisible(indexOf(changes_));
    setCurrentWidget(obstacles_ > 0 ? problemsPage_ : showsChanges ? changes_ : progressPage_);
    const Solution& last = document_.lastSolve();
    const bool hasRemarks =
        !running && (!last.evaluated || !last.study->checked().remarksOn(*last.result.plan).empty());
    setFolded(obstacles_ == 0 && !showsChanges && !hasRemarks && !wasOpenedByUser_);
}

}  // namespace crudeline::ui
