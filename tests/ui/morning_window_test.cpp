#include <QListWidget>
#include <QPushButton>
#include <QSlider>
#include <QSpinBox>
#include <QTreeWidget>

#include "compare/sensitivity_page.h"
#include "style/text.h"
#include "ui/window_fixture.h"

namespace crudeline::test {
namespace {

using testing::HasSubstr;

class MorningWindow : public Window {
protected:
    void openAndSolve(const Json& plant) {
        window.open(ui::qs(folder.write("plant.json", plant.dump())));
        solveToTheEnd();
    }
    std::string firstRowOf(const QString& list) { return find<QListWidget>(list).item(0)->text().toStdString(); }
    const QTreeWidgetItem& firstChange() { return *find<QTreeWidget>("changes").topLevelItem(0); }
};

TEST_F(MorningWindow, RollsFreezesMendsAndListsTheChanges) {
    openAndSolve(twoTanks({{"/units/time", "day"},
                           {"/tanks/1/initial/H", 400},
                           {"/cdus/0/max_tanks", 1},
                           {"/cdus/0/lined_up", {"TH"}},
                           {"/cdus/0/changeover_cost", 5}}));
    command("save");
    onNextDialog([](QDialog& dialog) {
        QWidget* field = dialog.findChild<QLineEdit*>("planTime");
        for (const char* text : {"3", "10", "36 h"}) {
            QTest::keyClicks(field, text);
            do field = field->nextInFocusChain();
            while (field->focusPolicy() == Qt::NoFocus);
        }
        dialog.accept();
    });
    command("rollForward");
    waitUntil([&] { return document().json().contains("frozen_until"); });
    EXPECT_EQ(document().json()["frozen_until"], 1.5);

    document().setValue({{"tanks", 1}}, "initial", {{"H", 90}});
    EXPECT_THAT(find<QListWidget>("problems").findItems("no longer fits", Qt::MatchContains), testing::SizeIs(1));
    click("mend");
    EXPECT_THAT(document().warnings(), testing::IsEmpty());
    waitUntil([&] { return !window.workspace()->solver().isRunning(); });
    EXPECT_EQ(firstChange().text(0), "TH → U, day 0: carries 10 less");

    QTest::keyClick(&find<QSlider>("stayClose"), Qt::Key_End);
    EXPECT_EQ(document().json()["solver"]["stay_close"], 1);
    command("issue");
    EXPECT_EQ(firstChange().text(0), "No change to the issued schedule.");
    EXPECT_FALSE(document().solutionIsStale());
}

TEST_F(MorningWindow, ASolvedChangeIsMadeInOneClick) {
    openAndSolve(changed(example("lee1-margin"), {{"/vessels/1/arrival", 7}}));
    EXPECT_THAT(firstRowOf("problems"), HasSubstr("1. V2's arrival (day 7)"));
    click("makeChange");
    EXPECT_EQ(document().json()["vessels"][1]["arrival"], 6);
    waitUntil([&] { return !window.workspace()->solver().isRunning(); });
    EXPECT_EQ(document().solution().result.status, Status::Feasible);
}

TEST_F(MorningWindow, WithoutAProofItOffersToSearchOnAndOnlySuggestsChanges) {
    openAndSolve(smallCase("last-run", {{"/solver/work", 2}}));
    EXPECT_THAT(firstRowOf("problems"), HasSubstr("No schedule was found yet"));
    EXPECT_THAT(find<QPushButton>("makeChange").text().toStdString(), HasSubstr("suggestion"));
    EXPECT_EQ(find<QSpinBox>("timeLimit").text(), "2 units");
    const Json pipes = document().json()["pipes"];
    click("searchOn");
    EXPECT_TRUE(window.workspace()->solver().isRunning());
    EXPECT_EQ(document().json()["solver"], Json({{"work", 4}, {"seed", 2}}));
    EXPECT_EQ(document().json()["pipes"], pipes);
}

TEST_F(MorningWindow, PricesEachShipsDelay) {
    openAndSolve(changed(example("lee1-margin"), {{"/solver/gap", 0.005}}));
    showPage("What if");
    choose("whatIfMode", "What a late ship costs");
    find<QSpinBox>("trialSeconds").setValue(2);
    click("runTrials");
    waitUntil([&] { return !window.findChild<ui::SensitivityPage*>()->isRunning(); });
    const Table& table = find<ui::TableView>("trials").table();
    ASSERT_EQ(table.rows.size(), 3);
    EXPECT_EQ(cellText(table.rows[2][0]), "V2");
    EXPECT_TRUE(std::isfinite(std::get<double>(table.rows[2][1])));
}

}  // namespace
}  // namespace crudeline::test
