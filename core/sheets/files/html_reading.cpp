#include <fmt/format.h>

#include <charconv>
#include <map>

#include "common/indices.h"
#include "common/text.h"
#include "sheets/files/workbook_readers.h"

namespace crudeline {
namespace {

/// What "&name;" stands for. Empty where it is not known.
std::string entityNamed(std::string_view name) {
    // The letters and signs of Latin 1, from no. 160 on.
    static const std::vector<std::string> latin = split(
        "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute "
        "micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring "
        "AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml "
        "times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil "
        "egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash "
        "ugrave uacute ucirc uuml yacute thorn yuml",
        " ");
    static const std::map<std::string_view, std::string> others{{"amp", "&"},   {"lt", "<"},   {"gt", ">"},
                                                                {"quot", "\""}, {"apos", "'"}, {"euro", "€"},
                                                                {"minus", "−"}, {"ndash", "–"}};
    if (const auto found = std::ranges::find(latin, name); found != latin.end())
        return characterOf(160 + (found - latin.begin()));
    if (!name.starts_with('#')) return others.contains(name) ? others.at(name) : "";
    const bool isHex = name.starts_with("#x") || name.starts_with("#X");
    std::uint32_t code = 0;
    std::from_chars(name.data() + (isHex ? 2 : 1), name.data() + name.size(), code, isHex ? 16 : 10);
    return characterOf(code);
}

std::string textOfMarkup(std::string_view written) {
    std::string text;
    for (size_t at = 0; at < written.size(); ++at) {
        const size_t length = written[at] == '&' ? written.substr(at, 10).find(';') : std::string::npos;
        const std::string entity = length == std::string::npos ? "" : entityNamed(written.substr(at + 1, length - 1));
        text += entity.empty() ? written.substr(at, 1) : entity;
        if (!entity.empty()) at += length;
    }
    return fmt::format("{}", fmt::join(split(text, " \t\r\n"), " "));
}

/// HTML leaves out closing tags at will, so it is read tag by tag. Each table is a sheet.
class HtmlReader {
public:
    explicit HtmlReader(WorkbookBuilder& book) : book_(book) {}

    void read(std::string_view page) {
        const std::string lower = lowered(std::string(page));
        for (size_t at = 0, opening = 0; (opening = lower.find('<', at)) != std::string::npos;) {
            if (cell_) cell_->second += page.substr(at, opening - at);
            const auto opens = [&](std::string_view start) { return lower.compare(opening, start.size(), start) == 0; };
            const std::string_view closing = opens("<!--")      ? "-->"
                                             : opens("<style")  ? "</style>"
                                             : opens("<script") ? "</script>"
                                                                : ">";
            const size_t end = lower.find(closing, opening);
            if (end == std::string::npos) break;
            follow(lower.substr(opening + 1, end - opening - 1));
            at = end + closing.size();
        }
        endCell();
    }

private:
    static int spanIn(const std::string& tag, const std::string& key) {
        const size_t digits = tag.find_first_of("0123456789", tag.find(key));
        int span = 1;
        if (digits != std::string::npos) std::from_chars(&tag[digits], tag.data() + tag.size(), span);
        return std::clamp(span, 1, 1000);
    }

    void follow(const std::string& tag) {
        const std::string name = tag.substr(0, tag.find_first_of(" \t\r\n/", 1));
        const bool isHidden = replaced(tag, " ", "").find("display:none") != std::string::npos;
        if (cell_ && (name == "br" || name == "p")) cell_->second += ' ';
        if (contains(std::array{"table", "tr", "td", "th", "/td", "/th", "/tr", "/table"}, name)) endCell();
        if (name == "table") {
            isInTable_ = book_.startSheet(fmt::format("Table {}", ++tables_), isHidden);
            row_ = -1;
            takenUntil_.clear();
        } else if (name == "tr" && isInTable_) {
            column_ = 0;
            if (++row_; isHidden) book_.hideRows({row_});
        } else if ((name == "td" || name == "th") && isInTable_) {
            startCell({row_, spanIn(tag, "rowspan")}, spanIn(tag, "colspan"), isHidden);
        }
    }

    void startCell(Stretch rows, int width, bool isHidden) {
        constexpr int mostColumns = 1 << 14;
        while (column_ < count(takenUntil_) && takenUntil_[column_] > row_) ++column_;
        if (column_ > mostColumns) book_.refuse(fmt::format("a row has more than the limit of {} cells", mostColumns));
        takenUntil_.resize(std::max(count(takenUntil_), column_ + width));
        std::fill_n(takenUntil_.begin() + column_, width, row_ + rows.length);
        book_.merge(rows, {column_, width});
        if (!isHidden) cell_.emplace(column_, "");
        column_ += width;
    }

    void endCell() {
        if (cell_) book_.add(row_, cell_->first, {textOfMarkup(cell_->second)});
        cell_.reset();
    }

    WorkbookBuilder& book_;
    int tables_ = 0;
    bool isInTable_ = false;
    int row_ = -1;
    int column_ = 0;
    std::vector<int> takenUntil_;                      ///< By column: the first row that no cell above reaches.
    std::optional<std::pair<int, std::string>> cell_;  ///< The open one, with its column.
};

}  // namespace

void readHtml(std::string_view text, WorkbookBuilder& book) {
    HtmlReader(book).read(text);
}

}  // namespace crudeline
