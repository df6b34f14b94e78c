#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QDialog>
#include <QGuiApplication>
#include <QTabWidget>
#include <QTreeWidget>

#include "editors/cell_table.h"
#include "results/table_view.h"
#include "style/text.h"
#include "ui/window_fixture.h"

namespace crudeline::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class MorningFlow : public Window {
protected:
    MorningFlow() {
        window.open(ui::qs(folder.write("monday.json", scheduledSmallPlant({{"/solver/work", 6}}).dump())));
    }

    static void paste(QDialog& dialog, const char* button, const QString& text) {
        QGuiApplication::clipboard()->setText(text);
        dialog.findChild<QPushButton*>(button)->click();
    }
    static std::string remarksIn(QDialog& dialog) {
        return dialog.findChild<QLabel*>("morningRemarks")->text().toStdString();
    }
    static bool maySolve(QDialog& dialog) { return dialog.findChild<QPushButton*>("solveMorning")->isEnabled(); }
    static QString measured(QDialog& dialog, int tank) {
        return dialog.findChild<ui::CellTable*>("gauges")->cellAt(tank, 2).data().toString();
    }
    void goThrough(const std::function<void(QDialog&)>& entries) {
        onNextDialog([=](QDialog& dialog) {
            dialog.findChild<QPushButton*>("confirmFlows")->click();
            entries(dialog);
            EXPECT_TRUE(maySolve(dialog)) << remarksIn(dialog);
            maySolve(dialog) ? dialog.findChild<QPushButton*>("solveMorning")->click() : dialog.reject();
        });
        command("nextMorning");
        waitUntil([&] { return !window.workspace()->solver().isRunning(); });
    }
};

TEST_F(MorningFlow, ABareColumnALateShipAndANewOneLeadToTheChangesAndTheirCauses) {
    goThrough([](QDialog& dialog) {
        paste(dialog, "pasteGauges", "435\n204\n");
        paste(dialog, "pasteShips", "MT Alpha\t2027-03-04 06:00\nMT Beta\t2027-03-09 06:00\tLight\t250\n");
        auto* frozen = dialog.findChild<QLineEdit*>("morningFrozen");
        QTest::keyClicks(frozen, "12 h");
        QTest::keyClick(frozen, Qt::Key_Return);
        EXPECT_THAT(remarksIn(dialog), HasSubstr(R"("MT Beta": it is assumed to have the terms of "MT Alpha")"));
    });
    const Json& tuesday = document().json();
    EXPECT_EQ(tuesday["start_date"], "2027-03-02 06:00");
    EXPECT_EQ(tuesday["horizon"], 10);
    EXPECT_EQ(tuesday["frozen_until"], 0.5);
    EXPECT_EQ(tuesday["tanks"][1]["initial"], (Json{{"Light", 102}, {"Heavy", 102}}));
    EXPECT_EQ(tuesday["vessels"][0]["arrival"], 2);
    EXPECT_EQ(tuesday["vessels"][1]["berth"], "Jetty");
    EXPECT_THAT(textOf("status").toStdString(), HasSubstr("all rules checked"));
    EXPECT_FALSE(
        find<QTreeWidget>("changes").findItems("MT Alpha now arrives on 4 Mar 06:00.", Qt::MatchExactly, 1).empty());

    command("saveAs", folder.path("tuesday.json"));
    window.open(ui::qs(folder.path("tuesday.json")));
    EXPECT_THAT(document().savedResults(), testing::IsEmpty());
    showPage("Compare");
    EXPECT_EQ(find<QComboBox>("firstRun").currentText(), "Issued schedule");
    EXPECT_THAT(textOf("comparisonSummary").toStdString(), HasSubstr("from 2 Mar 06:00 to 11 Mar 06:00"));
    EXPECT_THAT(find<ui::TableView>("changed_inputs").table().rows,
                testing::IsSupersetOf({std::vector<Cell>{"tank 101", "Contents at start, Light (kbbl)", 440.0, 435.0},
                                       {"101 → CDU", "Lock", "", "keep 30 kbbl from 2 Mar 06:00 to 2 Mar 18:00"}}));
}

