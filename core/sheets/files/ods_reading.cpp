#include <set>

#include "common/indices.h"
#include "common/text.h"
#include "sheets/files/number_format.h"
#include "sheets/files/workbook_readers.h"

namespace crudeline {
namespace {

constexpr int deepestNesting = 20;

std::string paragraphText(XmlNode paragraph, int depth = 0) {
    std::string text;
    for (const XmlNode piece : paragraph.children()) {
        const std::string_view name = localName(piece);
        if (name.empty()) text += piece.value();
        if (name == "s") text.append(std::min(countOf(piece, "c", 1), 100), ' ');
        if (name == "tab" || name == "line-break") text += name == "tab" ? '\t' : '\n';
        if (name != "annotation" && depth < deepestNesting) text += paragraphText(piece, depth + 1);
    }
    return text;
}

std::string textOfOdsCell(XmlNode cell) {
    std::string text;
    for (const XmlNode paragraph : childrenNamed(cell, "p"))
        text += (text.empty() ? "" : "\n") + paragraphText(paragraph);
    return text;
}

/// From "PT36H30M00S" or "P1DT12H".
std::optional<double> daysOfPeriod(std::string_view text) {
    const double sign = text.starts_with('-') ? -1 : 1;
    double days = 0;
    for (size_t at = 0; (at = text.find_first_of("0123456789", at)) != std::string::npos;) {
        const size_t end = text.find_first_of("DHMS", at);
        const auto number = plainNumber(text.substr(at, end - at));
        if (!number || end == std::string::npos) return std::nullopt;
        days += *number / std::array{1, 24, 1440, 86400}.at(std::string_view("DHMS").find(text[end]));
        at = end;
    }
    return sign * days;
}

NumberFormat formatOfStyle(XmlNode style) {
    NumberFormat format;
    if (localName(style) == "time-style" && attributeOf(style, "truncate-on-overflow") != "false")
        format.shows = NumberFormat::Shows::TimeOfDay;
    bool isPastNumber = false;
    for (const XmlNode piece : style.children()) {
        if (localName(piece) == "text" || localName(piece) == "currency-symbol")
            (isPastNumber ? format.after : format.before) += piece.text().get();
        if (localName(piece) != "number") continue;
        isPastNumber = true;
        format.factor = 1.0 / std::max(1, countOf(piece, "display-factor", 1));
        if (attributeOf(piece, "decimal-places") == "0" && !isSet(piece, "grouping"))
            format.leastDigits = std::min(countOf(piece, "min-integer-digits", 1), 20);
    }
    return format;
}

class OdsReader {
public:
    explicit OdsReader(WorkbookBuilder& book) : book_(book) {}

    void readStyles(XmlNode document) {
        for (const char* group : {"styles", "automatic-styles"})
            for (const XmlNode style : childNamed(document, group).children()) {
                const std::string name(attributeOf(style, "name"));
                if (attributeOf(childNamed(style, "table-properties"), "display") == "false")
                    hiddenTables_.insert(name);
                if (localName(style) == "style") formatNames_[name] = attributeOf(style, "data-style-name");
                if (!localName(style).ends_with("-style")) continue;
                // The style itself is for the last of its conditions, and the first is for numbers above 0.
                const auto positive =
                    formats_.find(std::string(attributeOf(childNamed(style, "map"), "apply-style-name")));
                formats_[name] =
                    positive != formats_.end() && !positive->first.empty() ? positive->second : formatOfStyle(style);
            }
    }

    void readTable(XmlNode table) {
        row_ = 0;
        columnStyles_.clear();
        const bool isHidden = hiddenTables_.contains(std::string(attributeOf(table, "style-name")));
        if (book_.startSheet(std::string(attributeOf(table, "name")), isHidden)) readGroup(table, 0);
    }

private:
    static bool isCollapsed(XmlNode node) {
        return attributeOf(node, "visibility") == "collapse" || attributeOf(node, "visibility") == "filter";
    }

    static Stretch repeated(XmlNode node, const char* key, int first) {
        return {first, std::min(countOf(node, key, 1), WorkbookBuilder::farthest - first)};
    }

