#include "style/wrapping_tree.h"

#include <QHeaderView>
#include <QStyledItemDelegate>

namespace crudeline::ui {
namespace {

/// QTreeView asks for row heights without giving the column width, so this delegate works the width out.
class WrappingDelegate : public QStyledItemDelegate {
public:
    WrappingDelegate(QTreeView& tree, int padding) : QStyledItemDelegate(&tree), tree_(tree), padding_(padding) {}

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        int width = tree_.columnWidth(index.column()) - 12;
        for (QModelIndex above = tree_.rootIsDecorated() ? index : index.parent();
             above.isValid() && index.column() == 0; above = above.parent())
            width -= tree_.indentation();
        const QVariant font = index.data(Qt::FontRole);
        const QFontMetrics metrics(font.isValid() ? font.value<QFont>() : option.font);
        return {
            60,
            metrics.boundingRect({0, 0, std::max(80, width), 0}, Qt::TextWordWrap, index.data().toString()).height() +
                padding_};
    }

private:
    QTreeView& tree_;
    int padding_;
};

}  // namespace

void wrapRows(QTreeView& tree, int padding) {
    tree.setWordWrap(true);
    tree.setItemDelegate(new WrappingDelegate(tree, padding));
    tree.setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    QObject::connect(tree.header(), &QHeaderView::sectionResized, &tree, &QTreeView::doItemsLayout,
                     Qt::QueuedConnection);
}

}  // namespace crudeline::ui
