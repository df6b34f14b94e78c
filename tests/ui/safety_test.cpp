#include <QClipboard>
#include <QLockFile>
#include <QMessageBox>
#include <QProcess>
#include <QPushButton>
#include <QStandardPaths>

#include "common/files.h"
#include "platform/saving.h"
#include "results/table_view.h"
#include "style/text.h"
#include "ui/window_fixture.h"

namespace crudeline::test {
namespace {

using testing::HasSubstr;

class Safety : public Window {
protected:
    void answerNextBox(const char* expected, QMessageBox::StandardButton button) {
        onNextDialog([=](QDialog& dialog) {
            auto& box = dynamic_cast<QMessageBox&>(dialog);
            EXPECT_THAT(box.text().toStdString(), HasSubstr(expected));
            box.button(button)->click();
        });
    }
};

TEST_F(Safety, APastedTableIsPreviewedAndEnteredInOneStep) {
    openExample("refineryExamples", "Lee problem 1");
    showPage("Data");
    QGuiApplication::clipboard()->setText("Levels at 06:00\n\nTank\tLevel (bbl)\nST1\t300,000.0\nST2\t700,000.0\n");
    onNextDialog([](QDialog& dialog) {
        EXPECT_THAT(dialog.findChild<ui::TableView*>()->table().rows,
                    testing::ElementsAre(std::vector<Cell>{"tank ST1", "Contents at start, A (kbbl)", 250.0, 300.0},
                                         testing::_));
        QTest::keyClick(&dialog, Qt::Key_Return);
    });
    command("paste");
    EXPECT_EQ(document().json()["tanks"][1]["initial"]["B"], 700);
    command("undo");
    EXPECT_EQ(document().json(), example("lee1-margin"));
}

TEST_F(Safety, ACaseGoesOutToAWorkbookAndComesBack) {
    window.open(ui::qs(sourcePath("tests/data/format-1/field.json")));
    const Json file = document().file();
    command("exportCaseXlsx", folder.path("field.xlsx"));
    command("importWorkbook", folder.path("field.xlsx"));
    EXPECT_TRUE(document().path().isEmpty());
    EXPECT_EQ(nlohmann::json(document().file()), nlohmann::json(file));
}

TEST_F(Safety, AFileThatSomeoneElseChangedIsNotReplacedUnasked) {
    window.open(ui::qs(folder.write("lee.json", example("lee1-margin").dump())));
    type("horizon", "9");
    folder.write("lee.json", "theirs");
    answerNextBox("changed by someone else", QMessageBox::Cancel);
    command("save");
    EXPECT_EQ(readText(folder.path("lee.json")), "theirs");
    answerNextBox("changed by someone else", QMessageBox::Yes);
    command("save");
    EXPECT_EQ(readJsonFile(folder.path("lee.json"))["horizon"], 9);
    command("save");
    EXPECT_FALSE(document().isModified());
}

TEST_F(Safety, AFolderThatCannotBeWrittenLeavesTheChangesUnsaved) {
    std::filesystem::create_directory(folder.path("gone"));
    window.open(ui::qs(folder.write("gone/lee.json", example("lee1-margin").dump())));
    type("horizon", "9");
    std::filesystem::remove_all(folder.path("gone"));
    answerNextBox("cannot be written", QMessageBox::Ok);
    command("save");
    EXPECT_TRUE(document().isModified());
}

TEST_F(Safety, WhatAKilledProgramHadNotSavedIsOfferedBack) {
    // The real program opens a workbook, which makes a case that has no file yet.
    runCli("export " + examplePath("lee1-margin") + " --xlsx " + folder.path("lee.xlsx"));
    const QDir copies(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/unsaved");
    QProcess program;
    program.start(QCoreApplication::applicationDirPath() + "/crudeline", {ui::qs(folder.path("lee.xlsx"))});
    waitUntil([&] { return !QDir(copies.path()).entryList({"*.json"}).empty(); });
    EXPECT_THAT(ui::findRecoveryFiles(), testing::IsEmpty());
    program.kill();
    program.waitForFinished();

    // The system may give the dead program's process id to the next one.
    const std::string lock = QDir(copies.path()).entryInfoList({"*.lock"}).at(0).filePath().toStdString();
    QLockFile own(ui::qs(folder.path("own.lock")));
    ASSERT_TRUE(own.tryLock());
    writeAtomically(lock, readText(folder.path("own.lock")));

    answerNextBox("Lee problem 1", QMessageBox::Ignore);
    window.offerRecovery();
    answerNextBox("has no file yet", QMessageBox::Yes);
    window.offerRecovery();
    EXPECT_EQ(nlohmann::json(document().json()), nlohmann::json(example("lee1-margin")));
    EXPECT_TRUE(document().isModified());
    type("horizon", "9");
    waitUntil([&] {
        const QFileInfoList files = QDir(copies.path()).entryInfoList({"*.json"});
        return files.size() == 1 && readJsonFile(files[0].filePath().toStdString())["case"]["horizon"] == 9;
    });
    command("saveAs", folder.path("lee.json"));
    EXPECT_THAT(QDir(copies.path()).entryList({"*.json"}), testing::IsEmpty());
}

}  // namespace
}  // namespace crudeline::test
