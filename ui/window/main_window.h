#pragma once

#include <QComboBox>
#include <QMainWindow>
#include <QSpinBox>
#include <QStackedWidget>
#include <QUndoGroup>

#include "window/welcome_page.h"
#include "window/workspace.h"

namespace crudeline::ui {

/// The welcome page or one workspace, with the menus, the toolbar and the status line.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    /// A file that fails to load leaves the open case alone.
    void open(const QString& path);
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
    void addSolveMenu();
    void addHelpMenu();
    QAction* addCommand(QMenu* menu, const char* name, const QString& text, const QKeySequence& keys,
                        const std::function<void()>& run, bool needsCase = true);
    void setSolverValue(const std::string& key, const Json& value);
    void updateControls();

    // In main_window_files.cpp.
    void startNew(const CaseSchema& schema);
    void chooseAndOpen();
    bool save(bool askForPath);
    void exportTables(bool ofResult);
    void savePicture();
    /// Asks about unsaved changes. False where the user wants to stay.
    bool mayLeaveCase();
    void rememberFile(const QString& path);
    QString folder() const;
    /// Runs it, and shows the InputError that it may throw. Returns whether it went well.
    bool attempt(const QString& title, const std::function<void()>& action);

    void setDocument(std::unique_ptr<Document> document);
    void tell(const QString& text);

    QStackedWidget* stack_ = new QStackedWidget;
    WelcomePage* welcome_ = new WelcomePage;
    Workspace* workspace_ = nullptr;
    QUndoGroup undoGroup_;
    QToolBar* toolbar_;
    QLabel* notice_;
    QLabel* status_;
    QTimer noticeTimer_;
    QSpinBox* timeLimit_ = new QSpinBox;
    QComboBox* policy_ = new QComboBox;
    std::vector<QAction*> caseActions_;
    std::vector<QAction*> fieldActions_;
    QAction* solveAction_ = nullptr;
    QAction* stopAction_ = nullptr;
    QAction* exportAction_ = nullptr;
};

}  // namespace crudeline::ui
