#include <QClipboard>

#include "charts/gantt_chart.h"
#include "common/files.h"
#include "ui/window_fixture.h"

namespace crudeline::test {
namespace {

using testing::HasSubstr;

TEST_F(Window, OpensLeeProblemOneEditsUndoesSolvesAndExports) {
    openExample("refineryExamples", "Lee problem 1");
    clickNode("ST2");
    EXPECT_EQ(textOf("inspectorTitle"), "Tank ST2");
    type("capacity", "800");
    EXPECT_EQ(document().json()["tanks"][1]["capacity"], 800);
    EXPECT_TRUE(window.isWindowModified());
    command("undo");
    EXPECT_EQ(document().json(), example("lee1-margin"));
    EXPECT_EQ(find<QLineEdit>("capacity").text(), "1000");

    solveToTheEnd();
    EXPECT_THAT(textOf("status").toStdString(), HasSubstr("7975.00"));
    auto& chart = find<ui::GanttChart>("gantt");
    EXPECT_THAT(lanes(), testing::ElementsAre("CDU1", "CT1", "CT2", "ST1", "ST2",
                                              textAt(example("lee1-margin")["berths"][0], "id")));
    const size_t transfers = (*document().solution().result.plan)["transfers"].size();
    EXPECT_GE(chart.gantt().bars.size(), 2 * transfers);
    QTest::qWait(50);
    QTest::mouseClick(chart.findChild<QWidget*>("plot"), Qt::LeftButton, {}, chart.boxOf(0).center().toPoint());
    EXPECT_TRUE(document().isSelected(chart.gantt().bars[0].item));
    showPage("Inventories");
    EXPECT_EQ(chartTitled("ST2").profile().stack.at(0).values.front(), 750);
    showPage("Tables");
    EXPECT_EQ(find<QTableView>("resultTable").model()->rowCount(), transfers);
    command("copy");
    const std::string copied = QGuiApplication::clipboard()->text().toStdString();
    EXPECT_THAT(copied, testing::StartsWith("From\tTo\t"));
    EXPECT_THAT(copied, HasSubstr("\tVolume (kbbl)\t"));
    EXPECT_EQ(std::ranges::count(copied, '\n'), transfers + 1);

    folder.write("offer_dates.csv", "old");
    answerNextDialogWithPath(folder.path());
    command("exportCsv");
    EXPECT_THAT(textOf("notice").toStdString(), HasSubstr("renamed to offer_dates.csv.old"));
    const std::string csv = readText(folder.path("transfers.csv"));
    EXPECT_THAT(csv, testing::StartsWith("from,to,line,start,end,volume"));
    EXPECT_EQ(std::ranges::count(csv, '\n'), transfers + 1);

    showPage("Network");
    find<QSlider>("timeSlider").setValue(500);
    clickNode("CT1");
    type("capacity", "900");
    showPage("Schedule");
    EXPECT_THAT(textOf("staleBanner").toStdString(), HasSubstr("Out of date"));
}

TEST_F(Window, StopKeepsTheBestSchedule) {
    openExample("refineryExamples", "Coastal refinery, 30 days");
    command("solve");
    waitUntil([&] { return document().solution().evaluated != nullptr; });
    command("stop");
    waitUntil([&] { return !window.workspace()->solver().isRunning(); });
    EXPECT_EQ(document().solution().result.stoppedBy, StopReason::Cancelled);
    EXPECT_FALSE(find<ui::GanttChart>("gantt").gantt().bars.empty());
}

TEST_F(Window, AKilledWorkerLeavesTheCaseAndAMessage) {
    openExample("refineryExamples", "Coastal refinery, 30 days");
    command("solve");
    waitUntil([&] { return document().solution().evaluated != nullptr; });
    killProcess(childrenOf(ownProcess()).at(0));
    waitUntil([&] { return !window.workspace()->solver().isRunning(); });
    EXPECT_THAT(textOf("notice").toStdString(), HasSubstr("The solver failed: its process " + killedWords()));
    EXPECT_EQ(withMember(document().json(), "solver", nullptr), example("coastal-30"));
    EXPECT_NE(document().solution().evaluated, nullptr);
}

TEST_F(Window, AConflictIsListedAndLeadsToItsTank) {
    window.open(QString::fromStdString(
        folder.write("tight.json", changed(example("lee1-margin"), {{"/tanks/1/capacity", 880}}).dump())));
    solveToTheEnd();
    auto& problems = find<QListWidget>("problems");
    // A second transfer from V2 would do too, and may be listed first.
    const QList<QListWidgetItem*> causes = problems.findItems(
        "ST2's capacity (880 kbbl) may be in the way; raising it to 1000 kbbl would do.", Qt::MatchContains);
    ASSERT_EQ(causes.size(), 1);
    QTest::mouseClick(problems.viewport(), Qt::LeftButton, {}, problems.visualItemRect(causes.front()).center());
    EXPECT_TRUE(document().isSelected("ST2"));
    EXPECT_TRUE(canvas().isVisible());
}

}  // namespace
}  // namespace crudeline::test
