#include "sheets/column_preview.h"

#include "common/indices.h"
#include "sheets/shape_matching.h"

namespace crudeline {
namespace {

std::string labelOf(const ShapeColumn& column) {
    using enum ShapeColumn::Role;
    std::string label = column.attribute->label;
    if (!column.id.empty()) label += ": " + column.id;
    if (column.side >= 0) return label + (column.side == 0 ? ", low" : ", high");
    if (column.role == Total) return "Level, keeping the blend";
    if (column.role == Period) return "Period, year or date";
    if (column.role == Position) return label + ", no.";
    if (column.role == Of) return "Which " + column.key;
    return column.within != nullptr ? column.within->label + ": " + label : label;
}

/// Where no column is known, the header is the first of the longest rows near the top.
Header unknownHeader(const Sheet& sheet) {
    constexpr int rowsToLookAt = 10;
    Header header{0, 0, {}, {}};
    for (const int r : upTo(std::min(rowsToLookAt, count(sheet.rows))))
        if (sheet.rows[r].cells.size() > sheet.rows[header.row].cells.size()) header.row = r;
    for (const auto& [position, cell] : sheet.rows[header.row].cells) header.unknown[position] = textIn(cell);
    return header;
}

}  // namespace

ColumnPreview previewColumns(const Sheet& sheet, const std::string& table, const Json& caseFile,
                             const CaseSchema& schema) {
    const std::vector<TableShape> shapes = shapesOf(schema);
    const TableShape* shape = shapeNamed(shapes, table);
    if (shape == nullptr || sheet.rows.empty()) return {};
    const Sheet standing = withItemsInRows(sheet, *shape, caseFile);
    Header header = findHeader(standing, *shape, caseFile);
    if (header.row < 0) header = unknownHeader(standing);
    std::map<int, ColumnReading> byPosition;
    for (const auto& [position, text] : header.unknown) byPosition[position].header = text;
    for (const auto& [position, matched] : header.columns)
        byPosition[position] = {
            matched.header, {}, matched.column.isNew ? newPropertyMark : matched.column.key, matched.unit};
    ColumnPreview preview;
    for (auto& [position, reading] : byPosition) {
        const SheetCell* first =
            header.row + 1 < count(standing.rows) ? standing.rows[header.row + 1].at(position) : nullptr;
        if (first != nullptr)
            reading.example = textIn(*first) + (first->kind == SheetCell::Kind::Duration ? " h" : first->unit);
        preview.columns.push_back(std::move(reading));
    }
    std::vector<ShapeColumn> columns = columnsOf(*shape, caseFile);
    std::stable_partition(columns.begin(), columns.end(),
                          [](const ShapeColumn& column) { return column.role != ShapeColumn::Role::Value; });
    for (const ShapeColumn& column : columns) preview.choices.push_back({column.key, labelOf(column)});
    if (assayOf(*shape) != nullptr) preview.choices.push_back({newPropertyMark, "A new property"});
    return preview;
}

}  // namespace crudeline
