#include <QDialogButtonBox>
#include <QLineEdit>
#include <QListWidget>
#include <QMessageBox>
#include <QPushButton>

#include "compare/sensitivity_page.h"
#include "style/text.h"
#include "ui/window_fixture.h"

namespace crudeline::test {
namespace {

using testing::HasSubstr;

/// Nothing that the user has made is lost on the way.
class Keeping : public Window {
protected:
    void answerText(const QString& text, const std::function<void()>& then = {}) {
        onNextDialog([=](QDialog& dialog) {
            dialog.findChild<QLineEdit*>()->setText(text);
            if (then) then();
            dialog.accept();
        });
    }

    void pressInNextBox(const QString& text) {
        onNextDialog([=](QDialog& dialog) {
            for (QAbstractButton* button : dynamic_cast<QMessageBox&>(dialog).buttons())
                if (button->text().remove('&').startsWith(text)) return button->click();
            ADD_FAILURE() << "no button says " << text.toStdString();
            dialog.reject();
        });
    }

    std::string status() { return window.findChild<QLabel*>("status")->text().toStdString(); }
};

TEST_F(Keeping, ATornadoIsThereAfterSavingAndOpening) {
    openSmall("field");
    showPage("What if");
    choose("whatIfMode", "Tornado");
    find<QListWidget>("inputs").findItems("Oil price", Qt::MatchStartsWith).at(0)->setCheckState(Qt::Checked);
    click("runTrials");
    waitUntil([&] { return !find<ui::SensitivityPage>({}).isRunning(); });
    EXPECT_TRUE(document().isModified());
    command("save");
    window.open(ui::qs(folder.path("case.json")));
    showPage("What if");
    EXPECT_NEAR(find<ui::TornadoChart>("tornado").tornado().bars.at(0).higher, 1.1 * 572.727 - 150, 0.01);
    EXPECT_EQ(textOf("trialStatus"), "3 of 3 solves are done.");
}

TEST_F(Keeping, ANamedRunLeavesRedoAndOutlastsARoll) {
    openSmall("field");
    solveToTheEnd();
    type("oil_price", "70");
    command("undo");
    answerText("Base");
    command("keepRun");
    command("redo");
    EXPECT_EQ(document().json()["oil_price"], 70);
    document().removeSavedResult(0);
    command("undo");
    command("save");
    answerText("2028");
    command("rollForward");
    waitUntil([&] { return document().json()["periods"] == 5; });
    EXPECT_EQ(document().savedResults().at(0).name, "Base");
}

TEST_F(Keeping, APlanIsNotCalledCheckedAgainstACaseWithProblems) {
    openSmall("field");
    solveToTheEnd();
    document().remove({{"pipes", 0}});
    EXPECT_THAT(status(), HasSubstr("not checked against the case"));
    command("save");
    window.open(ui::qs(folder.path("case.json")));
    EXPECT_THAT(status(), HasSubstr("not checked against the case"));
}

TEST_F(Keeping, ANewStartDateAsksAboutTheOtherDates) {
    openSmall("plant");
    pressInNextBox("Cancel");
    type("start_date", "2027-03-02 06:00");
    EXPECT_FALSE(document().isModified());
    pressInNextBox("Keep");
    type("start_date", "2027-03-02 06:00");
    EXPECT_EQ(document().json()["vessels"][0]["arrival"], 1);
    EXPECT_EQ(document().json()["horizon"], 10);
    pressInNextBox("Move");
    type("start_date", "2027-04-02 06:00");
    EXPECT_EQ(document().json()["vessels"][0]["arrival"], 1);
    EXPECT_EQ(document().json()["start_date"], "2027-04-02 06:00");
}

TEST_F(Keeping, CancelInTheClosingDialogLetsTheSolveRunOn) {
    window.open(ui::qs(examplePath("coastal-30")));
    command("solve");
    pressInNextBox("Cancel");
    EXPECT_FALSE(window.close());
    EXPECT_TRUE(window.workspace()->solver().isRunning());
}

TEST_F(Keeping, EnterDoesNotOverwriteAColleaguesFile) {
    openSmall("plant");
    type("horizon", "9");
    folder.write("case.json", "theirs");
    onNextDialog([](QDialog& dialog) {
        auto& box = dynamic_cast<QMessageBox&>(dialog);
        EXPECT_EQ(box.standardButton(box.defaultButton()), QMessageBox::No);
        box.button(QMessageBox::Cancel)->click();
    });
    command("save");
}

TEST_F(Keeping, AWarningIsListedAndDoesNotStopASolve) {
    openSmall("rate-10");
    EXPECT_THAT(window.findChild<QListWidget*>("problems")->item(0)->text().toStdString(),
                HasSubstr("Warning: ‘Discount rate’ is 10"));
    solveToTheEnd();
    EXPECT_THAT(status(), HasSubstr("Optimal"));
}

TEST_F(Keeping, ThePreviewTakesAnEncodingAndTheMeaningOfAColumn) {
    openSmall("plant");
    const std::string table = folder.write("t.csv", "Tank;\xCE\xE1\xFA\xE5\xEC\n101;480000\n");
    const auto pick = [](QComboBox* box, const QString& entry) {
        box->setCurrentIndex(box->findText(entry, Qt::MatchStartsWith));
        emit box->activated(box->currentIndex());
        QTest::qWait(1);
    };
    onNextDialog([&](QDialog& dialog) {
        onNextDialog([&](QDialog& preview) {
            pick(preview.findChild<QComboBox*>("importEncoding"), "Cyrillic");
            const auto* columns = preview.findChild<QTableWidget*>("importColumns");
            EXPECT_EQ(columns->item(1, 0)->text(), "Объем");
            pick(qobject_cast<QComboBox*>(columns->cellWidget(1, 2)), "Level");
            QTest::keyClicks(columns->cellWidget(1, 3), "bbl");
            QTest::keyClick(columns->cellWidget(1, 3), Qt::Key_Return);
            QTest::qWait(1);
            EXPECT_TRUE(preview.isVisible());
            preview.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->click();
        });
        auto* name = dialog.findChild<QLineEdit*>("fileNameEdit");
        name->setText(ui::qs(table));
        QTest::keyClick(name, Qt::Key_Return);
    });
    command("importTable");
    EXPECT_EQ(document().json()["tanks"][0]["initial"]["Light"], 480);
    EXPECT_EQ(document().json()["column_names"].dump(),
              R"json([{"header":"Объем","column":"level (bbl)","table":"tanks"}])json");
}

}  // namespace
}  // namespace crudeline::test
