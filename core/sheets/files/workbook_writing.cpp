#include <fmt/format.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xlsxwriter.h>

#include "common/files.h"
#include "common/indices.h"
#include "common/saving.h"
#include "common/text.h"
#include "sheets/files/sheet.h"
#include "sheets/files/workbook.h"

namespace crudeline {
namespace {

class WorkbookWriter {
public:
    /// The library writes only to a path, so it gets that of a file in memory.
    WorkbookWriter()
        : memory_(memfd_create("workbook", MFD_CLOEXEC)),
          draft_(fmt::format("/proc/self/fd/{}", memory_)),
          book_(workbook_new(draft_.c_str())),
          bold_(workbook_add_format(book_)),
          date_(workbook_add_format(book_)),
          text_(workbook_add_format(book_)) {
        format_set_bold(bold_);
        format_set_num_format(date_, "yyyy-mm-dd hh:mm");
        format_set_num_format(text_, "@");
    }
    WorkbookWriter(const WorkbookWriter&) = delete;
    WorkbookWriter& operator=(const WorkbookWriter&) = delete;
    ~WorkbookWriter() {
        if (book_ != nullptr) lxw_workbook_free(book_);
        close(memory_);
    }

    void add(const Table& table) {
        lxw_worksheet* sheet = workbook_add_worksheet(book_, table.name.substr(0, LXW_SHEETNAME_MAX).c_str());
        if (sheet == nullptr) throw InputError(fmt::format("the sheet \"{}\" cannot be added", table.name));
        worksheet_freeze_panes(sheet, 1, 0);
        for (const int c : indices(table.columns)) {
            const Column& column = table.columns[c];
            const size_t unit = table.isExact || column.key == column.heading || !column.heading.ends_with(')')
                                    ? std::string::npos
                                    : column.heading.rfind(" (");
            const std::string header = column.key + (unit == std::string::npos ? "" : column.heading.substr(unit));
            require(worksheet_write_string(sheet, 0, c, header.c_str(), bold_), table);
            size_t width = header.size();
            for (const int r : indices(table.rows)) {
                require(write(sheet, r + 1, c, table.rows[r][c], table.isExact), table);
                if (r < 100) width = std::max(width, cellText(table.rows[r][c]).size());
            }
            worksheet_set_column(sheet, c, c, std::clamp(static_cast<double>(width) + 2, 9.0, 50.0), nullptr);
        }
    }

    std::string finish() {
        if (const lxw_error error = workbook_close(std::exchange(book_, nullptr)); error != LXW_NO_ERROR)
            throw InputError(lxw_strerror(error));
        return readBytes(draft_);
    }

private:
    static void require(lxw_error error, const Table& table) {
        if (error != LXW_NO_ERROR)
            throw InputError(fmt::format("the table \"{}\" does not fit a sheet: {}", table.name, lxw_strerror(error)));
    }

    lxw_error write(lxw_worksheet* sheet, int row, int column, const Cell& cell, bool isExact) const {
        if (const auto* date = std::get_if<Date>(&cell))
            return worksheet_write_unixtime(sheet, row, column, std::llround(date->seconds), date_);
        if (const auto* number = std::get_if<double>(&cell)) {
            if (!std::isfinite(*number)) return LXW_NO_ERROR;
            // A cell holds 16 digits. A number that needs more to come back the same is written as text.
            if (!isExact || std::strtod(fmt::format("{:.16g}", *number).c_str(), nullptr) == *number)
                return worksheet_write_number(sheet, row, column, *number, nullptr);
            return worksheet_write_string(sheet, row, column, fmt::format("{}", *number).c_str(), nullptr);
        }
        const auto& text = std::get<std::string>(cell);
        if (text.empty()) return LXW_NO_ERROR;
        // Spreadsheets read _x0041_ as an escape, and drop a bare carriage return.
        const std::string escaped =
            replaced(replaced(isExact ? guarded(text, false) : text, "_x", "_x005F_x"), "\r", "_x000D_");
        return worksheet_write_string(sheet, row, column, escaped.c_str(), text_);
    }

    int memory_;
    std::string draft_;
    lxw_workbook* book_;
    lxw_format* bold_;
    lxw_format* date_;
    lxw_format* text_;
};

}  // namespace

void writeWorkbook(const Tables& tables, const std::filesystem::path& path) {
    std::string bytes;
    try {
        WorkbookWriter writer;
        for (const Table& table : tables) writer.add(table);
        bytes = writer.finish();
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: cannot be written: {}", path.string(), error.what()));
    }
    writeAtomically(path, bytes);
}

}  // namespace crudeline