TEST_F(MorningFlow, WhatFlowedIsConfirmedOrCorrectedAndALargeDifferenceIsExplained) {
    onNextDialog([](QDialog& dialog) {
        auto* start = dialog.findChild<QLineEdit*>("morningStart");
        start->selectAll();
        QTest::keyClicks(start, "2027-03-04 06:00");
        QTest::keyClick(start, Qt::Key_Return);
        EXPECT_FALSE(maySolve(dialog));
        auto* flows = dialog.findChild<ui::CellTable*>("flows");
        flows->setCurrentIndex(flows->cellAt(1, 3));
        flows->paste("3 Mar 11:00");
        dialog.findChild<QPushButton*>("confirmFlows")->click();
        EXPECT_TRUE(maySolve(dialog));
        paste(dialog, "pasteGauges", "320\n410\n");
        EXPECT_FALSE(maySolve(dialog));
        dialog.findChild<QPushButton*>("acceptExplanations")->click();
        EXPECT_THAT(remarksIn(dialog), HasSubstr("90 kbbl is still aboard MT Alpha"));
        maySolve(dialog) ? dialog.findChild<QPushButton*>("solveMorning")->click() : dialog.reject();
    });
    command("nextMorning");
    waitUntil([&] { return !window.workspace()->solver().isRunning(); });
    EXPECT_EQ(document().json()["vessels"][0]["parcels"][0]["volume"], 90);
    showPage("Actuals");
    EXPECT_EQ(find<ui::TableView>("planAgainstActual").table().rows.at(1).at(4), Cell(5.0));
}

TEST_F(MorningFlow, TheCopiedTransfersAreCorrectedAndPastedBackAsActuals) {
    showPage("Tables");
    command("copy");
    const QString corrected = QGuiApplication::clipboard()->text().replace("\t300\t60\t", "\t275\t55\t");
    onNextDialog([&](QDialog& dialog) {
        paste(dialog, "pasteFlows", corrected);
        const auto* flows = dialog.findChild<ui::CellTable*>("flows");
        EXPECT_EQ(flows->cellAt(0, 5).data().toString().toStdString(), "275") << remarksIn(dialog);
        dialog.reject();
    });
    command("nextMorning");
}

TEST_F(MorningFlow, CopyTakesTheTableThatIsShown) {
    showPage("Orders");
    for (const auto& [tab, name] : {std::pair(0, "steps"), {3, "dailyStock"}, {1, "orders"}}) {
        find<QTabWidget>("orderViews").setCurrentIndex(tab);
        find<QTabWidget>("orderViews").setFocus();
        find<ui::TableView>(name).copy();
        const QString shown = QGuiApplication::clipboard()->text();
        QGuiApplication::clipboard()->clear();
        command("copy");
        EXPECT_EQ(QGuiApplication::clipboard()->text(), shown) << name;
    }
}

TEST_F(MorningFlow, ANewShipIsTypedWithTabAlone) {
    goThrough([](QDialog& dialog) {
        dialog.activateWindow();
        EXPECT_TRUE(QTest::qWaitFor([&] { return QApplication::activeWindow() == &dialog; }));
        dialog.findChild<QTabWidget*>("morningTabs")->setCurrentIndex(2);
        dialog.findChild<QPushButton*>("addShip")->click();
        for (const char* text : {"MT Beta", "9 Mar 06:00", "Light", "250"}) {
            QTest::keyClicks(QApplication::focusWidget(), text);
            QTest::keyClick(QApplication::focusWidget(), Qt::Key_Tab);
            QTest::qWait(5);
        }
    });
    EXPECT_EQ(document().json()["vessels"][1]["arrival"], 7);
    EXPECT_EQ(document().json()["vessels"][1]["parcels"], Json::parse(R"([{"crude": "Light", "volume": 250}])"));
}

TEST_F(MorningFlow, AFurtherParcelKeepsTheCargoAndAChangedCargoIsNotPassedOver) {
    goThrough([](QDialog& dialog) {
        paste(dialog, "pasteShips", "MT Alpha\t2027-03-04 06:00\tHeavy\t500\n");
        EXPECT_THAT(remarksIn(dialog), HasSubstr("Nothing was pasted. The cargo or berth of MT Alpha"));
        paste(dialog, "pasteShips", "MT Alpha\t2027-03-04 06:00\tHeavy\t300\n");
        dialog.findChild<ui::CellTable*>("ships")->paste("MT Alpha\t\t\tLight\t50\n");
    });
    EXPECT_EQ(document().json()["vessels"][0]["arrival"], 2);
    EXPECT_EQ(document().json()["vessels"][0]["parcels"],
              Json::parse(R"([{"crude": "Heavy", "volume": 300}, {"crude": "Light", "volume": 50}])"));
}

