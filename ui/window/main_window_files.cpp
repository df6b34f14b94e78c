#include <QFileDialog>
#include <QMessageBox>
#include <QSettings>

#include "common/case_tables.h"
#include "style/text.h"
#include "window/exports.h"
#include "window/main_window.h"

namespace crudeline::ui {
namespace {

int ask(QWidget* parent, QMessageBox::Icon icon, const QString& title, const QString& text,
        QMessageBox::StandardButtons buttons) {
    QMessageBox box(icon, title, {}, buttons, parent);
    box.setTextFormat(Qt::PlainText);
    box.setText(text);
    return box.exec();
}

QString chooseSavePath(QWidget* parent, const QString& title, const QString& proposal, const QString& filter) {
    QFileDialog dialog(parent, title, proposal, filter);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(QFileInfo(proposal).suffix());
    return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().front() : QString();
}

Json readCaseFile(const QString& path) {
    if (!path.startsWith(':')) return readJsonFile(path.toStdString());
    QFile example(path);
    example.open(QIODevice::ReadOnly);
    return parseJson(example.readAll().toStdString(), path.toStdString());
}

}  // namespace

bool MainWindow::attempt(const QString& title, const std::function<void()>& action) {
    try {
        action();
        return true;
    } catch (const InputError& error) {
        ask(this, QMessageBox::Warning, title, error.what(), QMessageBox::Ok);
        return false;
    }
}

QString MainWindow::folder() const {
    if (workspace_ != nullptr && !workspace_->document().path().isEmpty())
        return QFileInfo(workspace_->document().path()).path();
    const QStringList recent = QSettings().value("recent").toStringList();
    return recent.empty() ? QDir::currentPath() : QFileInfo(recent.front()).path();
}

void MainWindow::rememberFile(const QString& path) {
    constexpr int mostFiles = 10;
    QSettings settings;
    QStringList recent = settings.value("recent").toStringList();
    recent.removeAll(path);
    recent.prepend(path);
    settings.setValue("recent", recent.mid(0, mostFiles));
    // Later, because the click that opened the file may have come from this very list.
    QTimer::singleShot(0, this, [this] { welcome_->setRecentFiles(QSettings().value("recent").toStringList()); });
}

bool MainWindow::mayLeaveCase() {
    if (workspace_ == nullptr) return true;
    workspace_->finishEditing();
    if (!workspace_->document().isModified()) return true;
    const int answer = ask(this, QMessageBox::Question, tr("Unsaved changes"),
                           tr("Save the changes to \"%1\"?").arg(qs(textAt(workspace_->document().json(), "name"))),
                           QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save(false));
}

void MainWindow::startNew(const CaseSchema& schema) {
    if (mayLeaveCase()) setDocument(std::make_unique<Document>(Json::parse(schema.starter), tr("the new case")));
}

void MainWindow::chooseAndOpen() {
    const QString path =
        QFileDialog::getOpenFileName(this, tr("Open a case"), folder(), tr("Cases (*.json);;All files (*)"));
    if (!path.isEmpty()) open(path);
}

void MainWindow::open(const QString& path) {
    if (!mayLeaveCase()) return;
    attempt(tr("The case cannot be opened"), [&] {
        auto document = std::make_unique<Document>(readCaseFile(path), path);
        if (!path.startsWith(':')) {
            document->setPath(QFileInfo(path).absoluteFilePath());
            rememberFile(document->path());
        }
        setDocument(std::move(document));
    });
}

bool MainWindow::save(bool askForPath) {
    workspace_->finishEditing();
    Document& document = workspace_->document();
    QString path = document.path();
    if (path.isEmpty() || askForPath) {
        const QString proposal =
            path.isEmpty() ? folder() + "/" + qs(textAt(document.json(), "name")).replace('/', '-') + ".json" : path;
        path = chooseSavePath(this, tr("Save the case"), proposal, tr("Cases (*.json)"));
    }
    return !path.isEmpty() && attempt(tr("The case cannot be saved"), [&] {
        document.saveAs(path);
        rememberFile(path);
        updateControls();
    });
}

void MainWindow::exportTables(bool ofResult) {
    const Document& document = workspace_->document();
    const Solution solution = document.solution();
    if (ofResult && document.solutionIsStale() &&
        ask(this, QMessageBox::Question, tr("Results out of date"),
            tr("The case has changed since it was solved. Export the old results?"),
            QMessageBox::Yes | QMessageBox::Cancel) != QMessageBox::Yes)
        return;
    const QString target = QFileDialog::getExistingDirectory(this, tr("Choose a folder for the CSV files"), folder());
    if (target.isEmpty()) return;
    const Tables tables = ofResult ? solution.study->tables(toJson(solution.result, *solution.study))
                                   : caseTables(document.json(), document.schema());
    QStringList replaced;
    for (const Table& table : tables)
        if (QDir(target).exists(qs(table.name + ".csv"))) replaced << qs(table.name + ".csv");
    if (!replaced.empty() &&
        ask(this, QMessageBox::Question, tr("Replace files"), tr("Replace %1?").arg(replaced.join(", ")),
            QMessageBox::Yes | QMessageBox::Cancel) != QMessageBox::Yes)
        return;
    attempt(tr("The tables cannot be exported"), [&] {
        const auto paths = writeCsvFolder(tables, target.toStdString());
        tell(tr("Wrote %1 and %2 more tables.").arg(qs(paths.front().string())).arg(paths.size() - 1));
    });
}

void MainWindow::savePicture() {
    QWidget* picture = workspace_->picture();
    if (picture == nullptr) return tell(tr("This page has no chart to export."));
    const QString path =
        chooseSavePath(this, tr("Export picture"), folder() + "/chart.png", tr("Pictures (*.png *.pdf)"));
    if (!path.isEmpty()) attempt(tr("The picture cannot be exported"), [&] { exportPicture(*picture, path); });
}

}  // namespace crudeline::ui
