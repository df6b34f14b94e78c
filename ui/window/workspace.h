#pragma once

#include <QSplitter>

#include "canvas/network_page.h"
#include "charts/time_plot.h"
#include "editors/data_page.h"
#include "editors/inspector.h"
#include "planner/plan_commands.h"
#include "solving/solve_panel.h"
#include "window/recovery.h"

namespace crudeline::ui {

/// Everything that belongs to one open case: its document, its solver and its pages.
class Workspace : public QWidget {
    Q_OBJECT

public:
    explicit Workspace(std::unique_ptr<Document> document);
    ~Workspace() override;

    Document& document() const { return *document_; }
    SolveController& solver() { return solver_; }
    SolvePanel& panel() const { return *panel_; }
    PlanCommands& planCommands() { return commands_; }
    CanvasView& canvas() const { return network_->canvas(); }

    /// Commits any text that has been typed but not yet entered.
    void finishEditing() { inspector_->finishEditing(); }
    void solve();
    void find();
    /// If `widened`, hides the inspector and the solve panel to give the page their room.
    void widenPage(bool widened);
    bool isWidened() const { return isWidened_; }

    /// These act on the page in view.
    void copy();
    void paste();
    void deleteSelected();
    void selectAll();
    /// The chart or canvas in view, or null.
    QWidget* picture() const;
    /// The page and heading of the manual that explain the page in view.
    QString topic() const { return pages_->currentWidget()->property("topic").toString(); }

signals:
    void ordersWanted(bool onPrinter);

private:
    void addPages();
    /// `hasInspector` is true only for a page on which items are selected for editing.
    void addPage(QWidget* page, const QString& title, const QString& topic, bool hasInspector);
    /// Switches to the first result page if the case has several scenarios, and otherwise to the plan.
    void showResults();

    std::unique_ptr<Document> document_;
    SolveController solver_;
    PlanCommands commands_;
    Autosave autosave_;
    SharedTimeAxis timeAxis_;
    QSplitter* rows_ = new QSplitter(Qt::Vertical);
    QSplitter* columns_ = new QSplitter(Qt::Horizontal);
    QTabWidget* pages_ = new QTabWidget;
    NetworkPage* network_;
    DataPage* data_;
    QWidget* planPage_ = nullptr;
    Inspector* inspector_;
    SolvePanel* panel_;
    bool isWidened_ = false;
};

}  // namespace crudeline::ui
