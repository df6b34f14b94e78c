#include "common/case_tables.h"

#include <deque>

#include "common/indices.h"

namespace crudeline {
namespace {

using Row = std::vector<std::pair<std::string, Cell>>;

Cell toCell(const Json& value) {
    if (value.is_number()) return value.get<double>();
    if (value.is_boolean()) return value.get<bool>() ? "true" : "false";
    return value.is_string() ? value.get<std::string>() : "";
}

void addRange(Row& row, const std::string& prefix, const Json& pair) {
    row.emplace_back(prefix + "low", pair.is_null() ? Cell("") : toCell(pair[0]));
    row.emplace_back(prefix + "high", pair.is_null() ? Cell("") : toCell(pair[1]));
}

class Flattener {
public:
    /// Adds the item as a row of the table `name`. Its nested rows repeat `keys`, which identify it.
    void addItem(const std::string& name, const Json& item, const Attributes& attributes, Row row, const Row& keys) {
        table(name);
        for (const Attribute& attribute : attributes) {
            const Json& value = member(item, attribute.key);
            if (attribute.type == ValueType::Range) {
                addRange(row, attribute.key + "_", value);
            } else if (attribute.type == ValueType::Group) {
                for (const Attribute& part : attribute.parts)
                    row.emplace_back(attribute.key + "_" + part.key, toCell(member(value, part.key)));
            } else {
                if (!attribute.isCompound()) row.emplace_back(attribute.key, toCell(value));
                if (value.is_structured()) addNested(name + "_" + attribute.key, value, attribute, keys);
            }
        }
        addRow(name, row);
    }

    Tables tables() const { return {tables_.begin(), tables_.end()}; }

private:
    void addNested(const std::string& name, const Json& value, const Attribute& attribute, const Row& keys) {
        double number = 0;
        for (const auto& entry : value.items()) {
            Row row = keys;
            ++number;
            if (attribute.type == ValueType::Records) {
                row.emplace_back(attribute.key + "_no", number);
                addItem(name, entry.value(), attribute.parts, row, row);
                continue;
            }
            if (value.is_object()) row.emplace_back("of", entry.key());
            if (attribute.type == ValueType::Series) row.emplace_back("period", number);
            if (entry.value().is_array())
                addRange(row, "", entry.value());
            else
                row.emplace_back("value", toCell(entry.value()));
            addRow(name, row);
        }
    }

    Table& table(const std::string& name) {
        const auto found = std::ranges::find(tables_, name, &Table::name);
        return found != tables_.end() ? *found : tables_.emplace_back(Table{name, name, {}});
    }

    void addRow(const std::string& name, const Row& row) {
        Table& target = table(name);
        target.rows.emplace_back();
        for (const auto& [key, cell] : row) {
            if (target.rows.size() == 1) target.columns.push_back({key, key});
            target.rows.back().push_back(cell);
        }
    }

    std::deque<Table> tables_;
};

}  // namespace

Tables caseTables(const Json& caseFile, const CaseSchema& schema) {
    Flattener flattener;
    flattener.addItem("case", caseFile, schema.top, {{"format", double{formatVersion}}, {"kind", schema.kind}}, {});
    for (const ItemKind& kind : schema.lists)
        for (const Json& item : member(caseFile, kind.list)) {
            Row keys;
            for (const char* key : {"id", "from", "to"})
                if (item.contains(key)) keys.emplace_back(key, textAt(item, key));
            flattener.addItem(kind.list, item, kind.attributes, {}, keys);
        }
    return flattener.tables();
}

}  // namespace crudeline
