#include <QApplication>
#include <QComboBox>
#include <QHeaderView>
#include <QRegularExpression>

#include "charts/gantt_chart.h"
#include "results/table_view.h"
#include "style/text.h"
#include "ui/window_fixture.h"

namespace crudeline::test {
namespace {

using testing::HasSubstr;

class Reports : public Window {
protected:
    static Finished runDesktop(const std::string& arguments) { return runProgram("crudeline", arguments); }
    static QStringList pagesOf(const std::string& pdf) {
        return ui::qs(runShell("pdftotext -layout " + pdf + " -").output).split('\f', Qt::SkipEmptyParts);
    }
    static std::string textOfPage(const QString& page) { return page.simplified().toStdString(); }
};

TEST_F(Reports, AScheduleOpensWithTheOrdersAndNeedsNoDisplay) {
    const std::string file = folder.write("plant.json", scheduledSmallPlant().dump());
    ASSERT_EQ(runDesktop("--report " + folder.path("a.pdf") + " --hours 24 " + file).status, 0);
    const QStringList pages = pagesOf(folder.path("a.pdf"));
    EXPECT_THAT(textOfPage(pages.at(0)),
                testing::AllOf(HasSubstr("Small plant"), HasSubstr("Orders from Mon 1 Mar 06:00 to Tue 2 Mar 06:00"),
                               HasSubstr("06:00 Sat 6, 06:00 101 CDU Light 300 60 2,500 500 200"),
                               HasSubstr("06:00 CDU Put 101 on at 2500 bbl/h.")));
    for (const int page : indices(pages))
        EXPECT_THAT(textOfPage(pages[page]), containsPattern("Issued .* Page " + std::to_string(page + 1) + " of " +
                                                             std::to_string(pages.size())));
}

TEST_F(Reports, BadFilesAndBrokenPlansGetTheirExitStatus) {
    const std::string report = "--report " + folder.path("a.pdf") + " ";
    EXPECT_EQ(runDesktop(report).status, 2);
    EXPECT_THAT(runDesktop(report + folder.path("none.json")).output, HasSubstr("none.json"));
    EXPECT_EQ(runDesktop(report + examplePath("lee1-margin")).status, 1);
    const std::string late = folder.write("late.json", scheduledSmallPlant({{"/vessels/0/arrival", 3}}).dump());
    EXPECT_THAT(runDesktop("--report " + late + " " + late).output, HasSubstr("would overwrite"));
    EXPECT_EQ(runDesktop(report + examplePath("basin-8") + " " + late).status, 2);
    EXPECT_FALSE(std::filesystem::exists(folder.path("a.pdf")));
    EXPECT_EQ(runDesktop(report + late).status, 1);
    EXPECT_THAT(textOfPage(pagesOf(folder.path("a.pdf")).at(0)),
                testing::AllOf(HasSubstr("Not valid"), HasSubstr("has not yet arrived")));
}

TEST_F(Reports, AProofIsRepeatedOnlyForTheCaseAndThePolicyThatItHoldsFor) {
    const auto firstPage = [&](const std::string& caseFile) {
        EXPECT_EQ(runDesktop("--report " + folder.path("a.pdf") + " " + caseFile + " " + folder.path("r.json")).status,
                  0);
        return textOfPage(pagesOf(folder.path("a.pdf")).at(0));
    };
    const std::string original = examplePath("satellites-6");
    ASSERT_EQ(runCli("solve " + original + " --policy fixed --out " + folder.path("r.json")).status, 0);
    EXPECT_THAT(firstPage(original), HasSubstr("proven to be the best among those that fix all investments now"));

    const Json wider = changed(readJsonFile(original), {{"/rigs/-", {{"id", "Spare"}}}});
    EXPECT_THAT(firstPage(folder.write("wider.json", wider.dump())),
                testing::AllOf(HasSubstr("does not come from a solve of the case"), testing::Not(HasSubstr("proven"))));
}

TEST_F(Reports, APaperSaysWhenTheFirstStepDependsOnWhatIsKnownAndWhenADearerPlanPassesTheBudget) {
    const Json price = Json::parse(R"({"id": "price", "known_in_period": 1, "outcomes": [
        {"name": "low", "probability": 0.5, "changes": [{"set": "oil_price", "value": 1}]},
        {"name": "high", "probability": 0.5, "changes": [{"set": "oil_price", "value": 60}]}]})");
    window.open(
        ui::qs(folder.write("field.json", smallCase("field", {{"/uncertainties/0", price}, {"/budget", 151}}).dump())));
    solveToTheEnd();
    command("exportReport", folder.path("a.pdf"));
    EXPECT_THAT(textOfPage(pagesOf(folder.path("a.pdf")).join(' ')),
                testing::AllOf(HasSubstr("depends on price, which is known by then"),
                               HasSubstr("Cost of platforms and pipes *")));
}

