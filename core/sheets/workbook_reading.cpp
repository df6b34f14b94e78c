#include <fmt/format.h>
#include <zip.h>

#include <charconv>
#include <map>
#include <pugixml.hpp>

#include "common/files.h"
#include "common/indices.h"
#include "common/text.h"
#include "sheets/workbook.h"

namespace crudeline {
namespace {

using Node = pugi::xml_node;

/// Some programs put a prefix before every name.
std::string_view localName(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

std::vector<Node> childrenNamed(Node parent, std::string_view name) {
    std::vector<Node> found;
    for (const Node child : parent.children())
        if (localName(child.name()) == name) found.push_back(child);
    return found;
}

Node childNamed(Node parent, std::string_view name) {
    return parent.find_child([&](Node child) { return localName(child.name()) == name; });
}

/// The text of a string item, in one piece or in formatted runs, with escapes such as _x000D_ undone.
std::string textOfItem(Node item) {
    std::string written = childNamed(item, "t").text().get();
    for (const Node run : childrenNamed(item, "r")) written += childNamed(run, "t").text().get();
    std::string text;
    for (size_t at = 0; at < written.size(); ++at) {
        int code = 0;
        const bool isEscape = written.compare(at, 4, "_x00") == 0 && at + 6 < written.size() &&
                              written[at + 6] == '_' &&
                              std::from_chars(&written[at + 4], &written[at + 6], code, 16).ptr == &written[at + 6] &&
                              code > 0 && code < 0x80;
        text += isEscape ? static_cast<char>(code) : written[at];
        if (isEscape) at += 6;
    }
    return text;
}

enum class Shown { Number, Date, Duration, Percentage };

/// What a number format makes of a cell: one that is built in, or else by the letters of its code.
Shown shownBy(int format, const std::string& code = {}) {
    if (format == 9 || format == 10) return Shown::Percentage;
    if ((format >= 14 && format <= 17) || format == 22 || (format >= 27 && format <= 31)) return Shown::Date;
    if ((format >= 18 && format <= 21) || (format >= 45 && format <= 47)) return Shown::Duration;
    std::string letters;
    char closing = 0;
    for (size_t at = 0; at < code.size(); at += code[at] == '\\' ? 2 : 1) {
        if (closing == 0) letters += code[at];
        if (code[at] == closing)
            closing = 0;
        else if (closing == 0 && (code[at] == '"' || code[at] == '['))
            closing = code[at] == '[' ? ']' : '"';
    }
    if (letters.find_first_of("dDyY") != std::string::npos) return Shown::Date;
    if (contains(letters, ':')) return Shown::Duration;
    return contains(letters, '%') ? Shown::Percentage : Shown::Number;
}

/// A percentage or a duration becomes the text that the user sees, which is then read as it would be in a CSV file.
Cell cellShown(double number, Shown shown, double dayOf1970) {
    const double seconds = std::round(std::abs(number) * 86400);
    switch (shown) {
        case Shown::Date: return Date{std::round((number - dayOf1970) * 86400)};
        case Shown::Percentage: return fmt::format("{:.10f}%", 100 * number);
        case Shown::Duration:
            return fmt::format("{}{:.0f}:{:02.0f}:{:02.0f}", number < 0 ? "-" : "", std::floor(seconds / 3600),
                               std::floor(std::fmod(seconds, 3600) / 60), std::fmod(seconds, 60));
        case Shown::Number: break;
    }
    return number;
}

class WorkbookReader {
public:
    WorkbookReader(std::string_view bytes, std::string file) : file_(std::move(file)) {
        if (bytes.starts_with("\xD0\xCF\x11\xE0"))
            refuse("it is an old .xls workbook, or has a password; save it as a plain .xlsx");
        zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
        archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
        if (!archive_) zip_source_free(source);
        if (!archive_) refuse("it is not an xlsx workbook, or is damaged");
    }

    std::vector<Sheet> read() {
        const pugi::xml_document book = part("xl/workbook.xml");
        if (book.document_element().empty()) refuse("it is not an xlsx workbook; save it as one");
        if (childNamed(book.document_element(), "workbookPr").attribute("date1904").as_bool()) dayOf1970_ -= 1462;
        std::map<std::string, std::string> paths;
        const pugi::xml_document links = part("xl/_rels/workbook.xml.rels");
        for (const Node link : links.document_element().children()) {
            const std::string target = link.attribute("Target").value();
            paths[link.attribute("Id").value()] = target.starts_with('/') ? target.substr(1) : "xl/" + target;
        }
        readStrings();
        readStyles();
        std::vector<Sheet> sheets;
        for (const Node entry : childrenNamed(childNamed(book.document_element(), "sheets"), "sheet")) {
            constexpr size_t mostSheets = 500;
            if (sheets.size() >= mostSheets) refuse(fmt::format("it has more than the limit of {} sheets", mostSheets));
            const std::string name = decodeText(entry.attribute("name").value(), file_, nullptr);
            const auto id = entry.find_attribute([](pugi::xml_attribute a) { return localName(a.name()) == "id"; });
            readRows(paths[id.value()], sheets.emplace_back(Sheet{name, fmt::format("{}, sheet \"{}\"", file_, name)}));
        }
        return sheets;
    }

private:
    [[noreturn]] void refuse(const std::string& cause) const { throw InputError(file_ + ": " + cause); }

    void spend(size_t bytes) {
        if ((unpacked_ += bytes) > largestUnpackedBytes)
            refuse(fmt::format("unpacked, it is larger than the limit of {} MB", largestUnpackedBytes >> 20U));
    }

    /// Empty where the workbook has no such part. The size that the archive states is not trusted.
    pugi::xml_document part(const std::string& path) {
        pugi::xml_document document;
        const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> packed(
            zip_fopen(archive_.get(), path.c_str(), ZIP_FL_NOCASE), zip_fclose);
        if (!packed) return document;
        std::string xml;
        std::array<char, 1U << 14U> block{};
        for (zip_int64_t got = 0; (got = zip_fread(packed.get(), block.data(), block.size())) != 0;
             xml.append(block.data(), got)) {
            if (got < 0) refuse("it is damaged: " + path + " cannot be unpacked");
            spend(got);
        }
        // Memory follows the number of elements and attributes.
        if (std::ranges::count(xml, '<') + std::ranges::count(xml, '=') > 4 * static_cast<int>(mostCells))
            refuse(fmt::format("{} holds more than the limit of {} cells", path, mostCells / 2));
        if (const auto parsed =
                document.load_buffer(xml.data(), xml.size(), pugi::parse_default | pugi::parse_ws_pcdata_single);
            !parsed)
            refuse(fmt::format("it is damaged: {}: {}", path, parsed.description()));
        return document;
    }

    void readStrings() {
        const pugi::xml_document strings = part("xl/sharedStrings.xml");
        for (const Node item : childrenNamed(strings.document_element(), "si")) strings_.push_back(textOfItem(item));
    }

    void readStyles() {
        const pugi::xml_document styles = part("xl/styles.xml");
        std::map<int, Shown> ownFormats;
        for (const Node format : childNamed(styles.document_element(), "numFmts").children())
            ownFormats[format.attribute("numFmtId").as_int()] = shownBy(0, format.attribute("formatCode").value());
        for (const Node style : childrenNamed(childNamed(styles.document_element(), "cellXfs"), "xf")) {
            const int format = style.attribute("numFmtId").as_int();
            styles_.push_back(ownFormats.contains(format) ? ownFormats[format] : shownBy(format));
        }
    }

    Cell valueOf(Node cell) const {
        const std::string_view type = cell.attribute("t").value();
        const pugi::xml_text value = childNamed(cell, "v").text();
        if (type == "inlineStr") return textOfItem(childNamed(cell, "is"));
        if (value.empty())
            return childNamed(cell, "f").empty() || type == "str" ? "" : "#FORMULA without a saved value";
        if (type == "s") return value.as_uint() < strings_.size() ? strings_[value.as_uint()] : "#REF!";
        if (type == "b") return value.as_bool() ? "true" : "false";
        const std::string_view digits = value.get();
        double number = 0;
        if ((!type.empty() && type != "n") ||
            std::from_chars(digits.begin(), digits.end(), number).ptr != digits.end() || !std::isfinite(number))
            return value.get();
        const unsigned style = cell.attribute("s").as_uint();
        return cellShown(number, style < styles_.size() ? styles_[style] : Shown::Number, dayOf1970_);
    }

    void readRows(const std::string& path, Sheet& sheet) {
        const pugi::xml_document document = part(path);
        int number = 0;
        for (const Node row : childrenNamed(childNamed(document.document_element(), "sheetData"), "row")) {
            Sheet::Row read{number = std::min(row.attribute("r").as_int(number + 1), 1 << 24), {}};
            int column = -1;
            for (const Node cell : childrenNamed(row, "c")) {
                int named = 0;
                for (const char letter : std::string_view(cell.attribute("r").value()).substr(0, 3))
                    if (letter >= 'A' && letter <= 'Z') named = 26 * named + letter - 'A' + 1;
                column = std::max(column + 1, named - 1);
                Cell value = valueOf(cell);
                if (const auto* text = std::get_if<std::string>(&value)) {
                    if (!isUtf8(*text)) refuse("it is damaged: its text is not valid UTF-8");
                    spend(text->size());
                    if (trimmed(*text).empty()) continue;
                }
                countCell(cells_, sheet.origin);
                read.cells.emplace_back(column, std::move(value));
            }
            if (!read.cells.empty()) sheet.rows.push_back(std::move(read));
        }
    }

    std::string file_;
    std::unique_ptr<zip_t, decltype(&zip_discard)> archive_{nullptr, zip_discard};
    std::vector<std::string> strings_;
    std::vector<Shown> styles_;
    double dayOf1970_ = 25569;
    size_t unpacked_ = 0;
    size_t cells_ = 0;
};

}  // namespace

std::vector<Sheet> parseWorkbook(std::string_view bytes, const std::string& file) {
    return WorkbookReader(bytes, file).read();
}

}  // namespace crudeline
