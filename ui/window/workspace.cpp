#include "window/workspace.h"

#include <QClipboard>
#include <QGuiApplication>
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

constexpr int firstResultPage = 2;
constexpr int panelHeight = 150;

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
    rows_->setChildrenCollapsible(false);

    columns_->setSizes({1000, 330});
    const QSettings settings;

    columns_->restoreState(settings.value("columns").toByteArray());
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(columns_);

    connect(pages_, &QTabWidget::currentChanged, this, [this] { widenPage(isWidened_); });
    widenPage(false);
    const auto makeRoomForPanel = [this] {
        const int height = panel_->isFolded() ? panel_->maximumHeight() : panelHeight;
        rows_->setSizes({std::max(400, rows_->height()) - height, height});
    };
    makeRoomForPanel();
    connect(panel_, &SolvePanel::foldedOrOpened, this, makeRoomForPanel);
    connect(&canvas(), &CanvasView::editWanted, inspector_, &Inspector::startEditing);
    connect(panel_, &SolvePanel::mended, this, [this] {
        if (!solver_.isRunning()) solve();
    });
    connect(panel_, &SolvePanel::problemChosen, this, [this](bool isOfPlan) {
        if (isOfPlan) return pages_->setCurrentWidget(planPage_);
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

    settings.setValue("columns", columns_->saveState());
    // The pages refer to the members, so they are deleted first.
    document_->disconnect();
    document_->undoStack().disconnect();
    delete columns_;
}

void Workspace::addPage(QWidget* page, const QString& title, const QString& topic, bool hasInspector) {
    page->setProperty("topic", topic);
    page->setProperty("hasInspector", hasInspector);
    pages_->addTab(page, title);
}

void Workspace::addPages() {
    const KindView& view = viewOf(document_->kind());
    const std::vector<Page> own = view.ownPages(*document_);
    const auto addOwn = [&](Page::Place place) {
        for (const Page& page : own)
            if (page.place == place) {
                addPage(page.widget, page.title, page.topic, false);
                connect(page.widget, &ResultPage::ordersWanted, this, &Workspace::ordersWanted);
            }
    };
    addPage(network_, tr("Network"), "window.md#drawing", true);
    addPage(data_, tr("Data"), "window.md#tables-of-data", true);
    addOwn(Page::Place::BeforePlan);
    planPage_ = new GanttPage(*document_, commands_, timeAxis_);
    addPage(planPage_, capitalised(qs(view.kind().planFormat().noun)), "results.md#the-gantt-chart", true);
    addOwn(Page::Place::AfterPlan);
    for (const ProfileGroup& group : view.profileGroups())
        addPage(new ProfilesPage(*document_, timeAxis_, group.profiles), group.title, "results.md#profiles", true);
    addOwn(Page::Place::AfterProfiles);
    addPage(new TablesPage(*document_), tr("Tables"), "results.md#tables", false);
    addPage(new ComparePage(*document_, commands_), tr("Compare"), "results.md#comparing", false);
    addPage(new SensitivityPage(*document_), tr("What if"), "results.md#what-if", false);
    if (document_->solution().evaluated) showResults();
}

void Workspace::showResults() {
    const bool isUncertain = document_->solution().study->checked().scenarioCount() > 1;
    pages_->setCurrentIndex(isUncertain ? firstResultPage : pages_->indexOf(planPage_));
}

void Workspace::solve() {
    finishEditing();
    if (document_->problems().empty() && !commands_.maySolve()) return;
    if (!document_->problems().empty()) {
        widenPage(false);
        panel_->showProblems();

        return document_->refuse(tr("The case cannot be solved yet: see the problems listed below."));
    }
    timeAxis_.show({});
    solver_.start();
    if (pages_->currentIndex() < firstResultPage) showResults();
}

void Workspace::widenPage(bool widened) {
    isWidened_ = widened;
    inspector_->setHidden(widened || !pages_->currentWidget()->property("hasInspector").toBool());
    inspector_->showSelectedRow(pages_->currentWidget() == planPage_);
    panel_->setHidden(widened);
}

void Workspace::find() {
    pages_->setCurrentWidget(network_);
    network_->startFinding();
}

void Workspace::copy() {
    if (const auto* cells = qobject_cast<CellTable*>(focusWidget())) return cells->copy();
    QList<TableView*> tables = pages_->currentWidget()->findChildren<TableView*>();
    tables.prepend(qobject_cast<TableView*>(focusWidget()));
    for (const TableView* table : tables)
        if (table != nullptr && table->isVisible()) return table->copy();
    pages_->currentWidget() == data_ ? data_->copy() : canvas().network().copySelection();
}

void Workspace::paste() {
    if (auto* rows = qobject_cast<PlanTable*>(focusWidget())) rows->paste(QGuiApplication::clipboard()->text());
    if (pages_->currentWidget() == data_) data_->paste();
    if (pages_->currentWidget() == network_) canvas().network().paste();
}

void Workspace::deleteSelected() {
    if (pages_->currentWidget() == planPage_) commands_.remove->trigger();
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
    return page != nullptr && document_->solution().evaluated ? page->picture() : nullptr;
}

}  // namespace crudeline::ui
