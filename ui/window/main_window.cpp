#include "window/main_window.h"

#include <QCloseEvent>
#include <QMimeData>
#include <QSettings>
#include <QStatusBar>
#include <QToolBar>

#include "editors/ui_labels.h"
#include "kind/kind_view.h"
#include "study/summary.h"
#include "style/shapes.h"
#include "style/text.h"
#include "style/theme.h"
#include "style/widgets.h"

namespace crudeline::ui {

MainWindow::MainWindow() : toolbar_(addToolBar(tr("Toolbar"))), notice_(plainLabel()), status_(plainLabel()) {
    const QSettings settings;
    applyTheme(settings.value("dark").toBool());
    setWindowIcon(kindViews().front()->shapeIcon(kindViews().front()->offer().emblem));
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::NoContextMenu);
    stack_->addWidget(welcome_);
    setCentralWidget(stack_);
    toolbar_->setMovable(false);
    toolbar_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    toolbar_->setIconSize({18, 18});
    status_->setObjectName("status");
    notice_->setObjectName("notice");
    notice_->setAutoFillBackground(true);
    notice_->hide();
    for (QLabel* label : {status_, notice_}) {
        label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        label->setIndent(6);
        statusBar()->addWidget(label, 1);
    }
    noticeTimer_.setSingleShot(true);
    connect(&noticeTimer_, &QTimer::timeout, this, [this] { tell({}); });
    addFileMenu();
    addEditMenu();
    addViewMenu();
    addPlanMenu();
    addSolveMenu();
    addHelpMenu();

    welcome_->setRecentFiles(settings.value("recent").toStringList());
    connect(welcome_, &WelcomePage::newCaseChosen, this, [this](const CaseKind* kind) { startNew(viewOf(*kind)); });
    connect(welcome_, &WelcomePage::openChosen, this, &MainWindow::chooseAndOpen);
    connect(welcome_, &WelcomePage::fileChosen, this, &MainWindow::open);
    if (!restoreGeometry(settings.value("geometry").toByteArray())) resize(1340, 720);
    setDocument(nullptr);
}

MainWindow::~MainWindow() {
    undoGroup_.disconnect();
    delete std::exchange(workspace_, nullptr);
}

void MainWindow::setDocument(std::unique_ptr<Document> document) {
    delete std::exchange(workspace_, nullptr);
    if (document) {
        workspace_ = new Workspace(std::move(document));
        Document& opened = workspace_->document();
        undoGroup_.addStack(&opened.undoStack());
        undoGroup_.setActiveStack(&opened.undoStack());
        connect(&opened, &Document::refused, this, &MainWindow::tell);
        connect(&opened, &Document::completed, this, &MainWindow::tell);
        connect(&opened, &Document::changed, this, [this] { tell({}); });
        connect(&opened, &Document::solutionChanged, this, &MainWindow::updateControls);
        connect(&opened.undoStack(), &QUndoStack::cleanChanged, this, &MainWindow::updateControls);
        connect(&workspace_->solver(), &SolveController::runningChanged, this, [this] {
            const Document& solved = workspace_->document();
            const Solution& last = solved.lastSolve();
            QString notice;
            if (!solved.isSolving() && !last.evaluated && solved.solution().evaluated)
                notice = tr("%1. The %2 from before is still shown.")
                             .arg(withUsersNumbers(headline(*last.study, last.result)), qs(last.study->planNoun()));
            if (!solved.isSolving() && !last.result.refusal.empty())
                notice = qs(headline(*last.study, last.result));
            else if (!solved.isSolving() && last.result.stoppedBy == StopReason::SolverFailure)
                notice = tr("The solver failed: %1. The case and the best result so far are kept.")
                             .arg(qs(last.result.failure));
            tell(notice);
        });
        // The connection is queued, because the edit that follows would clear the message.
        connect(&workspace_->panel(), &SolvePanel::mended, this, &MainWindow::tell, Qt::QueuedConnection);
        // The connection is queued, because the new case replaces the workspace that emits the signal.
        connect(
            &workspace_->planCommands(), &PlanCommands::caseRolled, this,
            [this](const std::shared_ptr<const NextCase>& next) {
                if (!mayLeaveCase(true) || !adopt(*next)) return;
                QStringList lines;
                for (const std::string& note : next->notes) lines << qs(note);
                tell(lines.join(' '));
            },
            Qt::QueuedConnection);
        connect(workspace_, &Workspace::ordersWanted, this, [this](bool onPrinter) { exportReport(onPrinter, true); });
        stack_->setCurrentIndex(stack_->addWidget(workspace_));
        workspace_->canvas().setFocus();
    }
    tell({});
}

void MainWindow::tell(const QString& text) {
    tellVerbatim(workspace_ != nullptr ? withUiLabels(workspace_->document().schema(), text) : text);
}

void MainWindow::tellVerbatim(const QString& text) {
    constexpr int shownMilliseconds = 10000;
    QPalette tinted = palette();
    tinted.setColor(QPalette::Window, colours::warning());
    notice_->setPalette(tinted);
    notice_->setText(text);
    notice_->setVisible(!text.isEmpty());
    status_->setVisible(text.isEmpty());
    if (!text.isEmpty()) noticeTimer_.start(shownMilliseconds);
    updateControls();
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(mayLeaveCase());
    QSettings().setValue("geometry", saveGeometry());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    const QList<QUrl> urls = event->mimeData()->urls();
    event->setAccepted(urls.size() == 1 && urls.front().isLocalFile());
}

void MainWindow::dropEvent(QDropEvent* event) {
    // The file is opened after the drop has ended, because opening replaces the widget that received the drop.
    QTimer::singleShot(0, this, [this, path = event->mimeData()->urls().front().toLocalFile()] { open(path); });
}

}  // namespace crudeline::ui
