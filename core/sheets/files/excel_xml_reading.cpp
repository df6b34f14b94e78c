#include <map>

#include "sheets/files/number_format.h"
#include "sheets/files/workbook_readers.h"

namespace crudeline {
namespace {

using FormatsByStyle = std::map<std::string_view, NumberFormat>;

/// Some formats have a name in place of a code.
std::string_view codeOfName(std::string_view name) {
    if (name == "Percent") return "0%";
    if (name.ends_with(" Date")) return "yyyy-mm-dd";
    if (name.ends_with(" Time")) return "h:mm";
    const bool isPlain =
        name == "Fixed" || name == "Scientific" || name.ends_with("Currency") || name.ends_with("Number");
    return isPlain ? "" : name;
}

/// Returns the element's text, including that of its rich-text children.
std::string textOfData(XmlNode data) {
    std::string text;
    data.find_node([&](XmlNode piece) {
        text += piece.value();
        return false;
    });
    return text;
}

SheetCell valueOfXmlCell(XmlNode cell, const NumberFormat& format) {
    const XmlNode data = childNamed(cell, "Data");
    const std::string_view type = attributeOf(data, "Type");
    const std::string text = textOfData(data);
    if (!attributeOf(cell, "Formula").empty() && text.empty() && type != "String") return uncalculatedFormula();
    if (type == "Error") return SheetCell::error(text);
    if (type == "Boolean") return {text == "1" ? "true" : "false"};
    if (const auto number = plainNumber(text); number && type == "Number") return format.show(*number);
    if (type != "DateTime") return {text};
    // A duration is written as a date, counted from the last day of 1899.
    const SheetCell date = isoDateCell(text);
    const auto* moment = std::get_if<Date>(&date.value);
    return moment != nullptr && text < "1900-03" ? NumberFormat("[h]:mm").show(moment->seconds / 86400 + 25568) : date;
}

/// A row, a column or a cell follows the previous one, unless it states its own index.
IndexRange stretchAfter(IndexRange last, XmlNode node, const char* more) {
    return {countOf(node, "Index", last.first + last.length + 1) - 1, countOf(node, more, 0) + 1};
}

void readXmlTable(XmlNode table, FormatsByStyle& formats, WorkbookBuilder& book) {
    IndexRange columns{0, 0};
    // Maps the end of each range of columns to its first column and its element.
    std::map<int, std::pair<int, XmlNode>> styledColumns;
    for (const XmlNode column : childrenNamed(table, "Column")) {
        if (columns = stretchAfter(columns, column, "Span"); isSet(column, "Hidden")) book.hideColumns(columns);
        styledColumns[columns.first + columns.length] = {columns.first, column};
    }
    IndexRange rows{0, 0};
    for (const XmlNode row : childrenNamed(table, "Row")) {
        if (rows = stretchAfter(rows, row, "Span"); isSet(row, "Hidden")) book.hideRows(rows);
        columns = {0, 0};
        for (const XmlNode cell : childrenNamed(row, "Cell")) {
            columns = stretchAfter(columns, cell, "MergeAcross");
            const auto above = styledColumns.upper_bound(columns.first);
            const XmlNode column =
                above != styledColumns.end() && above->second.first <= columns.first ? above->second.second : XmlNode();
            std::string_view style = "Default";
            for (const XmlNode owner : {table, column, row, cell})
                if (!attributeOf(owner, "StyleID").empty()) style = attributeOf(owner, "StyleID");
            book.add(rows.first, columns.first, valueOfXmlCell(cell, formats[style]));
            book.merge({rows.first, countOf(cell, "MergeDown", 0) + 1}, columns);
        }
    }
}

}  // namespace

void readExcelXml(XmlNode workbook, WorkbookBuilder& book) {
    FormatsByStyle formats;
    for (const XmlNode style : childrenNamed(childNamed(workbook, "Styles"), "Style")) {
        const XmlNode own = childNamed(style, "NumberFormat");
        formats[attributeOf(style, "ID")] =
            own.empty() ? formats[attributeOf(style, "Parent")] : NumberFormat(codeOfName(attributeOf(own, "Format")));
    }
    for (const XmlNode sheet : childrenNamed(workbook, "Worksheet")) {
        const std::string_view visibility = childNamed(childNamed(sheet, "WorksheetOptions"), "Visible").text().get();
        book.startSheet(std::string(attributeOf(sheet, "Name")), visibility.ends_with("Hidden"));
        readXmlTable(childNamed(sheet, "Table"), formats, book);
    }
}

}  // namespace crudeline
