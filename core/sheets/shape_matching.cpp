#include "sheets/shape_matching.h"

#include "common/indices.h"
#include "sheets/cell_reading.h"
#include "sheets/forms.h"
#include "sheets/item_names.h"

namespace crudeline {
namespace {

bool listsNames(const TableShape& shape) {
    return !shape.path.empty() && shape.path.back()->type == ValueType::References;
}

bool listsSpans(const TableShape& shape) {
    return !shape.path.empty() && shape.path.back()->type == ValueType::Intervals;
}

/// Whether the sheet's name or first row says which spans of time it lists, such as outages or tides.
bool namesItsSpans(const Sheet& sheet, const TableShape& shape) {
    if (!listsSpans(shape) || sheet.rows.empty()) return false;
    const std::string words = simplified(sheet.name + textIn(sheet.rows[0].cells[0].second));
    return std::ranges::any_of(shape.path.back()->synonyms, [&](const std::string& name) {
        return words.find(simplified(name)) != std::string::npos;
    });
}

/// Whether two tables are hard to tell apart, like those of a line's two ends or of the two kinds of platform.
bool lookAlike(const TableShape& one, const TableShape& other) {
    const auto isOfPlatforms = [](const TableShape& shape) {
        return shape.path.empty() && shape.name.ends_with("platforms");
    };
    return (one.kind == other.kind &&
            ((listsNames(one) && listsNames(other)) || (listsSpans(one) && listsSpans(other)))) ||
           (isOfPlatforms(one) && isOfPlatforms(other));
}

bool namesKnownItems(const Sheet& sheet, const Header& header, int position, const TableShape& shape,
                     const Json& caseFile) {
    constexpr int rowsToLookAt = 3;
    const ItemNames names(caseFile, {shape.kind->list});
    for (const int r : Span(header.row + 1, std::min(header.row + 1 + rowsToLookAt, count(sheet.rows))))
        if (sheet.rows[r].at(position) != nullptr && names.find(textIn(*sheet.rows[r].at(position)))) return true;
    return false;
}

std::optional<Sheet> fromForm(const Sheet& sheet, const TableShape& shape, const Json& caseFile) {
    if (assayOf(shape) != nullptr) return assayAsTable(sheet);
    return shape.holdsForecasts() ? forecastAsTable(sheet, caseFile) : std::nullopt;
}

/// Whether the sheet starts with "Parameter, Value", so that its labels stand in the first column.
bool listsParameters(const Sheet& sheet) {
    return !sheet.isTransposed && !sheet.rows.empty() && sheet.rows[0].cells.size() > 1 &&
           namesParameters(textIn(sheet.rows[0].cells[0].second)) &&
           simplified(textIn(sheet.rows[0].cells[1].second)) == "value";
}

/// Scores how well the sheet fits the shape. The score is 0 or less if the sheet cannot be this table.
int fitOf(const Sheet& sheet, const TableShape& shape, const Json& caseFile) {
    const Header header = findHeader(sheet, shape, caseFile);
    if (!header.missing(shape).empty() || (shape.kind == nullptr && listsParameters(sheet))) return 0;
    int fit = header.unknown.empty() ? 0 : -2;
    // "Low" and "High" beside other columns are far more often limits than an outage.
    if (fit < 0 && listsSpans(shape) &&
        std::ranges::any_of(header.columns, [](const auto& matched) { return matched.second.name == "low"; }))
        return 0;
    std::set<std::string> keys;
    bool hasNumbers = false;
    for (const auto& [position, matched] : header.columns) {
        // A property's bare name is far more often an assay than a tank's laboratory result.
        const bool isSample = matched.column.attribute->key == "measured" && !matched.column.id.empty();
        fit += !keys.insert(matched.column.key).second ? 0 : isSample ? 1 : matched.column.isNew ? 3 : 4;
        hasNumbers = hasNumbers || matched.column.holdsQuantities() || matched.column.key == "start_date";
        if (matched.column.key != "id" || shape.kind == nullptr) continue;
        const bool isKnown = namesKnownItems(sheet, header, position, shape, caseFile);
        // Names that follow an unknown column are usually the contents of that column's items, such as a tank's grade.
        const bool comesFirst =
            header.row + 1 >= count(sheet.rows) || sheet.rows[header.row + 1].cells.front().first >= position;
        fit += (isKnown ? 6 : 0) - (comesFirst || assayOf(shape) == nullptr ? 0 : 9);
        const SheetCell* first = header.row + 1 < count(sheet.rows) ? sheet.rows[header.row + 1].at(position) : nullptr;
        if (sheet.isTransposed && !isKnown && first != nullptr && yearIn(*first)) return 0;
    }
    if (!sheet.isTransposed) return header.row + 1 < count(sheet.rows) ? fit : std::max(1, fit - 2);
    return hasNumbers && header.row + 1 < count(sheet.rows) ? std::max(2, fit - 1) : 0;
}

/// Transposes the sheet. Returns an empty sheet if there are too many rows for each to be an attribute.
Sheet transposedIfShort(const Sheet& sheet) {
    constexpr size_t mostRows = 500;
    return sheet.rows.size() <= mostRows ? sheet.transposed() : Sheet();
}

}  // namespace

bool namesParameters(const std::string& header) {
    return contains(std::array{"parameter", "item", "assumption", "input"}, simplified(header));
}

const TableShape* shapeNamed(const std::vector<TableShape>& shapes, const std::string& name) {
    constexpr size_t longestSheetName = 31;
    const std::string plain = simplified(name);
    for (const TableShape& shape : shapes)
        if (plain == simplified(shape.name) || plain == simplified(shape.name.substr(0, longestSheetName)))
            return &shape;
    return nullptr;
}

const TableShape* shapeOfForm(const std::vector<TableShape>& shapes, const Sheet& sheet, const Json& caseFile) {
    if (const TableShape* windows = shapeNamed(shapes, "berths_mooring_windows");
        windows != nullptr && isTideTable(sheet))
        return windows;
    for (const TableShape& shape : shapes)
        if (const std::optional<Sheet> table = fromForm(sheet, shape, caseFile);
            table && fitOf(*table, shape, caseFile) > 0)
            return &shape;
    return nullptr;
}

bool isWeakMatch(const Sheet& sheet, const TableShape& shape, const Json& caseFile) {
    const Sheet standing = withItemsInRows(sheet, shape, caseFile);
    const Header header = findHeader(standing, shape, caseFile);
    const auto id =
        std::ranges::find(header.columns, "id", [](const auto& matched) { return matched.second.column.key; });
    if (id == header.columns.end() || header.unknown.empty()) return false;
    // Tables of limits and of analyses also have names and units, so these two columns alone do not identify a list of
    // properties.
    if (header.unknown.size() > 1 &&
        std::ranges::all_of(header.columns,
                            [](const auto& matched) {
                                return contains(std::array{"id", "unit"}, matched.second.column.key);
                            }) &&
        header.columns.size() > 1)
        return true;
    if (namesKnownItems(standing, header, id->first, shape, caseFile)) return false;
    if (header.columns.size() == 1) return true;
    return contains(std::array{"id", "name", ""}, id->second.name) && header.columns.size() == 2 &&
           header.unknown.size() > 1;
}

std::vector<const TableShape*> likeliestShapes(const std::vector<TableShape>& shapes, const Sheet& sheet,
                                               const Json& caseFile) {
    if (const TableShape* shape = shapeOfForm(shapes, sheet, caseFile)) return {shape};
    const Sheet transposed = transposedIfShort(sheet);
    const TableShape* named = shapeNamed(shapes, sheet.name);
    std::vector<const TableShape*> best;
    int bestFit = 0;
    for (const TableShape& shape : shapes) {
        int fit = std::max(fitOf(sheet, shape, caseFile), fitOf(transposed, shape, caseFile));
        if (fit <= 0) continue;
        fit += &shape == named ? 2 : namesItsSpans(sheet, shape) ? 1 : 0;
        if (fit > bestFit)
            best = {&shape};
        else if (fit == bestFit && lookAlike(*best[0], shape))
            best.push_back(&shape);
        bestFit = std::max(bestFit, fit);
    }
    return best;
}

Sheet withItemsInRows(const Sheet& sheet, const TableShape& shape, const Json& caseFile) {
    if (std::optional<Sheet> table = fromForm(sheet, shape, caseFile)) return std::move(*table);
    Sheet transposed = transposedIfShort(sheet);
    if (fitOf(transposed, shape, caseFile) > fitOf(sheet, shape, caseFile)) return transposed;
    return sheet;
}

}  // namespace crudeline
