#include "ui/window_fixture.h"

namespace crudeline::test {
namespace {

using testing::HasSubstr;
using Importing = Window;

void answerWith(QDialog& dialog, const QString& words) {
    for (QPushButton* button : dialog.findChildren<QPushButton*>("answer"))
        if (button->text().startsWith(words)) {
            button->click();
            return QTest::qWait(1);
        }
    ADD_FAILURE() << "No reading says " << words.toStdString();
    dialog.reject();
}

QPushButton& importButton(QDialog& dialog) {
    return *dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok);
}

TEST_F(Importing, ThePreviewAsksInPlace) {
    openSmall("plant");
    showPage("Data");
    QGuiApplication::clipboard()->setText("Tank\tCapacity\n101\t650000\n102\t700000\n");
    onNextDialog([](QDialog& dialog) {
        EXPECT_THAT(dialog.findChild<QLabel*>("questionText")->text().toStdString(), HasSubstr("outside the usual"));
        EXPECT_FALSE(importButton(dialog).isEnabled());
        answerWith(dialog, "650 kbbl: the whole column");
        importButton(dialog).click();
    });
    command("paste");
    EXPECT_EQ(document().json()["tanks"][1]["capacity"], 700);
}

TEST_F(Importing, AWorkbookOfTheUsersOwnOpensAsANewCaseWithAPreviewOfEachSheet) {
    onNextDialog([](QDialog& dialog) {
        auto* sheets = dialog.findChild<QTabBar*>("importSheet");
        EXPECT_EQ(sheets->count(), 6);
        sheets->setCurrentIndex(4);
        auto* table = dialog.findChild<QComboBox*>("importAs");
        EXPECT_EQ(table->currentText(), "Vessels");
        table->setCurrentIndex(0);
        emit table->activated(0);
        importButton(dialog).click();
    });
    window.open(ui::qs(sourcePath("tests/data/inputs/plant-workbook.xlsx")));
    EXPECT_EQ(document().json()["vessels"].size(), 6);
    EXPECT_EQ(document().json()["tanks"].size(), 10);
    EXPECT_EQ(document().json()["start_date"], "2027-04-05 06:00");
}

TEST_F(Importing, ATypeCurveShowsBothDeclines) {
    openSmall("field",
              {{"/timing", "continuous"}, {"/wells/0/arps", {{"initial_rate", 5}, {"decline", 0.5}, {"b", 0.5}}}});
    clickNode("W");
    EXPECT_EQ(find<QLineEdit>("effective_decline").text(), "0.36");
    type("effective_decline", "75%");
    EXPECT_EQ(document().json()["wells"][0]["arps"]["decline"], 2);
}

}  // namespace
}  // namespace crudeline::test
