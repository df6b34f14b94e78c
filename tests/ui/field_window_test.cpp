#include <QDialog>
#include <QMenu>
#include <QTableWidget>
#include <QToolButton>
#include <QTreeWidget>

#include "charts/gantt_chart.h"
#include "common/files.h"
#include "results/table_view.h"
#include "ui/window_fixture.h"

namespace crudeline::test {
namespace {

using testing::HasSubstr;

TEST_F(Window, AFieldIsDrawnFromNothingSolvedDrilledIntoAndExported) {
    command("newField");
    type("start_date", "2030-01-01");
    type("periods", "3");
    type("discount_rate", "0");
    type("oil_price", "60");
    type("operating_cost", "0");
    for (const QString list : {"reservoirs", "wells", "well_platforms", "production_platforms", "rigs"})
        click("add_" + list);
    EXPECT_THAT(find<QListWidget>("problems").item(0)->text().toStdString(), HasSubstr("no pipe"));
    connectNodes("W1", "N1");
    connectNodes("N1", "P1");
    for (const char* platform : {"N1", "P1"}) {
        clickNode(platform);
        for (const char* key : {"fixed_cost", "lead_periods", "fixed_operating_cost", "abandonment_cost"})
            type(key, "0");
    }
    type("fixed_cost", "100");
    clickNode("W1");
    type("max_rate", "5");
    type("drilling_time", "0");
    onNextDialog([](QDialog& dialog) {
        dialog.findChild<QTableWidget*>()->item(0, 0)->setText("50");
        dialog.accept();
    });
    click("cost_by_period");
    EXPECT_EQ(document().json()["wells"][0]["cost"], (Json{50, 60, 60}));
    showPage("Data");
    find<QListWidget>("dataLists").setCurrentRow(6);
    click("addRow");
    type("factor", "0.5");
    ASSERT_THAT(document().problems(), testing::IsEmpty());

    solveToTheEnd();
    EXPECT_NEAR(document().solution().result.objective(), 3 * 5 * (30 + 75) / 2.0 - 150, 1e-6);
    showPage("Plan");
    EXPECT_THAT(lanes(), testing::ElementsAre("P1", "N1", "D1", "W1"));

    showPage("Scenarios");
    EXPECT_THAT(find<QPlainTextEdit>("worthInWords").toPlainText().toStdString(), HasSubstr("(EVPI): 0.00 M$ (exact)"));
    auto& tree = find<QTreeWidget>("scenarioTree");
    ASSERT_EQ(tree.topLevelItemCount(), 2);
    QTreeWidgetItem* high = tree.topLevelItem(1);
    QTest::mouseClick(tree.viewport(), Qt::LeftButton, {}, tree.visualItemRect(high).center());
    QTest::keyClick(&tree, Qt::Key_Right);
    EXPECT_EQ(document().scenario(), 1);
    ASSERT_EQ(high->childCount(), 3);
    EXPECT_EQ(high->child(1)->text(2), "375.0");
    EXPECT_EQ(high->child(1)->child(1)->child(0)->text(0), "W1");
    type("scenarioFilter", "low");
    EXPECT_TRUE(high->isHidden());

    showPage("Cash");
    EXPECT_EQ(chartTitled("Net cash flow").profile().stack[0].values.back(), 375);
    choose("scenarioChoice", "1");
    EXPECT_EQ(chartTitled("Net cash flow").profile().stack[0].values.back(), 150);

    answerNextDialogWithPath(folder.path());
    command("exportCsv");
    EXPECT_THAT(readText(folder.path("production.csv")), HasSubstr("2,3,2032-01-01 00:00,W1,R1,N1,5,0,0,0,1,5"));
    EXPECT_THAT(readText(folder.path("uncertainty_worth.csv")), HasSubstr("VSS"));
}

TEST_F(Window, AContractIsPickedAndEditedAndTheSummaryValuesTheAppraisal) {
    window.open(QString::fromStdString(folder.write("case.json", closedForm("appraisal").dump())));
    find<QToolButton>("add_taxes").menu()->actions().back()->trigger();
    type("contractor_share", "0.9", 1);
    click("tiers_add");
    document().select({{"taxes", 0}});
    type("rate", "20%");
    EXPECT_EQ(document().json()["taxes"][0]["rate"], 0.2);
    ASSERT_THAT(document().problems(), testing::IsEmpty());

    solveToTheEnd();
    const double profitOil = 32 * 55 - 595;
    EXPECT_NEAR(document().solution().result.objective(), (0.8 * 0.9 * profitOil - 20) / 2, 0.01);
    showPage("Plan");
    EXPECT_EQ(lanes().front(), "A1");
    showPage("Summary");
    const std::vector<Cell>& last = find<ui::TableView>("summaryTable").table().rows.back();
    EXPECT_EQ(last[0], Cell("Worth of A1"));
    EXPECT_GT(std::get<double>(last[1]), 0);
}

TEST_F(Window, ATypeCurveIsEnteredAndPlottedAndAWellIsDraggedToAnotherTurn) {
    const Json file = changed(readCaseFile(sourcePath("tests/data/closed-forms/long-wells.json")),
                              {{"/periods", 3}, {"/period_length", 1}, {"/wells/1/max_rate", 4}});
    window.open(QString::fromStdString(folder.write("case.json", file.dump())));
    clickNode("W");
    click("arps_add");
    type("initial_rate", "8");
    type("decline", "10%");
    type("b", "0");
    EXPECT_EQ(document().json()["wells"][0]["arps"], (Json{{"initial_rate", 8}, {"decline", 0.1}, {"b", 0}}));
    EXPECT_NEAR(find<ui::ProfileChart>("arps_plot").profile().lines[0].values.back(), 8 * std::exp(-0.3), 1e-9);

    solveToTheEnd();
    const auto oilBy = [](double age) { return 80 * (1 - std::exp(-0.1 * age)); };
    EXPECT_NEAR(document().solution().result.objective(), 55 * (oilBy(2.7) + 4 * 2.4) - 70, 1e-4);
    auto& chart = find<ui::GanttChart>("gantt");
    QTest::qWait(30);
    const auto& bars = chart.gantt().bars;
    const auto second = std::ranges::find(bars, "W2", &ui::GanttBar::otherId);
    EXPECT_NEAR(second->time.low, 0.5 + 0.3, 1e-9);
    const QRectF box = chart.boxOf(static_cast<int>(second - bars.begin()));
    dragOn(chart.findChild<QWidget*>("plot"), box.center().toPoint(),
           (box.center() - QPointF(box.width(), 0)).toPoint());
    // The platforms keep their size, which chokes W in its shorter first period.
    const double chokedAge = -10 * std::log(1 - 0.4 * oilBy(0.7) / 0.7 / 80);
    EXPECT_NEAR(document().solution().result.objective(), 55 * (oilBy(chokedAge + 2) + 4 * 2.7) - 70, 1e-4);

    showPage("Network");
    clickNode("W");
    click("arps_remove");
    click("profile_add");
    EXPECT_EQ(find<ui::ProfileChart>("profile_plot").profile().lines[0].values, (std::vector<double>{5, 5, 1}));
    EXPECT_THAT(document().problems(), testing::IsEmpty());
}

TEST_F(Window, EveryPageOfAPolicyShowsInBothThemesAndTheTreeBranches) {
    openExample("fieldExamples", "Hub and one satellite");
    solveToTheEnd();
    for (const bool dark : {true, false}) {
        command("darkTheme");
        for (const char* page : {"Network", "Data", "Summary", "Plan", "Production", "Reservoirs", "Cash", "Scenarios",
                                 "Tables", "Decisions"}) {
            showPage(page);
            QTest::qWait(20);
            const QImage picture = window.grab().toImage();
            EXPECT_EQ(picture.pixelColor(picture.width() - 2, picture.height() / 2).lightness() < 128, dark) << page;
            EXPECT_LE(window.minimumSizeHint().width(), 1366) << page;
            EXPECT_LE(window.minimumSizeHint().height(), 700) << page;
        }
    }
    EXPECT_THAT(find<QTreeWidget>("decisionTree").findItems("If reserves of A: rich", Qt::MatchRecursive),
                testing::Not(testing::IsEmpty()));
    answerNextDialogWithPath(folder.path("tree.pdf"));
    command("exportPicture");
    EXPECT_THAT(readBytes(folder.path("tree.pdf")), testing::StartsWith("%PDF"));
}

}  // namespace
}  // namespace crudeline::test
