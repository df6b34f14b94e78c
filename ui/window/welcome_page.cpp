#include "window/welcome_page.h"

#include <QFileInfo>
#include <QGridLayout>
#include <QPainter>
#include <QPushButton>
#include <QStyledItemDelegate>
#include <array>

#include "style/shapes.h"
#include "style/text.h"
#include "style/theme.h"

namespace crudeline::ui {
namespace {

constexpr int pathRole = Qt::UserRole;
constexpr int detailRole = Qt::UserRole + 1;

struct Example {
    const char* file;
    const char* title;
    const char* detail;
};

constexpr std::array refineryExamples{
    Example{"lee1-margin", "Lee problem 1", "Start here: two ships, four tanks and one CDU."},
    Example{"dissertation-refinery", "Refinery of Tan (2009)", "Least cost of waiting, berths, stock and changeovers."},
    Example{"lee3-margin", "Lee problem 3, margin", "Blending in the storage tanks decides the margin."},
    Example{"lee3-cost", "Lee problem 3, cost", "The same plant, run at least cost."},
    Example{"lee4-margin", "Lee problem 4", "Ten tanks and three CDUs, with four changeovers."},
    Example{"li01", "Tank farm 01", "One ship with four parcels, and settling times."},
    Example{"li03", "Tank farm 03", "Eight tanks, and CDUs that blend two at once."},
    Example{"li21", "Tank farm 21", "Nine ships at a buoy and three jetties; nine qualities."},
    Example{"coastal-10", "Coastal refinery, 10 days", "Made-up plant: sour crude up to the sulfur limit."},
    Example{"coastal-30", "Coastal refinery, 30 days", "Made-up plant: eight ships and fourteen tanks."},
};

constexpr std::array fieldExamples{
    Example{"satellites-6", "Hub and one satellite", "Start here, on made-up data: drill, learn, then decide."},
    Example{"dissertation-field", "Field of Tan (2009)", "Four wells that each flow for one period."},
    Example{"dissertation-field-full-life", "Field of Tan (2009), full life", "The same wells, flowing to the end."},
    Example{"dissertation-field-uncertain", "Uncertain field of Tan (2009)",
            "27 scenarios of price, size and deliverability."},
    Example{"satellites-18", "Hub and two satellites", "Made-up data, 18 scenarios: which one first?"},
    Example{"satellites-108", "Hub and three satellites", "Made-up data, 108 scenarios."},
    Example{"basin-8", "Basin, 8 wells", "Made-up data, with pressure curves and a gas limit."},
    Example{"basin-30", "Basin, 30 wells", "Made-up data: twelve years and several platforms."},
    Example{"basin-100", "Basin, 100 wells", "Made-up data: twenty years and three rigs."},
};

/// A title with a fainter line under it.
class TwoLineDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& /*index*/) const override {
        return {100, 2 * option.fontMetrics.height() + 16};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        if (option.state.testFlag(QStyle::State_MouseOver) || option.state.testFlag(QStyle::State_HasFocus))
            painter->fillRect(option.rect, colours::grid());
        const QRect box = option.rect.adjusted(10, 7, -6, -7);
        painter->setFont(scaledFont(1, true));
        painter->setPen(colours::accent());
        painter->drawText(box, Qt::AlignTop,
                          painter->fontMetrics().elidedText(index.data().toString(), Qt::ElideRight, box.width()));
        painter->setFont(option.font);
        painter->setPen(colours::faintInk());
        painter->drawText(
            box, Qt::AlignBottom,
            option.fontMetrics.elidedText(index.data(detailRole).toString(), Qt::ElideMiddle, box.width()));
    }
};

void addEntry(QListWidget* list, const QString& title, const QString& detail, const QString& path) {
    auto* entry = new QListWidgetItem(title, list);
    entry->setData(detailRole, detail);
    entry->setData(pathRole, path);
}

}  // namespace

WelcomePage::WelcomePage() : recent_(makeList("recentFiles")) {
    QLabel* title = plainLabel("Crudeline");
    title->setFont(scaledFont(2.4, true));
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(40, 20, 40, 20);
    grid->setHorizontalSpacing(24);
    grid->addWidget(title, 0, 0, 1, 3);
    grid->addWidget(
        plainLabel(tr("Schedule a refinery's crude, or plan an offshore field. Open an example, then click Solve.")), 1,
        0, 1, 3);
    grid->setRowMinimumHeight(2, 8);

    const auto addColumn = [&](int column, const QIcon& icon, const QString& action, auto chosen,
                               const QString& heading, QListWidget* list) {
        auto* button = new QPushButton(icon, action);
        button->setIconSize({46, 32});
        button->setMinimumHeight(48);
        connect(button, &QPushButton::clicked, this, chosen);
        QLabel* label = plainLabel(heading);
        label->setFont(scaledFont(1.1, true));
        label->setContentsMargins(0, 8, 0, 0);
        list->setAccessibleName(heading);
        grid->addWidget(button, 3, column);
        grid->addWidget(label, 4, column);
        grid->addWidget(list, 5, column);
        grid->setColumnStretch(column, 1);
    };
    const auto listOf = [&](const QString& name, const auto& examples) {
        QListWidget* list = makeList(name);
        for (const Example& example : examples)
            addEntry(list, example.title, example.detail, QString(":/examples/%1.json").arg(example.file));
        return list;
    };
    addColumn(0, shapeIcon("tanks"), tr("New refinery"), &WelcomePage::newRefineryChosen, tr("Refinery examples"),
              listOf("refineryExamples", refineryExamples));
    addColumn(1, shapeIcon("production_platforms"), tr("New field"), &WelcomePage::newFieldChosen, tr("Field examples"),
              listOf("fieldExamples", fieldExamples));
    addColumn(2, {}, tr("Open a case…"), &WelcomePage::openChosen, tr("Recent files"), recent_);
}

QListWidget* WelcomePage::makeList(const QString& name) {
    auto* list = new QListWidget;
    list->setObjectName(name);
    list->setItemDelegate(new TwoLineDelegate(list));
    list->setMouseTracking(true);
    list->viewport()->setAttribute(Qt::WA_Hover);
    list->viewport()->setCursor(Qt::PointingHandCursor);
    for (const auto chosen : {&QListWidget::itemClicked, &QListWidget::itemActivated})
        connect(list, chosen, this, [this](QListWidgetItem* entry) {
            if (isVisible()) emit fileChosen(entry->data(pathRole).toString());
        });
    return list;
}

void WelcomePage::setRecentFiles(const QStringList& paths) {
    recent_->clear();
    for (const QString& path : paths) addEntry(recent_, QFileInfo(path).fileName(), QFileInfo(path).path(), path);
}

}  // namespace crudeline::ui
