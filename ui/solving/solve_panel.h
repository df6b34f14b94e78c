#pragma once

#include <QListWidget>
#include <QPlainTextEdit>
#include <QTabWidget>
#include <QToolButton>
#include <QVBoxLayout>

#include "charts/profile_chart.h"
#include "solving/changes_panel.h"
#include "solving/solve_controller.h"

namespace crudeline::ui {

/// The tabs under the pages: problems, the progress of the solve, its log, and the changes to the issued plan.
/// It folds down to its tabs, and opens by itself only when it has something to say.
class SolvePanel : public QTabWidget {
    Q_OBJECT

public:
    SolvePanel(Document& document, SolveController& solver);

    void showProblems() { open(problemsPage_); }
    bool isFolded() const { return isFolded_; }

signals:
    void problemChosen(bool isOfPlan);
    /// The case has been changed so that it can be solved.
    void mended(const QString& notes);
    void foldedOrOpened();

private:
    void setFolded(bool isFolded);
    void open(QWidget* page);
    void listProblems();
    /// Whether the last solve of the case, as it is now, ended with neither a plan nor a proof.
    bool foundNothingYet() const;
    void searchOn();
    void offerRemedies();
    void addRemedy(const char* name, const QString& text, const QString& tip, const std::function<void()>& remedy);
    void showProgress();
    void followSolve(bool running);

    Document& document_;
    QToolButton* foldButton_ = new QToolButton;
    bool isFolded_ = false;
    bool wasOpenedByUser_ = false;
    QWidget* problemsPage_ = new QWidget;
    QListWidget* problems_ = new QListWidget;
    QWidget* remedies_ = new QWidget;
    ChangesPanel* changes_;
    std::vector<ItemRef> problemItems_;
    int obstacles_ = 0;  ///< How many of the problems are more than warnings.
    QWidget* progressPage_ = new QWidget;
    QPlainTextEdit* remarks_ = new QPlainTextEdit;
    ProfileChart* progress_ = new ProfileChart;
    QPlainTextEdit* log_ = new QPlainTextEdit;
};

}  // namespace crudeline::ui