TEST_F(MorningFlow, AShortColumnGoesIntoTheCellsThatAreSelected) {
    window.open(ui::qs(folder.write(
        "three.json",
        scheduledSmallPlant({{"/tanks/2", {{"id", "103"}, {"capacity", 90}, {"initial", {{"Light", 50}}}}}}).dump())));
    onNextDialog([](QDialog& dialog) {
        auto* gauges = dialog.findChild<ui::CellTable*>("gauges");
        gauges->selectionModel()->select(gauges->cellAt(2, 2), QItemSelectionModel::Select);
        paste(dialog, "pasteGauges", "435\n51\n");
        EXPECT_THAT((QStringList{measured(dialog, 0), measured(dialog, 1), measured(dialog, 2)}),
                    ElementsAre("435", "", "51"));
        dialog.reject();
    });
    command("nextMorning");
}

TEST_F(MorningFlow, AColumnHasOneDecimalMarkAndAnEmptyTankIsToldItsCrude) {
    window.open(ui::qs(folder.write(
        "three.json",
        scheduledSmallPlant({{"/solver/work", 2}, {"/tanks/2", {{"id", "103"}, {"capacity", 90}}}}).dump())));
    goThrough([](QDialog& dialog) {
        paste(dialog, "pasteGauges", "435,5\n201,250\n12\n");
        EXPECT_THAT(remarksIn(dialog), HasSubstr("103 is empty in the plan"));
        paste(dialog, "pasteGauges", "103\tLight: 12\n");
        dialog.findChild<QPushButton*>("acceptExplanations")->click();
    });
    const Json& tanks = document().json()["tanks"];
    EXPECT_EQ(tanks[1]["initial"]["Heavy"], 100.625);
    EXPECT_EQ(tanks[2]["initial"], (Json{{"Light", 12}}));
}

TEST_F(MorningFlow, GaugesComeWithNamesOrAHeaderAndNoneIsGuessed) {
    goThrough([](QDialog& dialog) {
        paste(dialog, "pasteGauges", "1\n2\n3\n");
        EXPECT_THAT(remarksIn(dialog), HasSubstr("The column has 3 levels, and there are 2 tanks"));
        paste(dialog, "pasteGauges", "103\t400\n");
        EXPECT_THAT(remarksIn(dialog), HasSubstr("no tank named \"103\""));
        EXPECT_EQ(measured(dialog, 0), "");
        paste(dialog, "pasteGauges", "102\t900\n101\t430\n");
        EXPECT_THAT(remarksIn(dialog), HasSubstr("\"102\": it is overfull"));
        EXPECT_FALSE(maySolve(dialog));
        paste(dialog, "pasteGauges", "Tank\tLevel (bbl)\n102\t210000\n");
        EXPECT_EQ(measured(dialog, 0), "430");
        EXPECT_EQ(measured(dialog, 1), "210");
    });
    EXPECT_EQ(document().json()["tanks"][1]["initial"]["Heavy"], 105);
}

TEST_F(MorningFlow, CompareHasThePreviousSolveWithoutAName) {
    solveToTheEnd();
    const double before = document().solution().result.objective();
    document().setValue({{"crudes", 0}}, "margin", 4);
    solveToTheEnd();
    showPage("Compare");
    EXPECT_EQ(find<QComboBox>("firstRun").currentText(), "Previous solve");
    EXPECT_NEAR(std::get<double>(find<ui::TableView>("changed_money").table().rows.back()[1]), before, 1e-3);
    EXPECT_THAT(find<ui::TableView>("changed_inputs").table().rows,
                ElementsAre(std::vector<Cell>{"crude Light", "Margin ($/bbl)", 3.0, 4.0}));
}

}  // namespace

}  // namespace crudeline::test
