#include "window/welcome_page.h"

#include <QDir>
#include <QFileInfo>
#include <QGridLayout>
#include <QPainter>
#include <QPushButton>
#include <QStyledItemDelegate>

#include "kind/kind_view.h"
#include "style/text.h"
#include "style/theme.h"

namespace crudeline::ui {
namespace {

constexpr int pathRole = Qt::UserRole;
constexpr int detailRole = Qt::UserRole + 1;

/// A title with a fainter line under it.
class TwoLineDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        return {100, (index.data(pathRole).isValid() ? 2 : 1) * option.fontMetrics.height() + 12};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        if (!index.data(pathRole).isValid()) {
            painter->fillRect(option.rect, colours::faded(colours::faintInk(), 34));
            painter->setFont(scaledFont(0.92, true));
            painter->setPen(colours::faintInk());
            return painter->drawText(option.rect.adjusted(10, 0, 0, 0), Qt::AlignVCenter, index.data().toString());
        }
        if (option.state.testFlag(QStyle::State_MouseOver) || option.state.testFlag(QStyle::State_HasFocus))
            painter->fillRect(option.rect, colours::grid());
        const QRect box = option.rect.adjusted(10, 5, -6, -5);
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
    for (const int k : indices(kindViews())) {
        const KindView& view = *kindViews()[k];
        const KindDescription offer = view.offer();
        const QString kind = qs(view.kind().schema().kind);
        QListWidget* list = makeList(kind + "Examples");
        for (const Example& example : offer.examples) {
            if (example.group != nullptr) (new QListWidgetItem(example.group, list))->setFlags(Qt::NoItemFlags);
            addEntry(list, example.title, example.detail, QString(":/examples/%1.json").arg(example.file));
        }
        addColumn(
            k, view.shapeIcon(offer.emblem), QString(offer.command).remove('&'),
            [this, &view] { emit newCaseChosen(&view.kind()); }, tr("%1 examples").arg(capitalised(kind)), list);
    }
    addColumn(count(kindViews()), {}, tr("Open a case…"), &WelcomePage::openChosen, tr("Recent files"), recent_);
}

QListWidget* WelcomePage::makeList(const QString& name) {
    auto* list = new QListWidget;
    list->setObjectName(name);
    list->setItemDelegate(new TwoLineDelegate(list));
    list->setMouseTracking(true);
    list->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    list->viewport()->setAttribute(Qt::WA_Hover);
    list->viewport()->setCursor(Qt::PointingHandCursor);
    for (const auto chosen : {&QListWidget::itemClicked, &QListWidget::itemActivated})
        connect(list, chosen, this, [this](QListWidgetItem* entry) {
            if (isVisible() && entry->data(pathRole).isValid()) emit fileChosen(entry->data(pathRole).toString());
        });
    return list;
}

void WelcomePage::setRecentFiles(const QStringList& paths) {
    recent_->clear();
    for (const QString& path : paths)
        addEntry(recent_, QFileInfo(path).fileName(), QDir::toNativeSeparators(QFileInfo(path).path()), path);
}

}  // namespace crudeline::ui
