#pragma once

#include <QListWidget>
#include <QPlainTextEdit>
#include <QTabWidget>

#include "charts/profile_chart.h"
#include "solving/solve_controller.h"

namespace crudeline::ui {

/// The tabs under the pages: problems, the progress of the solve, and its log.
class SolvePanel : public QTabWidget {
    Q_OBJECT

public:
    SolvePanel(Document& document, SolveController& solver);

    void showProblems() { setCurrentWidget(problems_); }

signals:
    void problemChosen(bool isOfPlan);

private:
    void listProblems();
    void showProgress();
    void followSolve(bool running);

    Document& document_;
    QListWidget* problems_ = new QListWidget;
    std::vector<ItemRef> problemItems_;
    int obstacles_ = 0;  ///< How many of them are more than warnings.
    QWidget* progressPage_ = new QWidget;
    QPlainTextEdit* remarks_ = new QPlainTextEdit;
    ProfileChart* progress_ = new ProfileChart;
    QPlainTextEdit* log_ = new QPlainTextEdit;
};

}  // namespace crudeline::ui
