#include <QDir>
#include <QPrintDialog>
#include <QPrinter>
#include <QPrinterInfo>
#include <QRegularExpression>

#include "common/encodings.h"
#include "editors/import_dialog.h"
#include "report/reporting.h"
#include "sheets/case_export.h"
#include "sheets/files/sheet_files.h"
#include "sheets/files/table_writing.h"
#include "study/importing.h"
#include "study/migration.h"
#include "style/icons.h"
#include "style/text.h"
#include "style/widgets.h"
#include "window/exports.h"
#include "window/main_window.h"

namespace crudeline::ui {

void MainWindow::addExchangeMenus(QMenu* fileMenu) {
    QMenu* in = fileMenu->addMenu(tr("&Import"));
    addCommand(in, "importTable", tr("&Tables into this case…"), {"Ctrl+I"}, [this] { importTable(); });
    addCommand(
        in, "importWorkbook", tr("A case from a &workbook…"), {},
        [this] {
            const QString path = chooseFile(this, tr("Import a case"), folder(),
                                            tr("Workbooks (*.xlsx *.xlsm *.xls *.ods);;All files (*)"));
            if (!path.isEmpty()) open(path);
        },
        false);
    addCommand(
        in, "importFolder", tr("A case from a &folder of CSV files…"), {},
        [this] {
            const QString path = chooseFolder(this, tr("Import a case"), folder());
            if (!path.isEmpty()) open(path);
        },
        false);
    QMenu* out = fileMenu->addMenu(tr("&Export"));
    resultActions_ = {
        addCommand(out, "exportCsv", tr("Results to &CSV…"), {"Ctrl+E"}, [this] { exportCsv(true); }),
        addCommand(out, "exportXlsx", tr("Results to a &workbook…"), {}, [this] { exportWorkbook(true); }),
        addCommand(out, "exportReport", tr("&Report as PDF…"), {"Ctrl+R"}, [this] { exportReport(false); }),
        addCommand(fileMenu, "print", tr("&Print the report…"), QKeySequence::Print, [this] { exportReport(true); })};
    for (const int i : indices(resultActions_)) {
        resultActions_[i]->setIconText(
            QStringList{tr("Export CSV"), tr("Export workbook"), tr("PDF report"), tr("Print")}[i]);
        resultActions_[i]->setIcon(
            iconOf(std::array{Symbol::Csv, Symbol::Workbook, Symbol::Report, Symbol::Print}.at(i)));
    }
    addCommand(out, "exportPicture", tr("This page as a &picture…"), {}, [this] { savePicture(); });
    out->addSeparator();
    addCommand(out, "exportCase", tr("The case to C&SV…"), {}, [this] { exportCsv(false); });
    addCommand(out, "exportCaseXlsx", tr("The case to a work&book…"), {}, [this] { exportWorkbook(false); });
}

void MainWindow::importTable() {
    const QString path = chooseFile(this, tr("Import tables"), folder(),
                                    tr("Tables (*.csv *.tsv *.txt *.xlsx *.xlsm *.xls *.ods);;All files (*)"));
    if (path.isEmpty()) return;
    attempt(this, tr("The table cannot be read"), [&] {
        ImportOptions options;
        withAnswers(this, options, [&] { previewImport(path, options); });
    });
}

void MainWindow::previewImport(const QString& path, const ImportOptions& options) {
    const auto source = [&](const std::string& encoding, Notes& notes) {
        std::vector<Sheet> sheets = readSheets(path.toStdString(), encoding, notes);
        std::erase_if(sheets, [](const Sheet& sheet) { return sheet.rows.empty(); });
        if (sheets.empty()) throw InputError(path.toStdString() + ": it is empty");
        return sheets;
    };
    ImportDialog(workspace_->document(), source, options, this).exec();
}

void MainWindow::openSheets(const QString& path) {
    ImportOptions options{.makesNewCase = true};
    Notes notes;
    Json caseFile;
    bool isWhole = false;
    const auto read = [&] {
        notes.clear();
        const std::vector<Sheet> sheets = readSheets(path.toStdString(), options.encoding, notes);
        isWhole = holdsWholeCase(sheets);
        if (isWhole && hasNote(notes, Note::Kind::GuessedEncoding))
            throw InputError(tr("The text in %1 is not Unicode. Which encoding does it have?").arg(path).toStdString(),
                             encodingReadings());
        caseFile = isWhole ? readCaseTables(sheets, path.toStdString(), options, notes)
                           : newCaseFor(sheets, path.toStdString(), options);
    };
    if (!withAnswers(this, options, read)) return;
    adopt(caseFile, path);
    isWhole ? showNotes(notes) : previewImport(path, options);
}

QString MainWindow::proposedPath(const QString& ending) const {
    const Document& document = workspace_->document();
    if (ending == ".crudeline" && !document.path().isEmpty()) return document.path();
    const QString name =
        document.path().isEmpty()
            ? qs(textAt(document.json(), "name")).replace('/', '-').remove(QRegularExpression(R"([<>:"\\|?*])"))
            : QFileInfo(document.path()).completeBaseName();
    return folder() + "/" + name + ending;
}

bool MainWindow::mayExportResults() {
    const Document& document = workspace_->document();
    QString doubt;
    if (!document.solution().result.verdict.valid())
        doubt = tr("The %1 breaks rules. Export it all the same?").arg(qs(document.solution().study->planNoun()));
    if (!document.planFitsCase()) doubt = tr("The case has changed since it was solved. Export the old results?");
    return doubt.isEmpty() || ask(this, QMessageBox::Question, tr("Export"), doubt,
                                  QMessageBox::Yes | QMessageBox::Cancel) == QMessageBox::Yes;
}

Tables MainWindow::tablesToExport(bool ofResult) const {
    const Document& document = workspace_->document();
    const Solution& solution = document.solution();
    return ofResult ? solution.evaluated->tables(solution.result.findings, {})
                    : caseTables(document.file(), document.schema());
}

void MainWindow::exportCsv(bool ofResult) {
    if (ofResult && !mayExportResults()) return;
    const Tables tables = tablesToExport(ofResult);
    const QString target = chooseFolder(this, tr("Choose a folder for the CSV files"), folder());
    const QString failure = tr("The tables cannot be exported");
    if (target.isEmpty() || !attempt(this, failure, [&] { requireWritableTables(tables, target.toStdString()); }))
        return;
    QStringList replaced;
    for (const Table& table : tables)
        if (QDir(target).exists(qs(table.name + ".csv"))) replaced << qs(table.name + ".csv");
    if (!replaced.empty() &&
        ask(this, QMessageBox::Question, tr("Replace files"), tr("Replace %1?").arg(replaced.join(", ")),
            QMessageBox::Yes | QMessageBox::Cancel, QMessageBox::Cancel) != QMessageBox::Yes)
        return;
    attempt(this, failure, [&] {
        const WrittenTables written = writeTables(tables, {.folder = target.toStdString(), .style = usersCsvStyle()},
                                                  ofResult ? resultTableNames() : caseTableNames());
        QString message = tr("Wrote %1 and %2 more tables.")
                              .arg(qs(written.files.front().string()), QString::number(written.files.size() - 1));
        QStringList backups;
        for (const std::filesystem::path& path : written.backups) backups << qs(path.filename().string());
        if (!backups.empty()) message += tr(" Older tables were renamed to %1.").arg(backups.join(", "));
        tellVerbatim(message);
    });
}

void MainWindow::exportWorkbook(bool ofResult) {
    if (ofResult && !mayExportResults()) return;
    const Tables tables = tablesToExport(ofResult);
    const std::vector<Worksheet> worksheets =
        ofResult ? workspace_->document().solution().evaluated->worksheets() : std::vector<Worksheet>();
    const QString path =
        chooseSavePath(this, tr("Export to a workbook"), proposedPath(ofResult ? tr(" results") + ".xlsx" : ".xlsx"),
                       tr("Workbooks (*.xlsx)"));
    if (!path.isEmpty() && attempt(this, tr("The workbook cannot be written"), [&] {
            writeTables(tables, {.workbook = path.toStdString(), .worksheets = worksheets});
        }))
        tellVerbatim(tr("Wrote %1.").arg(path));
}

void MainWindow::exportReport(bool onPrinter, bool isOrdersOnly) {
    if (!mayExportResults()) return;
    const Document& document = workspace_->document();
    const ReportRequest request{document.solution(), document.savedResults(), document.sensitivity(),
                                1.0 * chosenHoursOfOrders(), isOrdersOnly};
    if (onPrinter) {
        QPrinter printer;
        printer.setPageOrientation(QPageLayout::Landscape);
        printer.setDocName(qs(textAt(document.json(), "name")));
        QPrintDialog dialog(&printer, this);
        dialog.setOption(QPrintDialog::PrintPageRange);
        if (dialog.exec() == QDialog::Accepted)
            attempt(this, tr("The report cannot be printed"), [&] { printReport(request, printer); });
        else if (QPrinterInfo::availablePrinterNames().empty())
            tell(tr("No printer is installed. The report can be exported as a PDF file."));
        return;
    }
    const QString path =
        chooseSavePath(this, tr("Export the report"), proposedPath(isOrdersOnly ? tr(" orders") + ".pdf" : ".pdf"),
                       tr("PDF files (*.pdf)"));
    if (!path.isEmpty() && attempt(this, tr("The report cannot be written"), [&] { writeReport(request, path); }))
        tellVerbatim(tr("Wrote %1.").arg(path));
}

void MainWindow::savePicture() {
    QWidget* picture = workspace_->picture();
    if (picture == nullptr) return tell(tr("This page has no chart to export."));
    const QString path =
        chooseSavePath(this, tr("Export picture"), proposedPath(".png"), tr("Pictures (*.png);;PDF files (*.pdf)"));
    if (!path.isEmpty()) attempt(this, tr("The picture cannot be exported"), [&] { exportPicture(*picture, path); });
}

}  // namespace crudeline::ui
