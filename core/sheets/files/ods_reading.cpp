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

/// Converts an ISO duration, such as "PT36H30M00S" or "P1DT12H", to days.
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

std::string codeOfNumber(XmlNode number) {
    const bool isWhole = attributeOf(number, "decimal-places") == "0" && !isSet(number, "grouping");
    std::string code = isWhole ? std::string(std::clamp(countOf(number, "min-integer-digits", 1), 1, 20), '0') : "#.#";
    const double factor = plainNumber(attributeOf(number, "display-factor")).value_or(1);
    return code.append(static_cast<size_t>(std::lround(std::log10(std::clamp(factor, 1.0, 1e12)) / 3)), ',');
}

/// Converts an ODS data style to one section of an Excel format code.
std::string codeOfStyle(XmlNode style) {
    static const std::map<std::string_view, std::string> letters{{"year", "yyyy"},
                                                                 {"month", "mm"},
                                                                 {"day", "dd"},
                                                                 {"hours", "hh"},
                                                                 {"minutes", ":mm"},
                                                                 {"seconds", ":ss"},
                                                                 {"scientific-number", "#.#"},
                                                                 {"fraction", "#.#"},
                                                                 {"text-content", "@"},
                                                                 {"boolean", "@"}};
    std::string code = attributeOf(style, "truncate-on-overflow") == "false" ? "[h]" : "";
    for (const XmlNode piece : style.children()) {
        const std::string_view name = localName(piece);
        if (name == "number") code += codeOfNumber(piece);
        if (letters.contains(name)) code += letters.at(name);
        if (name != "text" && name != "currency-symbol") continue;
        const std::string text = '"' + replaced(piece.text().get(), "\"", "") + '"';
        code += localName(style) == "percentage-style" ? replaced(text, "%", "\"%\"") : text;
    }
    return code;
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
                if (localName(style) == "style") cellStyles_[name] = style;
                if (localName(style).ends_with("-style")) dataStyles_[name] = style;
            }
    }

    void readTable(XmlNode table) {
        row_ = 0;
        columnStyles_.clear();
        const bool isHidden = hiddenTables_.contains(std::string(attributeOf(table, "style-name")));
        book_.startSheet(std::string(attributeOf(table, "name")), isHidden);
        readGroup(table, 0);
    }

private:
    static bool isCollapsed(XmlNode node) {
        return attributeOf(node, "visibility") == "collapse" || attributeOf(node, "visibility") == "filter";
    }

    static IndexRange repeated(XmlNode node, const char* key, int first) {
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
        const IndexRange columns =
            repeated(node, "number-columns-repeated", columnStyles_.empty() ? 0 : columnStyles_.rbegin()->first);
        if (isCollapsed(node)) book_.hideColumns(columns);
        columnStyles_.emplace(columns.first + columns.length, attributeOf(node, "default-cell-style-name"));
    }

    void readRows(XmlNode node) {
        const IndexRange rows = repeated(node, "number-rows-repeated", row_);
        row_ += rows.length;
        if (isCollapsed(node)) book_.hideRows(rows);
        IndexRange columns{0, 0};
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

    /// A cell style without a data style inherits its parent's. A data style's own format applies to the values that
    /// meet none of its conditions.
    NumberFormat formatOfStyle(std::string name) {
        for (int depth = 0; depth < deepestNesting && attributeOf(cellStyles_[name], "data-style-name").empty();
             ++depth)
            name = attributeOf(cellStyles_[name], "parent-style-name");
        const XmlNode style = dataStyles_[std::string(attributeOf(cellStyles_[name], "data-style-name"))];
        std::string code;
        for (const XmlNode map : childrenNamed(style, "map"))
            code += "[" + replaced(replaced(std::string(attributeOf(map, "condition")), "value()", ""), "!=", "<>") +
                    "]" + codeOfStyle(dataStyles_[std::string(attributeOf(map, "apply-style-name"))]) + ";";
        return NumberFormat(code + codeOfStyle(style));
    }

    const NumberFormat& formatOf(XmlNode cell, int column) {
        std::string style(attributeOf(cell, "style-name"));
        if (style.empty()) style = attributeOf(cell.parent(), "default-cell-style-name");
        if (const auto inherited = columnStyles_.upper_bound(column); style.empty() && inherited != columnStyles_.end())
            style = inherited->second;
        if (!formats_.contains(style)) formats_[style] = formatOfStyle(style);
        return formats_[style];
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
        if (type == "boolean") return {isSet(cell, "boolean-value") ? "true" : "false"};
        const NumberFormat& format = formatOf(cell, column);
        if (type == "date") {
            const SheetCell date = isoDateCell(attributeOf(cell, "date-value"));
            const auto* moment = std::get_if<Date>(&date.value);
            return moment != nullptr && format.showsTimes() ? format.show(moment->seconds / 86400 + 25569) : date;
        }
        if (const auto days = daysOfPeriod(attributeOf(cell, "time-value")); type == "time" && days)
            return (format.showsTimes() ? format : NumberFormat("[h]:mm")).show(*days);
        if (!number || type == "string") return {text.empty() ? std::string(attributeOf(cell, "string-value")) : text};
        const SheetCell shown = format.show(*number);
        return type == "percentage" && shown == SheetCell{*number} ? NumberFormat("0%").show(*number) : shown;
    }

    WorkbookBuilder& book_;
    std::set<std::string> hiddenTables_;
    std::map<std::string, XmlNode> cellStyles_;
    std::map<std::string, XmlNode> dataStyles_;
    std::map<std::string, NumberFormat> formats_;  ///< Keyed by the name of the cell style.
    std::map<int, std::string> columnStyles_;      ///< Keyed by the end of the range of columns that has the style.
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