    void readGroup(XmlNode group, int depth) {
        for (const XmlNode child : group.children()) {
            const std::string_view name = localName(child);
            if (name == "table-column")
                readColumns(child);
            else if (name == "table-row")
                readRows(child);
            else if (name.starts_with("table-") && depth < deepestNesting)
                readGroup(child, depth + 1);
        }
    }

    void readColumns(XmlNode node) {
        const Stretch columns =
            repeated(node, "number-columns-repeated", columnStyles_.empty() ? 0 : columnStyles_.rbegin()->first);
        if (isCollapsed(node)) book_.hideColumns(columns);
        columnStyles_.emplace(columns.first + columns.length, attributeOf(node, "default-cell-style-name"));
    }

    void readRows(XmlNode node) {
        const Stretch rows = repeated(node, "number-rows-repeated", row_);
        row_ += rows.length;
        if (isCollapsed(node)) book_.hideRows(rows);
        Stretch columns{0, 0};
        for (const XmlNode cell : node.children()) {
            if (!localName(cell).ends_with("table-cell")) continue;
            columns = repeated(cell, "number-columns-repeated", columns.first + columns.length);
            book_.merge({rows.first, countOf(cell, "number-rows-spanned", 1)},
                        {columns.first, countOf(cell, "number-columns-spanned", 1)});
            const SheetCell value = valueOf(cell, columns.first);
            for (const int row : upTo(value == SheetCell() || columns.length == 0 ? 0 : rows.length))
                for (const int column : upTo(columns.length))
                    book_.add(rows.first + row, columns.first + column, value);
        }
    }

    NumberFormat formatOf(XmlNode cell, int column) {
        std::string style(attributeOf(cell, "style-name"));
        if (const auto inherited = columnStyles_.upper_bound(column); style.empty() && inherited != columnStyles_.end())
            style = inherited->second;
        return formats_[formatNames_[style]];
    }

    SheetCell valueOf(XmlNode cell, int column) {
        const std::string_view type = attributeOf(cell, "value-type");
        const std::string text = textOfOdsCell(cell);
        if (std::string_view(cell.attribute("calcext:value-type").value()) == "error") return SheetCell::error(text);
        const auto number = plainNumber(attributeOf(cell, "value"));
        // A program that has calculated a formula also saves the text that it shows.
        if (!attributeOf(cell, "formula").empty() && childNamed(cell, "p").empty() && number.value_or(0) == 0 &&
            (type.empty() || type == "float"))
            return uncalculatedFormula();
        if (type == "date") return isoDateCell(attributeOf(cell, "date-value"));
        if (type == "boolean") return {isSet(cell, "boolean-value") ? "true" : "false"};
        NumberFormat format = formatOf(cell, column);
        if (const auto days = daysOfPeriod(attributeOf(cell, "time-value")); type == "time" && days) {
            if (format.shows != NumberFormat::Shows::TimeOfDay) format.shows = NumberFormat::Shows::Duration;
            return format.show(*days, false);
        }
        if (!number || type == "string") return {text.empty() ? std::string(attributeOf(cell, "string-value")) : text};
        if (type == "percentage") format = NumberFormat::ofCode("0%");
        return format.show(*number, false);
    }

    WorkbookBuilder& book_;
    std::set<std::string> hiddenTables_;
    std::map<std::string, std::string> formatNames_;  ///< By the name of a cell's style.
    std::map<std::string, NumberFormat> formats_;
    std::map<int, std::string> columnStyles_;  ///< By the column after the last that has it.
    int row_ = 0;
};

}  // namespace

void readOds(XmlNode content, XmlNode styles, WorkbookBuilder& book) {
    const XmlNode spreadsheet = childNamed(childNamed(content, "body"), "spreadsheet");
    if (spreadsheet.empty()) book.refuse("it is an OpenDocument file, but no spreadsheet");
    OdsReader reader(book);
    for (const XmlNode document : {styles, content}) reader.readStyles(document);
    for (const XmlNode table : childrenNamed(spreadsheet, "table")) reader.readTable(table);
}

}  // namespace crudeline
