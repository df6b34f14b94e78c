#pragma once

#include "schema/attributes.h"

/// How a case lies in flat tables: one for its own values, one for each list, and one for each nested list.
/// Both the export and the import follow these shapes, which come from the attribute tables.
namespace crudeline {

struct ShapeColumn {
    enum class Role {
        Owner,     ///< The id, or an end of the pipe, that the row is about.
        Position,  ///< Which entry of the list `attribute`, counted from 1.
        Of,        ///< Which crude or property.
        Value,
        Total,   ///< The sum of the values by id. Only read: it scales them.
        Period,  ///< Which period, date or year the row's series are about.
        Grade,   ///< What a tank is said to hold, beside its level. Only read.
        PipeTo,  ///< The item that the row's has a pipe to. Only read.
    };

    std::string key;
    Role role;
    const Attribute* attribute;
    std::vector<std::string> otherNames = {};
    const Attribute* within = nullptr;  ///< The group that the value belongs to, or the list that it adds a record to.
    int side = -1;                      ///< Of a range.
    std::string id = {};                ///< For a column that is headed by a crude or a property.
    bool isNew = false;                 ///< The case does not have that property yet.

    /// Whether its cells are numbers that may have a unit.
    bool holdsQuantities() const { return (role == Role::Value || role == Role::Total) && attribute->isNumeric(); }
    bool isRecordPart() const { return within != nullptr && within->type == ValueType::Records; }
};

struct TableShape {
    std::string name;
    const ItemKind* kind;                ///< Null for the case itself.
    std::vector<const Attribute*> path;  ///< From an item down to the nested list that the rows are entries of.
    std::vector<ShapeColumn> columns = {};

    /// Whether its rows are plain values, and not items or records.
    bool holdsValues() const { return !path.empty() && path.back()->type != ValueType::Records; }
    /// Whether they are points of a curve in time, which mean nothing without all their figures.
    bool holdsForecasts() const { return !path.empty() && isForecast(*path.back()); }
    static bool isForecast(const Attribute& list);
};

/// The case's own table comes first, and each table before those nested in it.
std::vector<TableShape> shapesOf(const CaseSchema& schema);

/// Stands for a list that is there but empty, and for an open side of a range.
inline constexpr const char* emptyMark = "none";

/// Tables that no attribute describes.
inline constexpr const char* layoutTable = "layout";
inline constexpr const char* savedResultsTable = "saved_results";

/// "Rate min", "Lowest rate" and so on, for the low side (0) or the high side of a range with these names.
std::vector<std::string> withSideWords(const std::vector<std::string>& names, int side, bool isSpanOfTime);

/// A name without letter case, spaces and punctuation. % and $ stay, because they are units.
std::string simplified(const std::string& name);

}  // namespace crudeline
