#pragma once

#include <QComboBox>
#include <QMainWindow>
#include <QPointer>
#include <QSpinBox>
#include <QStackedWidget>
#include <QUndoGroup>

#include "sheets/answers.h"
#include "window/manual_window.h"
#include "window/welcome_page.h"
#include "window/workspace.h"

namespace crudeline::ui {

/// The welcome page or one workspace, with the menus, the toolbar and the status line.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    /// Opens a case file, a workbook or a folder of CSV files. If loading fails, the open case stays as it is.
    void open(const QString& path);
    /// Asks about each case that a crash left unsaved.
    void offerRecovery();
    /// Null on the welcome page.
    Workspace* workspace() const { return workspace_; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    // In main_window_actions.cpp.
    void addFileMenu();
    void addEditMenu();
    void addViewMenu();
    void addPlanMenu();
    void addSolveMenu();
    void addHelpMenu();
    QAction* addCommand(QMenu* menu, const QString& name, const QString& text, const QKeySequence& keys,
                        const std::function<void()>& run, bool needsCase = true);
    void setSolverValue(const std::string& key, const Json& value);
    void updateControls();

    // In main_window_files.cpp.
    void startNew(const KindView& view);
    void chooseAndOpen();
    void startNextMorning();
    /// Opens the new case, and returns whether that succeeded.
    bool adopt(const NextCase& next);
    bool save(bool askForPath);
    /// Opens a case and marks it as having unsaved changes.
    void adopt(const Json& caseFile, const QString& name, const QString& path = {}, size_t hashOnDisk = 0);
    /// Asks about unsaved changes. Returns false if the user wants to stay.
    bool mayLeaveCase(bool isRolledForward = false);
    void rememberFile(const QString& path);
    QString folder() const;

    // In main_window_exchange.cpp.
    void addExchangeMenus(QMenu* fileMenu);
    void importTable();
    void previewImport(const QString& path, const ImportOptions& options);
    /// Opens sheets that hold a whole case, or makes a new case from the tables of the user's own workbook.
    void openSheets(const QString& path);
    void showNotes(const Notes& notes);
    /// Asks before results are exported that are out of date or break rules. Returns false if the user declines.
    bool mayExportResults();
    Tables tablesToExport(bool ofResult) const;
    void exportCsv(bool ofResult);
    void exportWorkbook(bool ofResult);
    void exportReport(bool onPrinter, bool isOrdersOnly = false);
    void savePicture();
    QString proposedPath(const QString& ending) const;

    void setDocument(std::unique_ptr<Document> document);
    void tell(const QString& text);
    /// Like `tell`, but does not turn keys into labels, so that a file's name stays as it is.
    void tellVerbatim(const QString& text);

    QStackedWidget* stack_ = new QStackedWidget;
    WelcomePage* welcome_ = new WelcomePage;
    Workspace* workspace_ = nullptr;
    QUndoGroup undoGroup_;
    QToolBar* toolbar_;
    QLabel* notice_;
    QLabel* status_;
    QTimer noticeTimer_;
    QLabel* limitLabel_ = new QLabel;
    QSpinBox* timeLimit_ = new QSpinBox;
    QComboBox* policy_ = new QComboBox;
    std::vector<QAction*> caseActions_;
    std::vector<QAction*> fieldActions_;
    QAction* solveAction_ = nullptr;
    QAction* stopAction_ = nullptr;
    QAction* morningAction_ = nullptr;
    QPointer<ManualWindow> manual_;
    std::vector<QAction*> resultActions_;
    QString importedFolder_;  ///< That of the last workbook, until a case is opened or saved.
};

}  // namespace crudeline::ui
