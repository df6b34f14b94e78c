#include "field/scenarios_page.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QSplitter>

#include "field/field_profiles.h"
#include "field/period_axis.h"
#include "field/planning/decision_tree.h"
#include "field/planning/economics.h"
#include "field/planning/kind.h"
#include "field/scenarios.h"
#include "style/text.h"

namespace crudeline::ui {
namespace {

enum DrillColumn {
    nameColumn,
    chanceColumn,
    npvColumn,
    irrColumn,
    paybackColumn,
    exposureColumn,
    capitalColumn,
    oilColumn,
    doneColumn
};
constexpr int scenarioRole = Qt::UserRole + 1;
constexpr int itemRole = Qt::UserRole + 2;

/// Scenarios sort by the number behind a cell. The rows below them keep their order.
class DrillRow : public QTreeWidgetItem {
public:
    DrillRow(const QString& name, int scenario, int order) {
        setText(nameColumn, name);
        setData(nameColumn, Qt::UserRole, order);
        setData(nameColumn, scenarioRole, scenario);
    }

    void setNumber(int column, double value, int decimals) {
        setText(column,
                (std::isfinite(value) ? formatFixed(value, decimals) : "–") + (column == oilColumn ? "   " : ""));
        setData(column, Qt::UserRole, std::isfinite(value) ? value : -infinity);
        setTextAlignment(column, Qt::AlignRight | Qt::AlignVCenter);
    }

