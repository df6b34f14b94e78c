#pragma once

#include <QTreeWidget>
#include <set>

#include "field/planning/decision_tree.h"
#include "results/result_page.h"

namespace crudeline::ui {

/// Shows the policy as a collapsible tree: what to do now, and what to do after each outcome is revealed. The path to
/// the current scenario is expanded and highlighted, and decisions about the selected item are highlighted too. A click
/// picks a scenario.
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
    /// The paths of the branches that the user has expanded. They stay expanded when a better plan arrives.
    std::set<QString> opened_;
    int decimals_ = 0;
};

/// "If reserves of A: rich", or at the root "Whatever happens".
QString titleOf(const field::DecisionNode& node);

}  // namespace crudeline::ui
