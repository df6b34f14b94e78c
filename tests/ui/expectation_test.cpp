#include <QComboBox>
#include <QTreeWidget>

#include "field/planning/economics.h"
#include "schema/network_layout.h"
#include "style/text.h"
#include "ui/window_fixture.h"

namespace crudeline::test {
namespace {

using testing::HasSubstr;

TEST_F(Window, AnUncertainFieldOpensOnTheExpectationAndItsTreeFollowsTheScenario) {
    openExample("fieldExamples", "Hub and one satellite");
    solveToTheEnd();
    const field::Replay& replay = field::replayOf(*document().solution().evaluated);
    const field::Spread npv = field::spreadOf(replay, &field::ScenarioReplay::npv);
    EXPECT_EQ(chartTitled("Cumulative cash").profile().band.size(), 2);
    EXPECT_EQ(replay.scenarios[document().scenario()].npv, npv.p50);
    showPage("Cash");
    const ui::Profile expected = chartTitled("Cumulative NPV").profile();
    EXPECT_NEAR(expected.lines[0].values.back(), document().solution().result.objective(), 1e-6);
    EXPECT_NEAR(expected.band[0].values.back(), npv.p90, 1e-6);
    EXPECT_NEAR(expected.band[1].values.back(), npv.p10, 1e-6);

    showPage("Decisions");
    auto& tree = find<QTreeWidget>("decisionTree");
    click("foldAll");
    const QTreeWidgetItem* rich = tree.findItems("If reserves of A: rich", Qt::MatchRecursive).at(0);
    EXPECT_FALSE(rich->isExpanded());
    find<QComboBox>("scenarioChoice").setFocus();
    choose("scenarioChoice", "6");
    EXPECT_THAT(document().solution().study->checked().describeScenario(5), HasSubstr("A: rich"));
    EXPECT_TRUE(rich->isExpanded());
    QTreeWidgetItem* poor = tree.findItems("If reserves of A: poor", Qt::MatchRecursive).at(0);
    tree.setCurrentItem(poor);
    EXPECT_THAT(document().solution().study->checked().describeScenario(document().scenario()), HasSubstr("A: poor"));
    tree.setCurrentItem(tree.topLevelItem(0));
    EXPECT_TRUE(document().showsExpectation());
}

TEST_F(Window, NoPipePassesThroughAnotherWellAndEachReservoirsWellsStandTogether) {
    for (const char* name : {"project-30", "basin-100"}) {
        window.open(ui::qs(examplePath(name)));
        const ui::NetworkScene& network = canvas().network();
        for (const NodeGroup& group : groupsOf(document().json(), document().schema())) {
            QRectF frame = network.node(group.head)->sceneBoundingRect();
            for (const std::string& well : group.members) frame |= network.node(well)->sceneBoundingRect();
            EXPECT_EQ(
                std::ranges::count_if(network.layout(),
                                      [&](const auto& node) { return frame.contains(node.second.x, node.second.y); }),
                1 + count(group.members));
        }
        for (QGraphicsItem* item : network.items())
            if (const auto* link = dynamic_cast<ui::LinkItem*>(item);
                link != nullptr && link->from.item.list == "wells")
                for (const Json& well : document().json()["wells"]) {
                    const QRectF symbol(network.node(well["id"])->pos() - QPointF(12, 20), QSizeF(24, 40));
                    EXPECT_FALSE(link->shape().intersects(symbol))
                        << name << ": " << link->from.id << " through " << well["id"];
                }
    }
}

}  // namespace

}  // namespace crudeline::test
