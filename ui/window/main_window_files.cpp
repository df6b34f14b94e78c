#include <QDir>
#include <QMessageBox>
#include <QSettings>

#include "schema/starting_values.h"
#include "sheets/files/sheet_files.h"
#include "study/migration.h"
#include "style/text.h"
#include "style/widgets.h"
#include "window/main_window.h"

namespace crudeline::ui {
namespace {

Json readFileOrExample(const QString& path, Notes& notes) {
    if (!path.startsWith(':')) return readCaseFile(path.toStdString(), &notes);
    QFile example(path);
    example.open(QIODevice::ReadOnly);
    return parseJson(example.readAll().toStdString(), path.toStdString());
}

}  // namespace

void MainWindow::showNotes(const Notes& notes) {
    QStringList lines;
    for (const Note& note : notes) lines << (note.kind == Note::Kind::Warning ? tr("Warning: ") : "") + qs(note.text);
    if (lines.empty()) return;
    constexpr int mostLines = 8;
    QMessageBox box(QMessageBox::Information, tr("Please check"), {}, QMessageBox::Ok, this);
    box.setTextFormat(Qt::PlainText);
    box.setText(lines.mid(0, mostLines).join("\n\n"));
    if (lines.size() > mostLines) box.setDetailedText(lines.mid(mostLines).join("\n\n"));
    box.exec();
}

QString MainWindow::folder() const {
    if (workspace_ != nullptr && !workspace_->document().path().isEmpty())
        return QFileInfo(workspace_->document().path()).path();
    if (!importedFolder_.isEmpty()) return importedFolder_;
    const QStringList recent = QSettings().value("recent").toStringList();
    return recent.empty() ? QDir::currentPath() : QFileInfo(recent.front()).path();
}

void MainWindow::rememberFile(const QString& path) {
    constexpr int mostFiles = 10;
    importedFolder_.clear();
    QSettings settings;
    QStringList recent = settings.value("recent").toStringList();
    recent.removeAll(path);
    recent.prepend(path);
    settings.setValue("recent", recent.mid(0, mostFiles));
    // The update is deferred, because the click that opened the file may have come from this very list.
    QTimer::singleShot(0, this, [this] { welcome_->setRecentFiles(QSettings().value("recent").toStringList()); });
}

bool MainWindow::mayLeaveCase(bool isRolledForward) {
    if (workspace_ == nullptr) return true;
    workspace_->finishEditing();
    const Document& document = workspace_->document();
    if (!document.isModified() && !document.isSolving()) return true;
    const QString question =
        document.isSolving() ? tr("A solve is running. Stop it, and save \"%1\" with its best result so far?")
        : isRolledForward
            ? tr("Rolling forward makes a new case, which carries the plan on. Save \"%1\" first, as a record?")
            : tr("Save the changes to \"%1\"?");
    const int answer =
        ask(this, QMessageBox::Question, tr("Unsaved changes"), question.arg(qs(textAt(document.json(), "name"))),
            QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
    if (answer != QMessageBox::Save && answer != QMessageBox::Discard) return false;
    workspace_->solver().stopAndWait();
    return answer == QMessageBox::Discard || save(false);
}

void MainWindow::startNew(const KindView& view) {
    const Json blank = withMember(newCase(view.kind().schema()), "start_date", view.offer().startDate.toStdString());
    if (mayLeaveCase()) setDocument(std::make_unique<Document>(blank, tr("the new case")));
}

void MainWindow::startNextMorning() {
    if (!mayLeaveCase(true)) return;
    const Document& today = workspace_->document();
    if (const std::optional<NextCase> next = viewOf(today.kind()).askForNextMorning(today, this); next && adopt(*next))
        workspace_->solve();
}

bool MainWindow::adopt(const NextCase& next) {
    return attempt(this, tr("The new case cannot be made"), [&] { adopt(next.file, tr("the new case")); });
}

void MainWindow::chooseAndOpen() {
    const QString path =
        chooseFile(this, tr("Open a case"), folder(),
                   tr("Cases and workbooks (*.json *.crudeline *.xlsx *.xlsm *.xls *.ods);;All files (*)"));
    if (!path.isEmpty()) open(path);
}

void MainWindow::adopt(const Json& caseFile, const QString& name, const QString& path, size_t hashOnDisk) {
    auto document = std::make_unique<Document>(caseFile, name);
    document->setPath(path, hashOnDisk);
    document->undoStack().resetClean();
    setDocument(std::move(document));
    showNotes(workspace_->document().notes());
}

void MainWindow::open(const QString& path) {
    if (!mayLeaveCase()) return;
    attempt(this, tr("The case cannot be opened"), [&] {
        if (!path.startsWith(':') && holdsSheets(path.toStdString())) {
            importedFolder_ = QFileInfo(path).absolutePath();
            return openSheets(path);
        }
        Notes notes;
        auto document = std::make_unique<Document>(readFileOrExample(path, notes), path);
        if (!path.startsWith(':')) {
            document->setPath(QDir::toNativeSeparators(QFileInfo(path).absoluteFilePath()));
            rememberFile(document->path());
        }
        std::ranges::copy(document->notes(), std::back_inserter(notes));
        setDocument(std::move(document));
        showNotes(notes);
    });
}

void MainWindow::offerRecovery() {
    for (const RecoveryFile& leftover : findRecoveryFiles()) {
        const QString question = tr("Crudeline ended without saving \"%1\". Recover it as it was on %2?\n\n%3")
                                     .arg(leftover.name, QLocale().toString(leftover.time, QLocale::ShortFormat),
                                          leftover.path.isEmpty() ? tr("The case has no file yet.")
                                                                  : tr("Its file is %1.").arg(leftover.path));
        const int answer = ask(this, QMessageBox::Question, tr("Recover unsaved work"), question,
                               QMessageBox::Yes | QMessageBox::Discard | QMessageBox::Ignore);
        if (answer == QMessageBox::Discard) leftover.discard();
        if (answer != QMessageBox::Yes || !mayLeaveCase()) continue;
        attempt(this, tr("The case cannot be recovered"), [&] {
            adopt(leftover.caseFile, leftover.name, leftover.path, leftover.hashOnDisk);
            leftover.discard();
        });
        return;
    }
}

bool MainWindow::save(bool askForPath) {
    workspace_->finishEditing();
    Document& document = workspace_->document();
    QString path = document.path();
    if (!askForPath && document.wasChangedOnDisk()) {
        const int answer = ask(this, QMessageBox::Warning, tr("The file has changed"),
                               tr("%1 was changed by someone else since you opened it. Replace their version? No saves "
                                  "yours under another name.")
                                   .arg(path),
                               QMessageBox::Yes | QMessageBox::No | QMessageBox::Cancel, QMessageBox::No);
        if (answer == QMessageBox::Cancel) return false;
        askForPath = answer == QMessageBox::No;
    }
    if (path.isEmpty() || askForPath) {
        path = chooseSavePath(this, tr("Save the case"), proposedPath(".crudeline"), tr("Cases (*.crudeline *.json)"));
    }
    return !path.isEmpty() && attempt(this, tr("The case cannot be saved"), [&] {
        document.saveAs(path);
        rememberFile(path);
        updateControls();
    });
}

}  // namespace crudeline::ui
