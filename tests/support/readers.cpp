#include "support/readers.h"

#include <zip.h>

#include "common/encodings.h"
#include "common/files.h"
#include "schema/case_values.h"
#include "schema/network_layout.h"
#include "sheets/case_export.h"
#include "sheets/column_preview.h"
#include "sheets/files/csv.h"
#include "sheets/files/sheet_files.h"
#include "study/importing.h"
#include "study/migration.h"
#include "study/roll_forward.h"
#include "study/summary.h"

namespace crudeline::test {
namespace {

std::vector<std::string> piecesOf(std::string_view input) {
    std::vector<std::string> pieces(1);
    for (const char byte : input) byte == '\f' ? void(pieces.emplace_back()) : pieces.back().push_back(byte);
    pieces.resize(pieces.size() + pieces.size() % 2);
    return pieces;
}

void useSolution(const Solution& solution) {
    if (!solution.evaluated) return;
    headline(*solution.study, solution.result);
    remarks(*solution.study, solution.result);
    solution.evaluated->rows(0);
    for (const Table& table : solution.evaluated->tables(solution.result.findings, {})) toCsv(table);
    rolledForward(solution, {2});
}

void useCase(const Json& caseFile) {
    const Study study(caseFile, "case");
    Notes notes;
    study.kind().findWarnings(caseFile);
    layoutOf(caseFile, study.schema());
    valuesOf(caseFile, study.schema());
    for (const Table& table : caseTables(caseFile, study.schema())) toCsv(table);
    const SavedResults saved = readSavedResults(caseFile, notes);
    useSolution(saved.present);
    if (saved.kept.sensitivity) tornadoOf(*saved.kept.sensitivity);
    if (saved.kept.sensitivity) sweepTable(*saved.kept.sensitivity);
}

void useTables(const Json& caseFile, const std::string& name, const std::vector<Sheet>& sheets) {
    Notes notes;
    const CaseSchema& schema = Study(caseFile, "case").schema();
    previewColumns(sheets.front(), name, caseFile, schema);
    const Json changed = withImportedTables(caseFile, sheets, {.table = name}, notes);
    requireNoFaults(changed, "case", notes);
    changedInputs(caseFile, changed, schema);
    for (const Table& table : caseTables(changed, schema)) toCsv(table);
}

/// Reads the sheets as a whole case if they hold one, and otherwise as tables that update a small plant.
void useSheets(const std::vector<Sheet>& sheets) {
    static const Json plant =
        Json::parse(R"({"format": 2, "kind": "refinery", "name": "Plant", "start_date": "2027-03-01",
        "units": {"volume": "kbbl", "time": "day", "money": "k$"}, "horizon": 10, "properties": [{"id": "sulfur", "unit": "wt%"}],
        "crudes": [{"id": "Light", "properties": {"sulfur": 1}}, {"id": "Heavy", "properties": {"sulfur": 2}}],
        "tanks": [{"id": "101", "capacity": 600, "initial": {"Light": 1}}, {"id": "102", "capacity": 600, "initial": {"Heavy": 1}}]})");
    Notes notes;
    if (std::ranges::count(sheets, "case", &Sheet::name) == 0) return useTables(plant, {}, sheets);
    useCase(readCaseTables(sheets, "tables", {}, notes));
}

}  // namespace

std::string zipped(const std::vector<std::string>& pathsAndContents) {
    zip_source_t* buffer = zip_source_buffer_create(nullptr, 0, 0, nullptr);
    zip_source_keep(buffer);
    zip_t* archive = zip_open_from_source(buffer, ZIP_TRUNCATE, nullptr);
    for (size_t i = 0; i + 1 < pathsAndContents.size(); i += 2) {
        zip_source_t* content =
            zip_source_buffer(archive, pathsAndContents[i + 1].data(), pathsAndContents[i + 1].size(), 0);
        if (const zip_int64_t added = zip_file_add(archive, pathsAndContents[i].c_str(), content, 0); added < 0)
            zip_source_free(content);
        else
            zip_set_file_compression(archive, added, ZIP_CM_DEFLATE, 1);
    }
    if (zip_close(archive) != 0) zip_discard(archive);
    std::string bytes;
    if (zip_stat_t status; zip_source_stat(buffer, &status) == 0 && zip_source_open(buffer) == 0) {
        bytes.resize(status.size);
        zip_source_read(buffer, bytes.data(), bytes.size());
        zip_source_close(buffer);
    }
    zip_source_free(buffer);
    return bytes;
}

bool feedReader(const std::string& reader, std::string_view input) {
    const std::vector<std::string> pieces = piecesOf(input);
    const auto json = [](const std::string& bytes) {
        return migrated(parseJson(decodeText(bytes, "file", nullptr), "file"));
    };
    try {
        if (reader == "case") {
            useCase(json(std::string(input)));
        } else if (reader == "result") {
            const Study study(json(pieces[0]), "case");
            const Json result = json(pieces[1]);
            study.evaluate(result)->tables(readFindings(result), {});
            useCase(withMember(study.file(), "result", result));
        } else if (reader == "table") {
            useTables(json(pieces.size() > 2 ? pieces[2] : ""), pieces[0],
                      {parseCsv(decodeText(pieces[1], "file", nullptr), "file")});
        } else if (reader == "csv") {
            std::vector<Sheet> sheets;
            for (size_t i = 0; i < pieces.size(); i += 2)
                sheets.emplace_back(parseCsv(decodeText(pieces[i + 1], "file", nullptr), "file")).name = pieces[i];
            useSheets(sheets);
        } else {
            Notes notes;
            useSheets(parseSheets(reader == "workbook" ? std::string(input) : zipped(pieces), "file", {}, notes));
        }
        return true;
    } catch (const InputError&) {
        return false;
    }
}

}  // namespace crudeline::test
