#include "sheets/files/sheet_files.h"

#include <fmt/format.h>

#include <fstream>

#include "common/files.h"
#include "common/indices.h"
#include "common/text.h"
#include "sheets/files/csv.h"
#include "sheets/files/workbook_readers.h"

namespace crudeline {
namespace {

constexpr std::string_view zipMark = "PK\3\4";
constexpr std::string_view compoundFileMark = "\xD0\xCF\x11\xE0";

void readArchive(std::string_view bytes, WorkbookBuilder& book) {
    Archive archive(bytes, book);
    if (!archive.has("content.xml")) return readXlsx(archive, book);
    const XmlDocument styles = archive.part("styles.xml");
    readOds(archive.part("content.xml").document_element(), styles.document_element(), book);
}

/// False for text that is no markup.
bool readMarkup(const std::string& text, WorkbookBuilder& book) {
    const size_t first = text.find_first_not_of(" \t\r\n");
    if (first == std::string::npos || text[first] != '<') return false;
    const std::string_view start = std::string_view(text).substr(0, 1U << 13U);
    const auto mentions = [&](std::string_view words) { return start.find(words) != std::string::npos; };
    if (mentions("<office:document")) {
        const XmlDocument flat = parseXml(text, "its XML", book);
        readOds(flat.document_element(), flat.document_element(), book);
    } else if (mentions("Workbook") && mentions("office:spreadsheet") && !mentions("<html")) {
        readExcelXml(parseXml(text, "its XML", book).document_element(), book);
    } else if (lowered(text).find("<table") != std::string::npos) {
        readHtml(text, book);
    } else {
        return false;
    }
    return true;
}

std::vector<std::filesystem::path> csvFilesIn(const std::filesystem::path& folder) {
    std::error_code error;
    std::vector<std::filesystem::path> files;
    for (const auto& entry : std::filesystem::directory_iterator(folder, error))
        if (contains(std::array{".csv", ".tsv"}, lowered(entry.path().extension())) &&
            !entry.path().filename().string().starts_with('.'))
            files.push_back(entry.path());
    if (files.empty()) throw InputError(folder.string() + ": the folder holds no CSV files");
    std::ranges::sort(files);
    return files;
}

}  // namespace

std::vector<Sheet> parseSheets(std::string bytes, const std::string& file, const std::string& codePage, Notes& notes) {
    WorkbookBuilder book(file, notes);
    if (bytes.starts_with("%PDF")) book.refuse("it is a PDF file, which has no cells; use the spreadsheet behind it");
    if (bytes.starts_with(zipMark)) {
        readArchive(bytes, book);
    } else if (bytes.starts_with(compoundFileMark)) {
        readXls(bytes, book);
    } else if (const std::string text = decodeText(std::move(bytes), file, &notes, codePage); !readMarkup(text, book)) {
        if (contains(text, '\0')) book.refuse("it is neither text nor a workbook, or is damaged");
        std::vector<Sheet> sheets;
        sheets.emplace_back(parseCsv(text, file)).name = decodeText(std::filesystem::path(file).stem(), file, nullptr);
        return sheets;
    }
    return book.finish();
}

std::vector<Sheet> readSheets(const std::filesystem::path& path, const std::string& codePage, Notes& notes) {
    std::error_code error;
    if (!std::filesystem::is_directory(path, error)) return parseSheets(readBytes(path), path, codePage, notes);
    std::vector<Sheet> sheets;
    size_t cells = 0;
    size_t allBytes = 0;
    for (const std::filesystem::path& file : csvFilesIn(path)) {
        std::string bytes = readBytes(file);
        if ((allBytes += bytes.size()) > largestFileBytes)
            throw InputError(fmt::format("{}: its files are larger than the limit of {} MB", path.string(),
                                         largestFileBytes >> 20U));
        for (Sheet& sheet : parseSheets(std::move(bytes), file, codePage, notes))
            for (const Sheet::Row& row : sheets.emplace_back(std::move(sheet)).rows)
                for (size_t i = 0; i < row.cells.size(); ++i) countCell(cells, path);
    }
    return sheets;
}

bool holdsSheets(const std::filesystem::path& path) {
    std::error_code error;
    if (!std::filesystem::is_regular_file(path, error)) return std::filesystem::is_directory(path, error);
    std::string mark(zipMark.size(), '\0');
    std::ifstream(path, std::ios::binary).read(mark.data(), std::ssize(mark));
    return mark == zipMark || mark == compoundFileMark || mark == "<?xm";
}

}  // namespace crudeline
