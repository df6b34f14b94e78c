#include <QApplication>
#include <QFileInfo>
#include <QMenuBar>
#include <QMessageBox>
#include <QSettings>
#include <QToolBar>
#include <QToolButton>

#include "editors/import_dialog.h"
#include "editors/ui_labels.h"
#include "kind/kind_view.h"
#include "solving/solver_dialog.h"
#include "study/settings.h"
#include "study/summary.h"
#include "style/icons.h"
#include "style/text.h"
#include "style/theme.h"
#include "window/main_window.h"
#include "window/manual_window.h"

namespace crudeline::ui {
namespace {

/// Only what every program has goes without its name.
void addButton(QToolBar& bar, QAction* action, Symbol symbol, bool showsName = true) {
    action->setIcon(iconOf(symbol));
    bar.addAction(action);
    if (!showsName) qobject_cast<QToolButton*>(bar.widgetForAction(action))->setToolButtonStyle(Qt::ToolButtonIconOnly);
}

}  // namespace

QAction* MainWindow::addCommand(QMenu* menu, const QString& name, const QString& text, const QKeySequence& keys,
                                const std::function<void()>& run, bool needsCase) {
    QAction* action = menu->addAction(text, this, run);
    action->setObjectName(name);
    action->setShortcut(keys);
    if (needsCase) caseActions_.push_back(action);
    return action;
}

void MainWindow::addFileMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&File"));
    for (const KindView* view : kindViews()) {
        addCommand(
            menu, "new" + capitalised(qs(view->kind().schema().kind)), view->offer().command, view->offer().shortcut,
            [this, view] { startNew(*view); }, false);
    }
    addButton(*toolbar_,
              addCommand(
                  menu, "open", tr("&Open…"), QKeySequence::Open, [this] { chooseAndOpen(); }, false),
              Symbol::Open, false);
    menu->addSeparator();
    addButton(*toolbar_, addCommand(menu, "save", tr("&Save"), QKeySequence::Save, [this] { save(false); }),
              Symbol::Save, false);
    addCommand(menu, "saveAs", tr("Save &as…"), {"Ctrl+Shift+S"}, [this] { save(true); });
    menu->addSeparator();
    addExchangeMenus(menu);
    menu->addSeparator();
    addCommand(menu, "close", tr("&Close"), {"Ctrl+W"}, [this] {
        if (mayLeaveCase()) setDocument(nullptr);
    });
    addCommand(
        menu, "quit", tr("&Quit"), {"Ctrl+Q"}, [this] { close(); }, false);
    toolbar_->addSeparator();
}

void MainWindow::addEditMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Edit"));
    QAction* undo = undoGroup_.createUndoAction(this);
    QAction* redo = undoGroup_.createRedoAction(this);
    undo->setObjectName("undo");
    undo->setIconText(tr("Undo"));
    undo->setShortcut(QKeySequence::Undo);
    redo->setObjectName("redo");
    redo->setIconText(tr("Redo"));
    redo->setShortcuts({{"Ctrl+Shift+Z"}, {"Ctrl+Y"}});
    menu->addActions({undo, redo});
    addButton(*toolbar_, undo, Symbol::Undo, false);
    addButton(*toolbar_, redo, Symbol::Redo, false);
    toolbar_->addSeparator();
    menu->addSeparator();
    addCommand(menu, "cut", tr("Cu&t"), QKeySequence::Cut, [this] {
        workspace_->copy();
        workspace_->deleteSelected();
    });
    addCommand(menu, "copy", tr("&Copy"), QKeySequence::Copy, [this] { workspace_->copy(); });
    addCommand(menu, "paste", tr("&Paste"), QKeySequence::Paste, [this] { workspace_->paste(); });
    addCommand(menu, "pasteTable", tr("Paste a ta&ble with its header…"), {"Ctrl+Shift+V"}, [this] {
        if (!pasteTableWithHeader(workspace_->document(), this))
            tell(tr("The clipboard holds no table whose first row names columns, such as id and capacity."));
    });
    addCommand(menu, "duplicate", tr("D&uplicate"), {"Ctrl+D"},
               [this] { workspace_->canvas().network().duplicateSelection(); });
    addCommand(menu, "delete", tr("&Delete"), Qt::Key_Delete, [this] { workspace_->deleteSelected(); });
    menu->addSeparator();
    addCommand(menu, "selectAll", tr("Select &all"), QKeySequence::SelectAll, [this] { workspace_->selectAll(); });
    addCommand(menu, "find", tr("&Find"), QKeySequence::Find, [this] { workspace_->find(); });
}