    bool operator<(const QTreeWidgetItem& other) const override {
        const int column = parent() == nullptr ? treeWidget()->sortColumn() : nameColumn;
        const double difference = data(column, Qt::UserRole).toDouble() - other.data(column, Qt::UserRole).toDouble();
        const bool reversed =
            parent() != nullptr && treeWidget()->header()->sortIndicatorOrder() == Qt::DescendingOrder;
        return reversed ? difference > 0 : difference < 0;
    }
};

DrillRow* addItemRow(QTreeWidgetItem* parent, const std::string& id, double oil) {
    auto* row = new DrillRow(qs(id), parent->data(nameColumn, scenarioRole).toInt(), parent->childCount());
    row->setData(nameColumn, itemRole, qs(id));
    row->setNumber(oilColumn, oil, 2);
    parent->addChild(row);
    return row;
}

void addPlatformRows(QTreeWidgetItem* period, const field::Case& field, const field::ScenarioReplay& evaluated, int t) {
    for (int n = count(field.platforms) - 1; n >= 0; --n) {
        const field::Service& service = evaluated.platforms[n];
        if (!service.runsIn(t)) continue;
        double oil = 0;
        for (const int w : indices(field.wells))
            oil += contains(evaluated.downstreamPlatforms(field, w), n) ? evaluated.volumeOf(w, t).oil : 0;
        DrillRow* platform = addItemRow(period, field.platforms[n].id, oil);
        platform->setText(
            doneColumn, QObject::tr("capacity %1").arg(rateText(field.units, evaluated.capacityOf(n, t))) +
                            qs(service.outlet < 0 ? "" : ", to " + field.platforms[field.pipes[service.outlet].to].id));
        for (const int w : indices(field.wells))
            if (evaluated.wells[w].from <= t && contains(field.platforms[n].inlets, evaluated.wells[w].outlet))
                addItemRow(platform, field.wells[w].id, evaluated.volumeOf(w, t).oil)
                    ->setText(doneColumn, evaluated.wells[w].from == t && !field.wells[w].drilledFrom
                                              ? QObject::tr("drilled")
                                              : QString());
    }
}

}  // namespace

ScenariosPage::ScenariosPage(Document& document) : ResultPage(document, Scenarios::All) {
    filter_->setObjectName("scenarioFilter");
    filter_->setPlaceholderText(tr("Filter scenarios, such as: A: poor, up"));
    filter_->setAccessibleName(tr("Filter scenarios"));
    filter_->setClearButtonEnabled(true);
    tree_->setObjectName("scenarioTree");
    tree_->setAccessibleName(tr("Scenarios"));
    tree_->setUniformRowHeights(true);
    tree_->setAlternatingRowColors(true);
    tree_->setColumnCount(doneColumn + 1);
    tree_->sortByColumn(nameColumn, Qt::AscendingOrder);
    words_->setObjectName("worthInWords");
    words_->setAccessibleName(tr("What uncertainty is worth"));
    words_->setReadOnly(true);

    auto* top = new QWidget;
    auto* column = new QVBoxLayout(top);
    column->setContentsMargins(8, 4, 8, 0);
    column->addWidget(filter_);
    column->addWidget(tree_);
    auto* bottom = new QWidget;
    auto* row = new QHBoxLayout(bottom);
    row->setContentsMargins(8, 0, 8, 4);
    row->addWidget(distribution_, 2);
    row->addWidget(words_, 3);
    auto* splitter = new QSplitter(Qt::Vertical);
    splitter->addWidget(top);
    splitter->addWidget(bottom);
    splitter->setSizes({300, 200});
    setContent(splitter);

    connect(filter_, &QLineEdit::textChanged, this, [this] {
        applyFilter();
        describeSpread();
    });
    connect(tree_, &QTreeWidget::itemExpanded, this, &ScenariosPage::fillScenario);
    connect(tree_, &QTreeWidget::itemSelectionChanged, this, [this, &document] {
        const QTreeWidgetItem* current = tree_->selectedItems().value(0);
        if (current == nullptr) return;
        document.selectNode(current->data(nameColumn, itemRole).toString().toStdString());
        document.chooseScenario(current->data(nameColumn, scenarioRole).toInt());
    });
}

void ScenariosPage::showPlan(const Solution& solution) {
    const QSignalBlocker quiet(tree_);
    if (std::exchange(listed_, solution.evaluated) != solution.evaluated)
        listScenarios(field::caseOf(solution.study->checked()));
    const QTreeWidgetItem* current = tree_->currentItem();
    if (document().showsExpectation())
        tree_->setCurrentItem(nullptr);
    else if (current == nullptr || current->data(nameColumn, scenarioRole) != document().scenario())
        tree_->setCurrentItem(rows_[document().scenario()]);
    distribution_->setProfile(npvDistribution(field::caseOf(solution.study->checked()), field::replayOf(*listed_)));
    describeSpread();
}

void ScenariosPage::listScenarios(const field::Case& field) {
    const auto heading = [&](const char* title, const char* unit) {
        return qs(field::nominalUnits(field).heading(title, unit)).replace(" (", "\n(");
    };
    const bool isYearly = field::unitsInAYear(field).has_value();
    tree_->setSortingEnabled(false);
    tree_->clear();
    tree_->setHeaderLabels({tr("Scenario"), tr("Chance\n(%)"),
                            qs(field.units.heading("NPV", "money")).replace(" (", "\n("),
                            (field.inflation > 0 ? tr("Nominal ") : QString()) +
                                (isYearly ? tr("IRR\n(% a year)") : tr("IRR (% a\nunit of time)")),
                            tr("Payback\nperiod"), heading("Exposure", "money"), heading("Capital", "money"),
                            heading("Oil", "volume"), tr("   Details")});
    for (const int column : Span(chanceColumn, doneColumn))
        tree_->headerItem()->setTextAlignment(column, Qt::AlignRight | Qt::AlignVCenter);
    tree_->headerItem()->setToolTip(exposureColumn, tr("The deepest that the cumulative cash goes"));
    rows_.clear();
    for (const int s : indices(field::replayOf(*listed_).scenarios)) {
        const field::ScenarioReplay& evaluated = field::replayOf(*listed_).scenarios[s];
        const field::Returns returns = field::returnsOf(field, evaluated.cash);
        QStringList outcomes;
        for (const int u : indices(field.uncertainties))
            outcomes << qs(field.uncertainties[u].outcomes[field::outcomeOf(field, s, u)].name);
        auto* row = new DrillRow(
            QString("%1 · %2").arg(s + 1).arg(outcomes.empty() ? tr("as given") : outcomes.join(", ")), s, s);
        row->setText(doneColumn, qs(field::describeScenario(field, s)));
        row->setToolTip(nameColumn, plainTip(row->text(doneColumn)));
        row->setNumber(chanceColumn, 100 * evaluated.probability, 2);
        row->setNumber(npvColumn, evaluated.npv, 1);
        row->setNumber(irrColumn, 100 * returns.irr, 1);
        row->setNumber(paybackColumn, returns.paybackPeriod, 0);
        row->setNumber(exposureColumn, returns.peakExposure, 1);
        row->setNumber(capitalColumn, returns.capital, 1);
        row->setNumber(oilColumn, evaluated.totalOil(), 2);
        row->setChildIndicatorPolicy(QTreeWidgetItem::ShowIndicator);
        rows_.push_back(row);
    }
    tree_->addTopLevelItems({rows_.begin(), rows_.end()});
    tree_->setSortingEnabled(true);
    for (const int column : upTo(doneColumn + 1)) tree_->resizeColumnToContents(column);
    tree_->setColumnWidth(nameColumn, std::max(tree_->columnWidth(nameColumn), 150));
    applyFilter();
}

void ScenariosPage::fillScenario(QTreeWidgetItem* row) const {
    if (row->parent() != nullptr || row->childCount() > 0) return;
    const field::Case& field = field::caseOf(document().solution().study->checked());
    const int scenario = row->data(nameColumn, scenarioRole).toInt();
    const field::ScenarioReplay& evaluated = field::replayOf(*listed_).scenarios[scenario];
    for (const int t : upTo(field.periods)) {
        auto* period = new DrillRow(periodName(field, t), scenario, t);
        period->setNumber(npvColumn, evaluated.cash[t].discounted(field, t).net(), 1);
        period->setNumber(capitalColumn, evaluated.cash[t].capital, 1);
        period->setNumber(oilColumn, evaluated.volumes[t].oil, 2);
        period->setText(doneColumn, qs(field::describeInvestments(field, evaluated, t)));
        period->setToolTip(doneColumn, plainTip(period->text(doneColumn)));
        addPlatformRows(period, field, evaluated, t);
        row->addChild(period);
    }
}

void ScenariosPage::describeSpread() {
    const Solution& solution = document().solution();
    const std::string money = solution.study->units().money;
    const field::Spread spread = field::spreadOf(field::caseOf(solution.study->checked()), field::replayOf(*listed_));
    const int decimals = decimalsFor(std::max(-spread.p90, spread.p10), 5);
    QStringList lines{tr("NPV over all scenarios: P90 %1 (low), P50 %2, P10 %3 (high). Chance of a loss: %4%.")
                          .arg(formatFixed(spread.p90, decimals), formatFixed(spread.p50, decimals),
                               (formatFixed(spread.p10, decimals) + " " + qs(money)).trimmed(),
                               formatNumber(100 * spread.chanceOfLoss, 3))};
    for (const std::string& line : solution.study->checked().explain(solution.result.findings))
        lines << withUsersNumbers(line);
    double chance = 0;
    double share = 0;
    for (const int s : indices(rows_))
        if (const field::ScenarioReplay& evaluated = field::replayOf(*listed_).scenarios[s]; !rows_[s]->isHidden()) {
            chance += evaluated.probability;
            share += evaluated.probability * evaluated.npv;
        }
    if (!filter_->text().isEmpty() && chance > 0)
        lines.prepend(tr("The scenarios that fit the filter: chance %1%, expected NPV %2.")
                          .arg(formatNumber(100 * chance, 3), formatQuantity(share / chance, money)));
    if (rows_.size() == 1) lines = QStringList{tr("This case has no uncertainties, so it has one scenario.")};
    distribution_->setVisible(rows_.size() > 1);
    words_->setPlainText(lines.join('\n'));
}

void ScenariosPage::applyFilter() {
    const QStringList wanted = filter_->text().split(',', Qt::SkipEmptyParts);
    for (QTreeWidgetItem* row : rows_)
        row->setHidden(!std::ranges::all_of(wanted, [&](const QString& part) {
            return row->text(doneColumn).contains(part.trimmed(), Qt::CaseInsensitive);
        }));
}

}  // namespace crudeline::ui
