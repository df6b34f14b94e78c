#include "window/workspace.h"

#include <QSettings>

#include "compare/compare_page.h"
#include "compare/sensitivity_page.h"
#include "kind/kind_view.h"
#include "planner/gantt_page.h"
#include "results/profiles_page.h"
#include "results/tables_page.h"
#include "schema/case_editing.h"
#include "style/text.h"

namespace crudeline::ui {
namespace {

constexpr int ganttPage = 2;

}  // namespace

Workspace::Workspace(std::unique_ptr<Document> document)
    : document_(std::move(document)),
      solver_(*document_),
      commands_(*document_, this),
      autosave_(*document_),
      network_(new NetworkPage(*document_)),
      data_(new DataPage(*document_)),
      inspector_(new Inspector(*document_)),
      panel_(new SolvePanel(*document_, solver_)) {
    pages_->setObjectName("pages");
    pages_->setDocumentMode(true);
    addPages();

    rows_->addWidget(pages_);
    rows_->addWidget(panel_);
    columns_->addWidget(rows_);
    columns_->addWidget(inspector_);
    for (QSplitter* splitter : {rows_, columns_}) splitter->setStretchFactor(0, 1);
    rows_->setSizes({1000, 150});
    columns_->setSizes({1000, 330});
    const QSettings settings;
    rows_->restoreState(settings.value("rows").toByteArray());
    columns_->restoreState(settings.value("columns").toByteArray());
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(columns_);

    connect(pages_, &QTabWidget::currentChanged, this, [this] { widenPage(isWidened_); });
    connect(panel_, &SolvePanel::mended, this, [this] {
        if (!solver_.isRunning()) solve();
    });
    connect(panel_, &SolvePanel::problemChosen, this, [this](bool isOfPlan) {
        if (isOfPlan) return pages_->setCurrentIndex(ganttPage);
        const auto& selection = document_->selection();
        if (selection.empty()) return;
        const bool onCanvas =
            document_->schema().findList(selection.front().list)->isNode || selection.front().list == "pipes";
        if (pages_->currentWidget() != data_)
            pages_->setCurrentWidget(onCanvas ? static_cast<QWidget*>(network_) : data_);
        canvas().revealSelection();
    });
}

Workspace::~Workspace() {
    QSettings settings;
    settings.setValue("rows", rows_->saveState());
    settings.setValue("columns", columns_->saveState());
    // The pages refer to the members, so they go first.
    document_->disconnect();
    document_->undoStack().disconnect();
    delete columns_;
}

void Workspace::addPages() {
    const KindView& view = viewOf(document_->kind());
    pages_->addTab(network_, tr("Network"));
    pages_->addTab(data_, tr("Data"));
    pages_->addTab(new GanttPage(*document_, commands_, timeAxis_), capitalised(qs(view.kind().planFormat().noun)));
    for (const ProfileGroup& group : view.profileGroups())
        pages_->addTab(new ProfilesPage(*document_, timeAxis_, group.profiles), group.title);
    for (const Page& page : view.ownPages(*document_)) pages_->addTab(page.widget, page.title);
    pages_->addTab(new TablesPage(*document_), tr("Tables"));
    pages_->addTab(new ComparePage(*document_, commands_), tr("Compare"));
    pages_->addTab(new SensitivityPage(*document_), tr("What if"));
    if (document_->solution().played) pages_->setCurrentIndex(ganttPage);
}

void Workspace::solve() {
    finishEditing();
    if (!document_->problems().empty()) {
        widenPage(false);
        panel_->showProblems();
        if (rows_->sizes().back() == 0) rows_->setSizes({1000, 150});
        return document_->refuse(tr("The case cannot be solved yet: see the problems listed below."));
    }
    timeAxis_.visible.reset();
    solver_.start();
    if (pages_->currentIndex() < ganttPage) pages_->setCurrentIndex(ganttPage);
}

void Workspace::widenPage(bool widened) {
    isWidened_ = widened;
    const QWidget* page = pages_->currentWidget();
    const bool editsNothing =
        qobject_cast<const ComparePage*>(page) != nullptr || qobject_cast<const SensitivityPage*>(page) != nullptr;
    inspector_->setHidden(widened || editsNothing);
    panel_->setHidden(widened);
}

void Workspace::find() {
    pages_->setCurrentWidget(network_);
    network_->startFinding();
}

void Workspace::copy() {
    auto* table = qobject_cast<TableView*>(focusWidget());
    if (table == nullptr || !table->isVisible()) table = pages_->currentWidget()->findChild<TableView*>();
    if (table != nullptr) return table->copy();
    pages_->currentWidget() == data_ ? data_->copy() : canvas().network().copySelection();
}

void Workspace::paste() {
    if (pages_->currentWidget() == data_) data_->paste();
    if (pages_->currentWidget() == network_) canvas().network().paste();
}

void Workspace::deleteSelected() {
    if (pages_->currentIndex() == ganttPage) commands_.remove->trigger();
    if (pages_->currentWidget() == data_) data_->deleteSelected();
    if (pages_->currentWidget() == network_) canvas().network().deleteSelection();
}

void Workspace::selectAll() {
    if (pages_->currentWidget() != network_) {
        if (auto* table = pages_->currentWidget()->findChild<QTableView*>()) table->selectAll();
        return;
    }
    std::vector<ItemRef> nodes;
    for (const auto& [id, position] : canvas().network().layout()) nodes.push_back(canvas().network().node(id)->item);
    document_->select(nodes);
}

QWidget* Workspace::picture() const {
    if (pages_->currentWidget() == network_) return canvas().viewport();
    if (const auto* whatIf = qobject_cast<SensitivityPage*>(pages_->currentWidget())) return whatIf->picture();
    const auto* page = qobject_cast<ResultPage*>(pages_->currentWidget());
    return page != nullptr && document_->solution().played ? page->picture() : nullptr;
}

}  // namespace crudeline::ui
