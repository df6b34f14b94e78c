#include "sheets/files/table_writing.h"

#include <fstream>
#include <sstream>

#include "common/indices.h"
#include "platform/drafts.h"
#include "sheets/files/workbook.h"

namespace crudeline {
namespace {

/// Windows finds the user's own Tanks.csv under the name tanks.csv.
bool standsUnderAnotherSpelling(const std::filesystem::path& file) {
    std::error_code error;
    if (!std::filesystem::exists(file, error)) return false;
    const std::filesystem::directory_iterator entries(file.parent_path(), error);
    return !error && std::none_of(begin(entries), end(entries), [&](const std::filesystem::directory_entry& entry) {
        return entry.path().filename() == file.filename();
    });
}

void requireOwnSpelling(const std::filesystem::path& file) {
    if (standsUnderAnotherSpelling(file))
        throw InputError(file.string() +
                         ": it would replace a file of yours, whose name differs only in its capitals. Rename "
                         "that file, or export to another folder");
}

std::string headingsIn(std::istream& table) {
    std::string line;
    std::getline(table, line);
    std::erase_if(line, [](char letter) { return contains(std::string_view(",;\t\"\r"), letter); });
    return line;
}

/// Whether the file exists with other headings. It may then be the user's own table.
bool replacesAnotherTable(const FileContent& file) {
    if (std::error_code error; !std::filesystem::is_regular_file(file.path, error)) return false;
    std::ifstream old(file.path, std::ios::binary);
    std::istringstream fresh(file.bytes);
    return headingsIn(old) != headingsIn(fresh);
}

}  // namespace

void requireWritableTables(const Tables& tables, const std::filesystem::path& folder) {
    for (const Table& table : tables) {
        const std::filesystem::path file = folder / (table.name + ".csv");
        requireOwnSpelling(file);
        requireWritableFile(file);
    }
}

WrittenTables writeTables(const Tables& tables, const TableOutput& output, const std::vector<std::string>& family) {
    std::vector<FileContent> files;
    std::vector<std::filesystem::path> outdated;
    if (!output.folder.empty()) {
        makeFolder(output.folder);
        for (const Table& table : tables)
            files.push_back(csvFile(table, output.folder / (table.name + ".csv"), output.style));
        for (const FileContent& file : files) requireOwnSpelling(file.path);
        for (const std::string& name : family)
            if (std::ranges::count(tables, name, &Table::name) == 0)
                outdated.push_back(output.folder / (name + ".csv"));
        std::erase_if(outdated, standsUnderAnotherSpelling);
        for (const FileContent& file : files)
            if (replacesAnotherTable(file))
                outdated.push_back(std::filesystem::is_symlink(file.path) ? platform::targetOf(file.path) : file.path);
    }
    if (!output.workbook.empty() && tables.empty()) outdated.push_back(output.workbook);
    if (!output.workbook.empty() && !tables.empty())
        files.push_back(workbookFile(tables, output.workbook, output.worksheets));
    WrittenTables written{{}, writeTogether(files, outdated)};
    std::ranges::transform(files, std::back_inserter(written.files), &FileContent::path);
    return written;
}

}  // namespace crudeline