TEST_F(Reports, APaperListsEachSeriesAndPipelineAndRecommendsNothingThatWasNotSolved) {
    const Json field = smallCase("field", {{"/production_platforms/0/fixed_operating_cost", {10, 10, 80, 80, 80, 80}},
                                           {"/pipes/1/cost", 17},
                                           {"/result/scenarios", Json::array()}});
    runDesktop("--report " + folder.path("a.pdf") + " " + folder.write("field.json", field.dump()));
    EXPECT_THAT(textOfPage(pagesOf(folder.path("a.pdf")).join(' ')),
                testing::AllOf(HasSubstr("10 to 80, by period"),
                               HasSubstr("Operating cost P M$/year 10; 10; 80 from 2029 on"), HasSubstr("N P 17"),
                               HasSubstr("which no solve has recommended"), testing::Not(HasSubstr("Recommendation"))));
}

TEST_F(Reports, ALongTableRepeatsItsHeaderAndKeepsEachRowWhole) {
    Json transfers = Json::array();
    for (const int i : upTo(90))
        transfers.push_back({{"from", i % 2 == 0 ? "TL" : "TH"},
                             {"to", "U"},
                             {"start", i / 9.0},
                             {"end", (i + 1) / 9.0},
                             {"volume", 10}});
    const std::string file = folder.write("many.json", twoTanks({{"/result/transfers", transfers}}).dump());
    ASSERT_EQ(runDesktop("--report " + folder.path("a.pdf") + " " + file).status, 0);
    static const QRegularExpression wholeRow(R"(time \S+ +time \S+ +T[LH] +U +[LH] +10 +90 +[\d,]+ +[\d,]+)");
    int rows = 0;
    for (const QString& page : pagesOf(folder.path("a.pdf"))) {
        rows += static_cast<int>(page.count(wholeRow) > 0 ? page.split('\n').filter(wholeRow).size() : 0);
        if (page.contains(wholeRow)) {
            EXPECT_THAT(textOfPage(page), HasSubstr("Start End From To"));
        }
    }
    EXPECT_EQ(rows, 90);
}

TEST_F(Reports, ADecisionPaperHasItsPartsInOrderAndNothingOfTheScreen) {
    const Json field =
        smallCase("field", {{"/production_platforms/1", {{"id", "Q"}, {"max_capacity", 10}, {"fixed_cost", 130}}},
                            {"/pipes/2", {{"from", "N"}, {"to", "Q"}}}});
    window.open(ui::qs(folder.write("field.json", field.dump())));
    clickNode("R");
    onNextDialog([](QDialog& dialog) {
        QLineEdit* high = dialog.findChildren<QLineEdit*>("reserves").back();
        const QString proposal = high->text();
        high->setText("40");
        EXPECT_THAT(dialog.findChild<QLabel*>("shortfall")->text().toStdString(), HasSubstr("at most 30 MMbbl"));
        high->setText(proposal);
        dialog.accept();
    });
    click("uncertainReserves");
    waitUntil([&] { return document().json().contains("uncertainties"); });
    solveToTheEnd();
    showPage("Concepts");
    EXPECT_THAT(find<QLabel>("standingOfChoice").text().toStdString(),
                HasSubstr("The choice is proven: no plan that starts with another commitment earns more. The runner-up "
                          "is to order Q in 2027. It is 30 M$ behind."));
    EXPECT_EQ(find<ui::TableView>("alternatives").table().rows.at(1).at(1), Cell("proven no better"));
    EXPECT_EQ(find<ui::TableView>("alternatives").horizontalHeader()->length(),
              find<ui::TableView>("alternatives").viewport()->width());

    command("exportReport", folder.path("plain.pdf"));
    const QStringList pages = pagesOf(folder.path("plain.pdf"));
    EXPECT_THAT(textOfPage(pages.at(0)), testing::AllOf(HasSubstr("Commit 150 M$ in 2027: order"), HasSubstr("bbl/d"),
                                                        HasSubstr("The choice is proven"),
                                                        HasSubstr("Break-even oil price"), HasSubstr("$/bbl")));
    EXPECT_THAT(textOfPage(pages.join(' ')),
                containsPattern("Recommendation.*Comparison of concepts.*order Q.*Assumptions.*The decision "
                                "tree.*Profiles.*Sensitivities"));

    command("darkTheme");
    document().chooseScenario(0);
    document().selectNode("W");
    showPage("Plan");
    QTest::keyClick(find<ui::GanttChart>("gantt").findChild<QWidget*>("plot"), Qt::Key_Plus);
    command("exportReport", folder.path("dark.pdf"));
    command("darkTheme");
    // Without the head and the foot, which tell the time.
    const auto pixelsOf = [&](const char* name) {
        return runShell("pdftoppm -r 48 -y 36 -H 330 " + folder.path(name) + " | cksum").output;
    };
    EXPECT_EQ(pixelsOf("dark.pdf"), pixelsOf("plain.pdf"));
}

}  // namespace

}  // namespace crudeline::test
