#pragma once

#include <QTreeWidget>
#include <set>

#include "field/planning/decision_tree.h"
#include "results/result_page.h"

namespace crudeline::ui {

/// The policy as a tree: what to do now, and what to do after each thing that is learnt. Branches fold. The way to the
/// scenario in view is opened and marked, and so is what names the selected item. A click picks a scenario.
class DecisionTreePage : public ResultPage {
    Q_OBJECT

public:
    explicit DecisionTreePage(Document& document);

    QWidget* picture() const override { return tree_; }

protected:
    void showPlan(const Solution& solution) override;

private:
    void addNode(const field::DecisionNode& node, QTreeWidgetItem* parent, const QString& path);
    void follow();

    QTreeWidget* tree_ = new QTreeWidget;
    std::shared_ptr<const EvaluatedPlan> listed_;
    field::DecisionNode root_;
    std::vector<std::pair<QTreeWidgetItem*, const field::DecisionNode*>> branches_;
    std::vector<std::pair<QTreeWidgetItem*, const field::Decision*>> decisions_;
    std::set<QString> opened_;  ///< The paths of the branches that the user has opened, which outlast a better plan.
    int decimals_ = 0;
};

/// "If reserves of A: rich", or at the root "Whatever happens".
QString titleOf(const field::DecisionNode& node);

}  // namespace crudeline::ui
