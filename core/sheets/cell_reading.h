#pragma once

#include "common/indices.h"
#include "common/units.h"
#include "schema/attributes.h"
#include "sheets/answers.h"
#include "sheets/qualifiers.h"

namespace crudeline {

/// Turns cells, and what is typed, into the values of attributes. Each function throws an InputError with the cause
/// alone. `unit` is the one in the column's header, if any; a cell's own unit counts before it.
struct CellReader {
    Spelling spelling;
    Units units;
    std::optional<Calendar> calendar = {};
    std::optional<double> periodLength = {};
    Notes* notes = nullptr;
    Answers answers = {};
    std::string subject = {};                    ///< What questions and answers call the cell's column.
    bool writesMillionsAsMm = false;             ///< The table has MM$, so its M$ may be thousands.
    std::optional<double> specificGravity = {};  ///< Of the crude that the cell is about.
    double arpsExponent = 0;                     ///< Of the well that it is about.

    static CellReader of(const Json& caseFile, Spelling spelling, Notes* notes = nullptr);

    double number(const SheetCell& cell, const Attribute& attribute, const std::string& unit) const;
    /// The value of a property that has `ownUnit`.
    double quality(const SheetCell& cell, const std::string& unit, const std::string& ownUnit) const;
    /// A limit that is lifted gives `noLimitWords`.
    Json value(const SheetCell& cell, const Attribute& attribute, const std::string& unit) const;

    struct Periods {
        Span span;                          ///< Counted from 1. It may lie outside the plan.
        bool isByNumber;                    ///< Or else by the calendar.
        std::optional<double> partAt = {};  ///< For a day or a month within a period: its time.
        double partShare = 0;               ///< Of the period, for a month or a quarter.
    };
    /// Those that a period's number, a date or a year stands for. Where the column's `unit`, or else its `name`, is one
    /// of time, a number counts in that.
    Periods periods(const SheetCell& cell, const std::string& unit, const std::string& name = {}) const;
    /// The time of a cell that holds a date. `expected` says in a refusal what else it could have held.
    double timeOfDate(const SheetCell& cell, const std::string& unit, const char* expected) const;
    /// The times of a year, a quarter or a month, such as 2027, Q1 2027 or Jan-27. Nothing for any other cell.
    std::optional<Range> timesOfCalendar(const SheetCell& cell) const;

    /// Asks about the words that are not understood.
    Qualifiers understood(const std::string& written, const std::string& ownUnit) const;
    void note(const std::string& words) const;
};

/// Throws the InputError for a cell that is not what is expected.
[[noreturn]] void refuseCell(const SheetCell& cell, const char* expected);

struct Quantity {
    double amount;
    std::string unit;  ///< With its qualifiers.
};

/// Nothing where the cell holds no number, or a text with words that are neither understood nor `ownUnit`.
std::optional<Quantity> quantityIn(const SheetCell& cell, char decimalPoint, const std::string& ownUnit = {});

/// In unit_reading.cpp: the quantity in the case's unit. `scale` is that of its cell.
double inOwnUnit(const Quantity& quantity, double scale, const std::string& ofHeader, const Attribute& attribute,
                 const CellReader& reader);

/// In date_reading.cpp.
Date dateIn(const SheetCell& cell, DayOrder order, const char* expected);
double periodNamed(const SheetCell& cell, const Attribute& attribute, const CellReader& reader);

/// A cell as a name or a text. Throws InputError for one that holds a fault.
std::string nameIn(const SheetCell& cell);

/// Whether the cell says "no limit", in any letter case.
bool saysNoLimit(const SheetCell& cell);

/// The year that a cell holds, if it holds nothing else.
std::optional<int> yearIn(const SheetCell& cell);

/// Whether a property that is stated at this temperature is the one that has `ownUnit`.
bool isAtOwnTemperature(const Qualifiers& written, const std::string& ownUnit);

/// The unit in which a case states this property, with the temperature that its name gives.
std::string unitOfProperty(const Json& caseFile, const std::string& id);

}  // namespace crudeline
