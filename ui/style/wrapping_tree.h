#pragma once

#include <QTreeView>

namespace crudeline::ui {

/// Makes the tree wrap its text. Each row is as high as its text needs, plus `padding`.
void wrapRows(QTreeView& tree, int padding);

}  // namespace crudeline::ui
