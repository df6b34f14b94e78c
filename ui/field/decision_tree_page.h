#pragma once

#include <QGraphicsView>

#include "field/planning/decision_tree.h"
#include "results/result_page.h"

namespace crudeline::ui {

/// The policy as a tree: what to do now, and what to do after each thing that is learnt. A click picks a scenario.
class DecisionTreePage : public ResultPage {
    Q_OBJECT

public:
    explicit DecisionTreePage(Document& document);
    QWidget* picture() const override { return view_->viewport(); }

protected:
    void showPlan(const Solution& solution) override;

private:
    /// Draws the node at `corner`, with its branches below and to the right. Returns the bottom of all that.
    double draw(const field::DecisionNode& node, QPointF corner);

    QGraphicsScene* scene_ = new QGraphicsScene(this);
    QGraphicsView* view_ = new QGraphicsView(scene_);
};

}  // namespace crudeline::ui