void MainWindow::addViewMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&View"));
    addCommand(menu, "zoomIn", tr("Zoom &in"), QKeySequence::ZoomIn, [this] { workspace_->canvas().zoom(1.25); });
    addCommand(menu, "zoomOut", tr("Zoom &out"), QKeySequence::ZoomOut, [this] { workspace_->canvas().zoom(0.8); });
    addCommand(menu, "fit", tr("&Fit the network"), {"Ctrl+0"}, [this] { workspace_->canvas().fit(); });
    addCommand(menu, "widen", tr("Show or hide the side &panels"), Qt::Key_F11,
               [this] { workspace_->widenPage(!workspace_->isWidened()); });
    menu->addSeparator();
    QAction* dark = addCommand(
        menu, "darkTheme", tr("&Dark theme"), {},
        [] {
            applyTheme(!isDarkTheme());
            QSettings().setValue("dark", isDarkTheme());
        },
        false);
    dark->setCheckable(true);
    dark->setChecked(isDarkTheme());
}

void MainWindow::addPlanMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Plan"));
    caseActions_.push_back(menu->menuAction());
    connect(menu, &QMenu::aboutToShow, this, [this, menu] {
        menu->clear();
        workspace_->planCommands().fill(*menu);
    });
}

void MainWindow::addSolveMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Solve"));
    solveAction_ = addCommand(menu, "solve", tr("&Solve"), Qt::Key_F5, [this] { workspace_->solve(); });
    stopAction_ = addCommand(menu, "stop", tr("S&top"), {"Shift+F5"}, [this] { workspace_->solver().stop(); });
    morningAction_ = addCommand(menu, "nextMorning", tr("&Next morning…"), {"Ctrl+M"}, [this] { startNextMorning(); });
    morningAction_->setToolTip(tr("Roll forward, enter the gauges and the ships, and solve"));
    menu->addSeparator();
    QAction* settings = addCommand(menu, "solverSettings", tr("Solver se&ttings…"), {},
                                   [this] { editSolverSettings(workspace_->document(), this); });
    settings->setIconText(tr("Settings"));
    stopAction_->setToolTip(tr("Stop, and keep the best result so far"));
    addButton(*toolbar_, solveAction_, Symbol::Solve);
    addButton(*toolbar_, stopAction_, Symbol::Stop);

    timeLimit_->setObjectName("timeLimit");
    timeLimit_->setAccessibleName(tr("Time limit"));
    timeLimit_->setRange(1, 86400);

    timeLimit_->setKeyboardTracking(false);
    // Else it gets the focus whenever a page that had it is hidden, and takes what is typed next.
    for (QWidget* setting : std::initializer_list<QWidget*>{timeLimit_, policy_})
        setting->setFocusPolicy(Qt::ClickFocus);
    connect(timeLimit_, &QSpinBox::valueChanged, this, [this](int limit) {
        setSolverValue(Settings::of(workspace_->document().json()).work ? "work" : "time_limit", limit);
    });
    toolbar_->addWidget(limitLabel_);
    toolbar_->addWidget(timeLimit_);
    policy_->setObjectName("policyChoice");
    policy_->setAccessibleName(tr("Policy"));
    policy_->addItems({tr("Adapt to what is learnt"), tr("Fix all investments now")});
    connect(policy_, &QComboBox::activated, this,
            [this](int row) { setSolverValue("policy", row == 0 ? "adaptive" : "fixed"); });
    fieldActions_ = {toolbar_->addWidget(plainLabel(tr("   Policy "))), toolbar_->addWidget(policy_)};
    toolbar_->addWidget(plainLabel(" "));
    addButton(*toolbar_, settings, Symbol::Settings);
    toolbar_->addSeparator();
    addButton(*toolbar_, morningAction_, Symbol::Morning);
    toolbar_->addActions({resultActions_.begin(), resultActions_.end()});
}

