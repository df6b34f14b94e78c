#include "charts/gantt_chart.h"
#include "common/files.h"
#include "platform/saving.h"
#include "ui/window_fixture.h"

namespace crudeline::test {
namespace {

using testing::HasSubstr;

TEST_F(Window, BothPublicPlantsGoFromTheCanvasToCsv) {
    for (const auto& [name, line, known] :
         {std::tuple("inland-7day", "Blend line", 13886.67), {"pipeline-10day", "Pipeline", -10}}) {
        window.open(QString::fromStdString(examplePath(name)));
        QTest::qWait(1);
        clickNode(line);
        EXPECT_EQ(textOf("inspectorTitle").toStdString(), std::string("Line ") + line);
        command("solve");
        waitUntil([&, least = known] { return document().solution().result.objective() >= least; });
        command("stop");
        waitUntil([&] { return !window.workspace()->solver().isRunning(); });
        const ui::Gantt& gantt = find<ui::GanttChart>("gantt").gantt();
        EXPECT_THAT(lanes(), testing::Contains(line));
        EXPECT_GT(std::ranges::count_if(
                      gantt.bars, [lane = line](const ui::GanttBar& bar) { return bar.item == lane && bar.row >= 0; }),
                  0);
        makeFolder(folder.path(name));
        answerNextDialogWithPath(folder.path(name));
        command("exportCsv");
        EXPECT_THAT(readText(folder.path(name) + "/transfers.csv"),
                    testing::AllOf(HasSubstr(",line,"), HasSubstr(std::string(",") + line + ",")));
        document().undoStack().setClean();
    }
}

TEST_F(Window, TanksAreConnectedToALineAndANewShipNeedsNoPipes) {
    openExample("refineryExamples", "Inland refinery, 7 days");
    click("add_vessels");
    EXPECT_EQ(document().json()["vessels"][2]["berth"], "Port");
    EXPECT_THAT(document().problems(), testing::IsEmpty());

    canvas().fit();
    connectNodes("Blend line", "G109");
    EXPECT_EQ(document().json()["lines"][1]["to"].back(), "G109");
    connectNodes("G181", "Blend line");
    EXPECT_THAT(textOf("notice").toStdString(), HasSubstr("G181 is already connected to Blend line"));

    const auto& network = canvas().network();
    const QPainterPath branch = ui::pipeCurve(network.node("Blend line")->outlet(), network.node("G109")->inlet());
    QTest::mouseClick(canvas().viewport(), Qt::LeftButton, {}, canvas().mapFromScene(branch.pointAtPercent(0.7)));
    command("delete");
    EXPECT_EQ(document().json()["lines"], example("inland-7day")["lines"]);
    EXPECT_EQ(document().json()["tanks"].size(), 7);
}

}  // namespace
}  // namespace crudeline::test
