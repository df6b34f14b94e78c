#include "sheets/header_matching.h"

#include "common/indices.h"
#include "common/text.h"
#include "schema/case_editing.h"
#include "sheets/cell_reading.h"

namespace crudeline {
namespace {

using Names = std::map<std::string, ShapeColumn>;

Names namesOf(const TableShape& shape, const Json& caseFile) {
    Names names;
    for (const ShapeColumn& column : shape.columns) names.emplace(simplified(column.key), column);
    for (const ShapeColumn& column : shape.columns)
        for (const std::string& name : column.otherNames) names.emplace(simplified(name), column);
    for (const ShapeColumn& column : shape.columns)
        if (shape.path.empty() && column.role == ShapeColumn::Role::Value &&
            column.attribute->type == ValueType::NumberById)
            for (const std::string& id : idsIn(caseFile, column.attribute->options))
                names.emplace(
                    "=" + lowered(id),
                    ShapeColumn{column.key + " of " + id, column.role, column.attribute, {}, nullptr, -1, id});
    return names;
}

Header headerIn(const Sheet::Row& row, const Names& names) {
    Header header;
    for (const auto& [position, cell] : row.cells) {
        const std::string text = replaced(replaced(textIn(cell), "（", "("), "）", ")");
        const size_t opening =
            text.ends_with(')') || text.ends_with(']') ? text.find_first_of("([") : std::string::npos;
        const std::string name = trimmed(text.substr(0, opening));
        std::string unit =
            opening == std::string::npos ? "" : trimmed(text.substr(opening + 1, text.size() - opening - 2));
        auto found = names.find(simplified(name));
        if (found == names.end() && names.contains("=" + lowered(text))) unit.clear();
        for (const std::string& id : {text, name})
            if (found == names.end()) found = names.find("=" + lowered(id));
        if (found != names.end())
            header.columns.emplace(position, MatchedColumn{found->second, text, unit});
        else
            header.unknown.emplace(position, text);
    }
    return header;
}

bool listsNames(const TableShape& shape) {
    return !shape.path.empty() && shape.path.back()->type == ValueType::References;
}

}  // namespace

std::string Header::missing(const TableShape& shape) const {
    for (const ShapeColumn& column : shape.columns) {
        const bool mayCountItself = column.role == ShapeColumn::Role::Position && column.attribute == shape.path.back();
        if (column.role == ShapeColumn::Role::Total || mayCountItself) continue;
        if (column.role == ShapeColumn::Role::Value && (!shape.holdsValues() || column.side >= 0)) continue;
        if (std::ranges::none_of(columns, [&](const auto& matched) { return matched.second.column.key == column.key; }))
            return column.key;
    }
    return columns.empty() ? shape.columns.front().key : "";
}

Header findHeader(const Sheet& sheet, const TableShape& shape, const Json& caseFile) {
    constexpr int rowsToLookAt = 30;
    const Names names = namesOf(shape, caseFile);
    Header best;
    for (const int r : upTo(std::min(rowsToLookAt, count(sheet.rows))))
        if (Header header = headerIn(sheet.rows[r], names); header.columns.size() > best.columns.size()) {
            best = std::move(header);
            best.row = r;
        }
    return best;
}

const TableShape* shapeNamed(const std::vector<TableShape>& shapes, const std::string& name) {
    constexpr size_t longestSheetName = 31;
    for (const TableShape& shape : shapes)
        if (simplified(name) == simplified(shape.name) ||
            simplified(name) == simplified(shape.name.substr(0, longestSheetName)))
            return &shape;
    return nullptr;
}

std::vector<const TableShape*> likeliestShapes(const std::vector<TableShape>& shapes, const Sheet& sheet,
                                               const Json& caseFile) {
    std::vector<const TableShape*> best;
    int bestScore = 0;
    for (const TableShape& shape : shapes) {
        const Header header = findHeader(sheet, shape, caseFile);
        if (!header.missing(shape).empty()) continue;
        int score = 2 * count(header.columns) + (&shape == shapeNamed(shapes, sheet.name) ? 1 : 0);
        if (shape.kind != nullptr && header.row + 1 < count(sheet.rows))
            for (const auto& [position, cell] : sheet.rows[header.row + 1].cells)
                if (header.columns.contains(position) && header.columns.at(position).column.key == "id" &&
                    contains(idsIn(caseFile, {shape.kind->list}), textIn(cell)))
                    score += 3;
        if (score > bestScore)
            best = {&shape};
        else if (score == bestScore && !best.empty() && best[0]->kind == shape.kind && listsNames(*best[0]) &&
                 listsNames(shape))
            best.push_back(&shape);
        bestScore = std::max(bestScore, score);
    }
    return best;
}

}  // namespace crudeline