void MainWindow::addHelpMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Help"));
    const auto addTopic = [&](const QString& name, const QString& text, const QKeySequence& keys,
                              const std::function<QString()>& topic) {
        addCommand(
            menu, name, text, keys,
            [this, topic] {
                if (manual_.isNull()) manual_ = new ManualWindow(this);
                manual_->showTopic(topic());
            },
            false);
    };
    addTopic("help", tr("&Help on this page"), QKeySequence::HelpContents,
             [this] { return workspace_ != nullptr ? workspace_->topic() : "README.md"; });
    addTopic("manual", tr("&Manual"), {}, [] { return "README.md"; });
    addTopic("glossary", tr("&Glossary"), {}, [] { return "glossary.md"; });
    addTopic("keys", tr("&Keys"), {}, [] { return "keys.md"; });
    menu->addSeparator();
    addCommand(
        menu, "about", tr("&About Crudeline"), {},
        [this] {
            QMessageBox::about(this, tr("About Crudeline"),
                               tr("<b>Crudeline %1</b><p>Plans offshore fields and schedules refinery crude, after the "
                                  "dissertation of Tan Yin Keong (2009).</p>"
                                  "<p>Its own code is under the MIT licence. This program also contains QCustomPlot, "
                                  "so as a whole it is under the "
                                  "GNU GPL, version 3 or later. It comes with no warranty.</p>")
                                   .arg(QApplication::applicationVersion()));
        },
        false);
}

void MainWindow::setSolverValue(const std::string& key, const Json& value) {
    Document& document = workspace_->document();
    document.setValue({ItemRef{}}, "solver", withMember(member(document.json(), "solver"), key, value));
}

void MainWindow::updateControls() {
    for (QAction* action : caseActions_) action->setEnabled(workspace_ != nullptr);
    toolbar_->setVisible(workspace_ != nullptr);
    if (workspace_ == nullptr) {
        status_->clear();
        setWindowModified(false);
        return setWindowTitle("Crudeline");
    }
    const Document& document = workspace_->document();
    const Solution& solution = document.solution();
    const QString name =
        document.path().isEmpty() ? qs(textAt(document.json(), "name")) : QFileInfo(document.path()).fileName();
    setWindowTitle(name + "[*] – Crudeline");
    setWindowModified(document.isModified());
    morningAction_->setVisible(viewOf(document.kind()).hasShips());
    morningAction_->setEnabled(morningAction_->isVisible() && document.planFitsCase() && !document.isSolving());
    solveAction_->setEnabled(!workspace_->solver().isRunning());
    stopAction_->setEnabled(workspace_->solver().isRunning());
    for (QAction* action : resultActions_) action->setEnabled(solution.evaluated != nullptr);
    for (QAction* action : fieldActions_) action->setVisible(!member(document.json(), "uncertainties").empty());
    const Settings settings = Settings::of(document.json());
    const QSignalBlocker quiet(timeLimit_);
    limitLabel_->setText(settings.work ? tr("   Work limit ") : tr("   Time limit "));
    timeLimit_->setSuffix(settings.work ? tr(" units") : tr(" s"));
    if (!timeLimit_->hasFocus())
        timeLimit_->setValue(
            static_cast<int>(std::clamp(std::ceil(settings.work.value_or(settings.timeLimit)), 1.0, 86400.0)));
    policy_->setCurrentIndex(settings.adaptive ? 0 : 1);
    const QString standing =
        solution.study ? withUiLabels(document.schema(), withUsersNumbers(headline(*solution.study, solution.result)))
                       : tr("Not solved yet");
    status_->setText(document.solutionIsStale() && !(solution.evaluated && solution.result.isOutOfDate)
                         ? tr("Out of date · %1").arg(standing)
                         : standing);
}

}  // namespace crudeline::ui
