#include "sheets/stray_rows.h"

#include <fmt/format.h>

#include "common/indices.h"
#include "common/text.h"
#include "sheets/item_names.h"
#include "sheets/locale_format.h"

namespace crudeline {
namespace {

bool saysTotal(const std::string& word) {
    return contains(std::array{"total", "totals", "grandtotal", "subtotal", "sum", "average", "mean", "summe", "gesamt",
                               "totalt", "totaal", "totale", "итого", "合计", "合計"},
                    simplified(word));
}

/// What the rows so far add up to, in each column of numbers.
class Sums {
public:
    void add(const std::map<int, double>& numbers) {
        for (const auto& [position, number] : numbers) sums_[position] += number;
        ++rows_;
    }

    bool areShownBy(const std::map<int, double>& numbers, int fewestRows) const {
        return rows_ >= fewestRows && !numbers.empty() && std::ranges::all_of(numbers, [&](const auto& number) {
                   const auto sum = sums_.find(number.first);
                   return sum != sums_.end() && std::abs(sum->second - number.second) <= 2e-3 * std::abs(number.second);
               });
    }

private:
    std::map<int, double> sums_;
    int rows_ = 0;
};

class StrayRows {
public:
    StrayRows(const TidyTable& table, const TableShape& shape, const Json& caseFile, ImportInto into)
        : table_(table), shape_(shape), into_(into), names_(caseFile, listsNamedIn(table.header, shape)) {
        LocaleDetector clues;
        for (const Sheet::Row& row : table.body.rows)
            for (const auto& [position, cell] : row.cells) clues.look(cell);
        mark_ = clues.spelling({table.body.separator == ';' ? ',' : '.'}).decimalPoint == ',' ? ',' : '.';
    }

    /// Returns a description of a row that is not an item, such as "a total", or else null. Rows must come in order.
    const char* kindOf(const Sheet::Row& row) {
        const std::map<int, double> numbers = numbersIn(row);
        if (isTotal(row, numbers)) {
            sinceLastTotal_ = {};
            return "a total";
        }
        if (into_ == ImportInto::OpenCase && isRemark(row)) return "a heading or a remark";
        all_.add(numbers);
        sinceLastTotal_.add(numbers);
        return nullptr;
    }

private:
    static std::vector<std::string> listsNamedIn(const Header& header, const TableShape& shape) {
        std::vector<std::string> lists{shape.kind != nullptr ? shape.kind->list : ""};
        for (const auto& [position, matched] : header.columns)
            if (matched.column.attribute->refersToItems())
                for (const std::string& list : matched.column.attribute->options)
                    if (!contains(lists, list)) lists.push_back(list);
        return lists;
    }

    const ShapeColumn* columnAt(int position) const {
        const auto found = table_.header.columns.find(position);
        return found == table_.header.columns.end() ? nullptr : &found->second.column;
    }

    std::map<int, double> numbersIn(const Sheet::Row& row) const {
        std::map<int, double> numbers;
        for (const auto& [position, cell] : row.cells)
            if (const ShapeColumn* column = columnAt(position);
                column != nullptr && column->holdsQuantities() && !cell.isMergedCopy)
                if (const auto written = splitNumber(textIn(cell)))
                    numbers[position] = readNumber(written->digits, cell.isText() ? mark_ : '.').value_or(0);
        return numbers;
    }

    /// Whether the row refers to another item. A ship's row names its crude, but a total does not.
    bool namesAnother(const Sheet::Row& row) const {
        return std::ranges::any_of(row.cells, [&](const auto& cell) {
            const ShapeColumn* column = columnAt(cell.first);
            return column != nullptr && column->attribute->type == ValueType::Reference &&
                   names_.find(textIn(cell.second));
        });
    }

    bool isTotal(const Sheet::Row& row, const std::map<int, double>& numbers) const {
        const auto addsUp = [&](int fewestRows) {
            return all_.areShownBy(numbers, fewestRows) || sinceLastTotal_.areShownBy(numbers, fewestRows);
        };
        bool hasName = false;
        for (const auto& [position, cell] : row.cells) {
            const ShapeColumn* column = columnAt(position);
            hasName = hasName || (column != nullptr && !column->holdsQuantities());
            const bool mayBeLabel =
                column != nullptr ? column->attribute->type != ValueType::Text : position == row.cells.front().first;
            if (!mayBeLabel || !cell.isText() || names_.find(textIn(cell))) continue;
            if (column != nullptr && column->role == ShapeColumn::Role::Owner && namesAnother(row)) return false;
            const std::vector<std::string> words = split(textIn(cell), " ");
            if (saysTotal(textIn(cell)) && (into_ == ImportInto::OpenCase || addsUp(2))) return true;
            if (words.size() > 1 && (saysTotal(words.front()) || saysTotal(words.back())) &&
                addsUp(into_ == ImportInto::OpenCase ? 1 : 2))
                return true;
        }
        return !hasName && &row == &table_.body.rows.back() && table_.header.columns.size() > numbers.size() &&
               addsUp(2);
    }

    bool isRemark(const Sheet::Row& row) const {
        const SheetCell& first = row.cells.front().second;
        const std::string text = textIn(first);
        if (!first.isText() || names_.find(text)) return false;
        if (table_.body.isTransposed && contains(std::array{"comment", "comments", "note", "notes", "remark", "remarks",
                                                            "description", "source", "method"},
                                                 simplified(text)))
            return true;
        const bool standsAlone =
            std::ranges::all_of(row.cells, [&](const auto& cell) { return cell.second.value == first.value; });
        const ShapeColumn* column = columnAt(row.cells.front().first);
        if (!standsAlone || column == nullptr || table_.header.columns.size() < 2 ||
            (column->role != ShapeColumn::Role::Owner && column->role != ShapeColumn::Role::Period))
            return false;
        // A row with only a name can be a new berth, but not a new tank, which has further required values.
        return shape_.kind == nullptr || row.cells.size() > 1 || text.starts_with('*') || contains(text, ':') ||
               std::ranges::count_if(shape_.kind->attributes, &Attribute::isRequired) > 1;
    }

    const TidyTable& table_;
    const TableShape& shape_;
    ImportInto into_;
    ItemNames names_;
    char mark_ = '.';
    Sums all_;
    Sums sinceLastTotal_;
};

}  // namespace

void dropStrayRows(TidyTable& table, const TableShape& shape, const Json& caseFile, ImportInto into, Notes& notes) {
    std::erase_if(table.body.rows, [](const Sheet::Row& row) {
        return std::ranges::all_of(row.cells, [](const auto& cell) { return cell.second.isMergedCopy; });
    });
    StrayRows strays(table, shape, caseFile, into);
    std::vector<Sheet::Row> kept;
    for (const Sheet::Row& row : table.body.rows)
        if (const char* kind = strays.kindOf(row))
            notes.push_back(fmt::format("{}: {}, \"{}\", was left out as {}.", table.body.origin,
                                        table.body.rowName(row.number), textIn(row.cells.front().second), kind));
        else
            kept.push_back(row);
    table.body.rows = std::move(kept);
}

}  // namespace crudeline
