#include "field/decision_tree_page.h"

#include <QGraphicsPathItem>
#include <QGraphicsTextItem>

#include "field/planning/kind.h"
#include "style/text.h"
#include "style/theme.h"

namespace crudeline::ui {
namespace {

constexpr double boxWidth = 620;
constexpr double branchIndent = 44;
constexpr double boxGap = 8;

QString nodeHtml(const field::DecisionNode& node, const std::string& money) {
    const QString title =
        node.condition.empty() ? QObject::tr("Whatever happens") : QObject::tr("If %1").arg(qs(node.condition));
    const QString facts = QObject::tr("chance %1% · expected NPV %2")
                              .arg(formatNumber(100 * node.probability, 3), formatQuantity(node.expectedNpv, money));
    QString html = QString("<b>%1</b> &nbsp; <span style='color:%2'>%3</span>")
                       .arg(title.toHtmlEscaped(), colours::faintInk().name(), facts.toHtmlEscaped());
    for (const field::Decision& decision : node.decisions) {
        const QString text = qs(decision.text);
        const bool isLong = text.count(';') > 3;
        html += "<br>" + QObject::tr("Period %1: ").arg(decision.period + 1);
        for (const QString& part : isLong ? text.split("; ") : QStringList{text})
            html += (isLong ? "<br>&nbsp;&nbsp;• " : "") + part.toHtmlEscaped();
    }
    if (node.decisions.empty() && node.branches.empty()) html += "<br>" + QObject::tr("Invest nothing more.");
    return html;
}

}  // namespace

DecisionTreePage::DecisionTreePage(Document& document) : ResultPage(document, true) {
    view_->setObjectName("decisionTree");
    view_->setAccessibleName(tr("Decision tree"));
    view_->setAlignment(Qt::AlignLeft | Qt::AlignTop);
    view_->setRenderHint(QPainter::Antialiasing);
    view_->setFrameShape(QFrame::NoFrame);
    setContent(view_);
    // Queued, because choosing a scenario redraws the scene whose item is still handling the click.
    connect(
        scene_, &QGraphicsScene::selectionChanged, this,
        [this, &document] {
            if (!scene_->selectedItems().empty())
                document.chooseScenario(scene_->selectedItems().front()->data(0).toInt());
        },
        Qt::QueuedConnection);
}

void DecisionTreePage::showPlan(const Solution& solution) {
    scene_->clear();
    draw(field::decisionTree(field::caseOf(solution.study->checked()), field::policyOf(*solution.played),
                             field::replayOf(*solution.played)),
         {0, 0});
    scene_->setSceneRect(scene_->itemsBoundingRect().adjusted(-12, -10, 12, 10));
}

double DecisionTreePage::draw(const field::DecisionNode& node, QPointF corner) {
    const bool onPath = contains(node.scenarios, document().scenario());
    auto* text = new QGraphicsTextItem;
    text->setDefaultTextColor(colours::ink());
    text->setTextWidth(boxWidth);
    text->setHtml(nodeHtml(node, document().solution().study->units().money));
    text->setAcceptedMouseButtons(Qt::NoButton);
    QPainterPath outline;
    outline.addRoundedRect(text->boundingRect().adjusted(-4, 0, 4, 0), 5, 5);
    QGraphicsPathItem* box = scene_->addPath(
        outline, onPath ? QPen(colours::accent(), 2) : QPen(colours::faintInk(), 0.7), palette().alternateBase());
    text->setParentItem(box);
    box->setPos(corner);
    box->setFlag(QGraphicsItem::ItemIsSelectable, !onPath);
    box->setData(0, node.scenarios.front());

    const QPointF stem = corner + QPointF(branchIndent / 3, text->boundingRect().height());
    double bottom = stem.y();
    for (const field::DecisionNode& branch : node.branches) {
        const QPointF next(corner.x() + branchIndent, bottom + boxGap);
        QPainterPath elbow(stem);
        elbow.lineTo(stem.x(), next.y() + 12);
        elbow.lineTo(next.x() - 4, next.y() + 12);
        scene_->addPath(elbow, QPen(colours::faintInk(), 1.2))->setZValue(-1);
        bottom = draw(branch, next);
    }
    return bottom;
}

}  // namespace crudeline::ui
