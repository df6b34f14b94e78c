#pragma once

#include <QPainter>

#include "field/planning/decision_tree.h"

namespace crudeline::ui {

/// Draws the first levels of a policy's tree as boxes from left to right, with as many levels as fit legibly on a page.
class TreeDiagram {
public:
    TreeDiagram(field::Case field, field::DecisionNode root);

    int height() const;
    void draw(QPainter& painter, QRect box) const;

private:
    int leavesOf(const field::DecisionNode& node, int depth) const;
    /// Returns the middle of the node's left edge.
    QPointF drawNode(QPainter& painter, const field::DecisionNode& node, int level, QRectF area) const;

    field::Case field_;
    field::DecisionNode root_;
    int depth_ = 0;
};

}  // namespace crudeline::ui
