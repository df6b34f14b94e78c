#include <QApplication>
#include <QCalendarWidget>
#include <QCheckBox>
#include <QClipboard>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QHeaderView>
#include <QInputDialog>
#include <QListWidget>
#include <QPushButton>
#include <QRegularExpression>
#include <QTimeEdit>
#include <QToolButton>

#include "editors/cell_table.h"
#include "editors/inspector.h"
#include "editors/ui_labels.h"
#include "editors/value_text.h"
#include "solving/solve_panel.h"
#include "style/text.h"
#include "ui/window_fixture.h"

namespace crudeline::test {
namespace {

using testing::HasSubstr;

class Forms : public Window {
protected:
    ui::CellTable& showList(const QString& title) {
        showPage("Data");
        auto& lists = find<QListWidget>("dataLists");
        lists.setCurrentItem(lists.findItems(title, Qt::MatchStartsWith).at(0));
        return find<ui::CellTable>("dataTable");
    }
    static int columnOf(const ui::CellTable& table, const QString& heading) {
        int column = 0;
        while (column < table.model()->columnCount() &&
               !table.model()->headerData(column, Qt::Horizontal).toString().startsWith(heading))
            ++column;
        return column;
    }
    static void typeIntoSelection(ui::CellTable& table, const QString& text) {
        table.setFocus();
        QTest::keyClicks(&table, text.left(1));
        QTest::keyClicks(QApplication::focusWidget(), text.mid(1));
        QTest::keyClick(QApplication::focusWidget(), Qt::Key_Return);
        QTest::qWait(5);
    }
    static void selectColumn(ui::CellTable& table, const QString& heading) {
        table.selectColumn(columnOf(table, heading));
    }
};

TEST_F(Forms, OneValueFillsASelectionAFactorScalesItAndBothFollowSortAndFilter) {
    openSmall("plant", {{"/tanks/2", {{"id", "X"}, {"capacity", 50.5}}}});
    ui::CellTable& table = showList("Tanks");
    const auto capacities = [&] {
        return Json{document().json()["tanks"][0]["capacity"], document().json()["tanks"][1]["capacity"],
                    document().json()["tanks"][2]["capacity"]};
    };
    EXPECT_EQ(table.cellAt(0, columnOf(table, "Capacity")).data(), "600.0");
    type("dataFilter", "10");
    selectColumn(table, "Capacity");
    typeIntoSelection(table, "*1.1");
    EXPECT_EQ(capacities(), (Json{660, 660, 50.5}));
    QGuiApplication::clipboard()->setText("700\n");
    command("paste");
    EXPECT_EQ(capacities(), (Json{700, 700, 50.5}));
    EXPECT_EQ(document().undoStack().count(), 2);

    type("dataFilter", "");
    table.sortByColumn(columnOf(table, "Capacity"), Qt::AscendingOrder);
    table.setCurrentIndex(table.model()->index(0, columnOf(table, "Capacity")));
    EXPECT_TRUE(document().isSelected("X"));
    QGuiApplication::clipboard()->setText("801\n802\n803\n");
    command("paste");
    EXPECT_EQ(capacities(), (Json{802, 803, 801}));
    document().select({{"tanks", 0}, {"tanks", 1}});
    type("capacity", "*2");
    EXPECT_EQ(capacities(), (Json{1604, 1606, 801}));
}

TEST_F(Forms, AssaysAreAGridWithAColumnForEachProperty) {
    openSmall("plant");
    ui::CellTable& table = showList("Crudes");
    onNextDialog([](QDialog& dialog) {
        dynamic_cast<QInputDialog&>(dialog).setTextValue("TAN (mg KOH/g)");
        dialog.accept();
    });
    click("addProperty");
    EXPECT_EQ(document().json()["properties"][2], (Json{{"id", "TAN"}, {"unit", "mg KOH/g"}}));
    table.setCurrentIndex(table.cellAt(0, columnOf(table, "sulfur")));
    QGuiApplication::clipboard()->setText("0.5\t0.1\n25000 ppm\t0.9\n");
    command("paste");
    EXPECT_EQ(document().json()["crudes"][1]["properties"], (Json{{"API", 24}, {"sulfur", 2.5}, {"TAN", 0.9}}));
    EXPECT_THAT(document().problems(), testing::IsEmpty());
}

TEST_F(Forms, AnAssayThatIsPastedIntoANewPlantBringsItsProperties) {
    command("newRefinery");
    showList("Crudes");
    QGuiApplication::clipboard()->setText("Name\tMargin\tSulfur (%)\tOrigin\nBrent\t3.4\t0.35\tUK\n");
    onNextDialog([](QDialog& dialog) {
        EXPECT_EQ(
            qobject_cast<QComboBox*>(dialog.findChild<QTableWidget*>("importColumns")->cellWidget(2, 2))->currentText(),
            "A new property");
        dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->click();
    });
    command("paste");
    EXPECT_EQ(document().json()["properties"], Json::parse(R"([{"id": "Sulfur", "unit": "%"}])"));
    ASSERT_EQ(document().json()["crudes"].size(), 1);
    EXPECT_EQ(document().json()["crudes"][0]["properties"], (Json{{"Sulfur", 0.35}}));
}

TEST_F(Forms, ADateIsPickedAndAComputedNumberIsShownRoundedButKept) {
    openSmall("plant", {{"/vessels/0/demurrage_cost", 105.999999866}});
    clickNode("MT Alpha");
    EXPECT_EQ(find<QLineEdit>("demurrage_cost").text(), "106");
    window.findChild<QAction*>("arrival_picker")->trigger();
    auto* picker = window.findChild<QDialog*>("datePicker");
    EXPECT_EQ(picker->findChild<QCalendarWidget*>()->selectedDate(), QDate(2027, 3, 3));
    picker->findChild<QCalendarWidget*>()->setSelectedDate({2027, 3, 4});
    picker->findChild<QTimeEdit*>()->setTime({0, 0});
    picker->findChild<QPushButton*>()->click();
    waitUntil([&] { return document().isModified(); });
    EXPECT_EQ(document().json()["vessels"][0]["arrival"], 2.75);
    EXPECT_EQ(document().json()["vessels"][0]["demurrage_cost"], 105.999999866);
}

TEST_F(Forms, WhatIsRareIsFoldedAndTabVisitsEveryFieldFromTopToBottom) {
    openSmall("plant");
    clickNode("CDU");
    auto& inspector = find<ui::Inspector>("inspector");
    EXPECT_FALSE(inspector.widget()->findChild<QLineEdit*>("min_run")->isVisible());
    while (unfoldASection()) {
    }
    click("outages_add");
    QTest::qWait(5);
    canvas().setFocus();
    QTest::keyClick(&canvas(), Qt::Key_Return);
    std::vector<QWidget*> visited;
    for (; inspector.isAncestorOf(QApplication::focusWidget()) && visited.size() < 200;
         QTest::keyClick(QApplication::focusWidget(), Qt::Key_Tab))
        visited.push_back(QApplication::focusWidget());
    EXPECT_LT(visited.size(), 200);
    std::erase_if(visited, [](QWidget* field) { return qobject_cast<QLineEdit*>(field) == nullptr; });
    EXPECT_EQ(count(visited), std::ranges::count_if(inspector.findChildren<QLineEdit*>(), &QWidget::isVisible));
    EXPECT_TRUE(
        std::ranges::is_sorted(visited, {}, [&](QWidget* field) { return field->mapTo(&inspector, QPoint()).y(); }));
}

TEST_F(Forms, SeedsAreInTheSolversDialogAndThePanelOpensOnlyForAProblem) {
    openSmall("plant");
    EXPECT_EQ(window.findChild<QLineEdit*>("seed"), nullptr);
    onNextDialog([](QDialog& dialog) {
        QTest::keyClicks(dialog.findChild<QLineEdit*>("seed"), "7");
        QTest::keyClick(dialog.findChild<QLineEdit*>("seed"), Qt::Key_Return);
    });
    command("solverSettings");
    EXPECT_EQ(document().json()["solver"], (Json{{"seed", 7}}));
    EXPECT_TRUE(window.workspace()->panel().isFolded());
    document().setValue({{"tanks", 0}}, "capacity", 1);
    EXPECT_FALSE(window.workspace()->panel().isFolded());
    command("undo");
    EXPECT_TRUE(window.workspace()->panel().isFolded());
}

TEST(ValueText, NumbersThatAreTypedAsTheyWereShownKeepTheirDigits) {
    const Attribute price{"price", "Price", ValueType::Series, "", {}};
    const Json old{70, 77.285656224123};
    EXPECT_EQ(ui::typedOver(old, ui::valueText(old, price).replace("70", "65"), price, smallCase("field")),
              (Json{65, 77.285656224123}));
}

TEST(ValueText, CargoesAndContentsAreTypedAlike) {
    const auto typed = [](const char* list, const char* key, const char* text) {
        return ui::parseValue(text, *findAttribute(refinery::kind().schema().attributesOf(list), key),
                              smallCase("plant"));
    };
    for (const char* text : {"Arab Light: 200; Heavy: 1,000", "Arab Light 200; Heavy 1000"}) {
        EXPECT_EQ(typed("tanks", "initial", text), (Json{{"Arab Light", 200}, {"Heavy", 1000}}));
        EXPECT_EQ(typed("vessels", "parcels", text),
                  Json::parse(R"([{"crude": "Arab Light", "volume": 200}, {"crude": "Heavy", "volume": 1000}])"));
    }
    EXPECT_EQ(typed("tanks", "initial", "Light: 200, Heavy: 100"), (Json{{"Light", 200}, {"Heavy", 100}}));
    EXPECT_THROW(typed("vessels", "parcels", "Heavy"), InputError);
}

TEST(ScreenWords, NoLabelHelpOrChoiceIsARawKeyAndEachChoiceReadsBack) {
    const std::function<void(const Attributes&)> check = [&](const Attributes& attributes) {
        for (const Attribute& attribute : attributes) {
            EXPECT_FALSE(contains(attribute.label + attribute.help, '_')) << attribute.key;
            for (const std::string& choice :
                 attribute.type == ValueType::Choice ? attribute.options : std::vector<std::string>()) {
                EXPECT_FALSE(ui::valueText(choice, attribute).contains('_'));
                EXPECT_EQ(ui::parseValue(ui::valueText(choice, attribute), attribute, Json::object()), choice);
            }
            check(attribute.parts);
        }
    };
    for (const CaseKind* kind : caseKinds()) {
        check(kind->schema().top);
        for (const ItemKind& list : kind->schema().lists) check(list.attributes);
    }
    EXPECT_EQ(ui::withUiLabels(refinery::kind().schema(), R"(vessel "min_run": free_until is before tank_7)"),
              R"(vessel "min_run": ‘Free until’ is before tank_7)");
}

TEST_F(Forms, APlantOnLinesIsDrawnAndItsOrdersAreWrittenInUnder35MouseActions) {
    int actions = 0;
    const auto counted = [&](const std::function<void()>& action) {
        action();
        ++actions;
    };
    const auto band = [&](const char* first, const char* last) {
        counted([&] {
            drag(onCanvas(first) - QPoint(60, 26) * canvas().transform().m11(), onCanvas(last) + QPoint(20, 20));
        });
    };
    const auto join = [&](const char* from, const char* to) { counted([&] { connectNodes(from, to); }); };
    counted([&] { command("newRefinery"); });
    for (const QString list :
         {"berths", "vessels", "vessels", "tanks", "tanks", "tanks", "tanks", "tanks", "lines", "lines", "cdus"})
        counted([&] { click("add_" + list); });
    counted([&] { canvas().fit(); });
    join("Berth 1", "Line 1");
    band("T1", "T3");
    join("Line 1", "T1");
    join("T2", "Line 2");
    band("T4", "T5");
    join("Line 2", "T4");
    join("T4", "CDU1");
    counted([&] { type("Crude 1", "400"); });
    counted([&] { clickNode("V2"); });
    counted([&] { type("arrival", "4"); });
    EXPECT_EQ(document().json()["lines"][1]["from"], (Json{"T1", "T2", "T3"}));
    EXPECT_EQ(document().json()["pipes"].size(), 2);
    ASSERT_THAT(document().problems(), testing::IsEmpty());
    counted([&] { command("solve"); });
    waitUntil([&] { return !window.workspace()->solver().isRunning() || document().solution().evaluated; });
    window.workspace()->solver().stopAndWait();
    counted([&] { command("exportReport", folder.path("orders.pdf")); });
    EXPECT_THAT(runShell("pdftotext -l 1 " + folder.path("orders.pdf") + " -").output,
                HasSubstr(QLocale().toString(QDate::currentDate().addDays(1), "dddd d MMMM").toStdString()));
    EXPECT_LT(actions, 35);
}

}  // namespace

}  // namespace crudeline::test
