#pragma once

#include "common/indices.h"
#include "common/units.h"
#include "schema/attributes.h"
#include "sheets/number_spelling.h"

namespace crudeline {

/// Turns cells, and what is typed, into the values of attributes. Each function throws an InputError with the cause
/// alone. `unit` is the one in the column's header, if any; a cell's own unit counts before it.
struct CellReader {
    Spelling spelling;
    Units units;
    std::optional<Calendar> calendar = {};
    std::optional<double> periodLength = {};
    Notes* notes = nullptr;

    static CellReader of(const Json& caseFile, Spelling spelling, Notes* notes = nullptr);

    double number(const SheetCell& cell, const Attribute& attribute, const std::string& unit) const;
    /// The value of a property that has `ownUnit`.
    double quality(const SheetCell& cell, const std::string& unit, const std::string& ownUnit) const;
    /// A limit that is lifted gives `noLimitWords`.
    Json value(const SheetCell& cell, const Attribute& attribute, const std::string& unit) const;

    struct Periods {
        Span span;        ///< Counted from 1. It may lie outside the plan.
        bool isByNumber;  ///< Or else by the calendar.
    };
    /// Those that a period's number, a date or a year stands for. With a `unit` of time, a number counts in that.
    Periods periods(const SheetCell& cell, const std::string& unit) const;
};

/// A cell as a name or a text. Throws InputError for one that holds a fault.
std::string nameIn(const SheetCell& cell);

/// Whether the cell says "no limit", in any letter case.
bool saysNoLimit(const SheetCell& cell);

/// The year that a cell holds, if it holds nothing else.
std::optional<int> yearIn(const SheetCell& cell);

/// The unit in which a case states this property.
std::string unitOfProperty(const Json& caseFile, const std::string& id);

}  // namespace crudeline
