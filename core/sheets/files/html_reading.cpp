#include <fmt/format.h>
#include <libxml/HTMLparser.h>

#include "common/indices.h"
#include "common/text.h"
#include "sheets/files/workbook_readers.h"

namespace crudeline {
namespace {

std::string_view textOf(const xmlChar* text) {
    return text != nullptr ? reinterpret_cast<const char*>(text) : "";
}

std::string htmlAttribute(const xmlNode& element, std::string_view name) {
    for (const xmlAttr* attribute = element.properties; attribute != nullptr; attribute = attribute->next)
        if (textOf(attribute->name) == name && attribute->children != nullptr)
            return std::string(textOf(attribute->children->content));
    return {};
}

bool isHiddenElement(const xmlNode& element) {
    return replaced(lowered(htmlAttribute(element, "style")), " ", "").find("display:none") != std::string::npos;
}

/// Collects the elements that have one of these names. A search for rows or cells skips nested tables.
void findElements(const xmlNode& parent, std::initializer_list<std::string_view> names,
                  std::vector<const xmlNode*>& found) {
    for (const xmlNode* child = parent.children; child != nullptr; child = child->next) {
        if (child->type != XML_ELEMENT_NODE) continue;
        if (contains(names, textOf(child->name))) found.push_back(child);
        if (textOf(child->name) != "table" || contains(names, "table")) findElements(*child, names, found);
    }
}

std::vector<const xmlNode*> elementsIn(const xmlNode& parent, std::initializer_list<std::string_view> names) {
    std::vector<const xmlNode*> found;
    findElements(parent, names, found);
    return found;
}

std::string shownTextOf(const xmlNode& element) {
    std::string text;
    for (const xmlNode* child = element.children; child != nullptr; child = child->next) {
        const std::string_view name = textOf(child->name);
        if (child->type == XML_TEXT_NODE) text += textOf(child->content);
        if (child->type != XML_ELEMENT_NODE || name == "table" || isHiddenElement(*child)) continue;
        text += (name == "br" || name == "p" ? " " : "") + shownTextOf(*child);
    }
    return text;
}

void readHtmlTable(const xmlNode& table, WorkbookBuilder& book) {
    constexpr int mostColumns = 1 << 14;
    const auto spanOf = [](const xmlNode& cell, const char* key) {
        return static_cast<int>(std::clamp(plainNumber(htmlAttribute(cell, key)).value_or(1), 1.0, 1000.0));
    };
    std::vector<int> takenUntil;  // For each column, the first row that no rowspan from above covers.
    int row = 0;
    for (const xmlNode* line : elementsIn(table, {"tr"})) {
        if (isHiddenElement(*line)) book.hideRows({row});
        int column = 0;
        for (const xmlNode* cell : elementsIn(*line, {"td", "th"})) {
            while (column < count(takenUntil) && takenUntil[column] > row) ++column;
            if (column > mostColumns)
                book.refuse(fmt::format("a row has more than the limit of {} cells", mostColumns));
            const IndexRange rows{row, spanOf(*cell, "rowspan")};
            const IndexRange columns{column, spanOf(*cell, "colspan")};
            column += columns.length;
            takenUntil.resize(std::max(count(takenUntil), column));
            std::fill_n(takenUntil.begin() + columns.first, columns.length, row + rows.length);
            book.merge(rows, columns);
            if (!isHiddenElement(*cell))
                book.add(row, columns.first, {fmt::format("{}", fmt::join(split(shownTextOf(*cell), " \t\r\n"), " "))});
        }
        ++row;
    }
}

}  // namespace

void readHtml(std::string_view text, WorkbookBuilder& book) {
    requireFewTags(text, "its HTML", book);
    const std::unique_ptr<xmlDoc, decltype(&xmlFreeDoc)> page(
        htmlReadMemory(
            text.data(), count(text), nullptr, "UTF-8",
            HTML_PARSE_RECOVER | HTML_PARSE_NOERROR | HTML_PARSE_NOWARNING | HTML_PARSE_NONET | HTML_PARSE_IGNORE_ENC),
        xmlFreeDoc);
    int tables = 0;
    // The parser puts any content after the end of the page under a further root.
    for (const xmlNode* root = page ? xmlDocGetRootElement(page.get()) : nullptr; root != nullptr; root = root->next)
        for (const xmlNode* table : elementsIn(*root, {"table"})) {
            book.startSheet(fmt::format("Table {}", ++tables), isHiddenElement(*table));
            readHtmlTable(*table, book);
        }
}

}  // namespace crudeline
