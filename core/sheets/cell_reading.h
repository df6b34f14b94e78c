#pragma once

#include "common/table.h"
#include "common/units.h"
#include "schema/attributes.h"

namespace crudeline {

/// How a file writes numbers and dates, as far as is known.
struct Spelling {
    char decimalPoint = 0;
    DayOrder dayOrder = DayOrder::Unknown;

    /// With what is not known taken from `other`.
    Spelling orElse(Spelling other) const;
};

/// Gathers what the cells that can be read in only one way say about the others.
class SpellingClues {
public:
    void look(const Cell& cell);
    /// What the clues agree on, and where they are silent or disagree, `otherwise`.
    Spelling spelling(Spelling otherwise) const;

private:
    std::array<bool, 2> marks_{};   ///< A decimal point, a decimal comma.
    std::array<bool, 2> orders_{};  ///< The day first, the month first.
};

/// Takes either decimal mark, and thousands separators. Nothing where the text is no number.
/// Throws InputError for one such as 1,250 where the decimal mark is not known.
std::optional<double> readNumber(const std::string& text, char decimalPoint);

/// Turns cells into the values of attributes. Each function throws an InputError with the cause alone.
struct CellReader {
    Spelling spelling;
    Units units;
    std::optional<Calendar> calendar;

    /// `unit` is the one in the column's header, if any.
    double number(const Cell& cell, const Attribute& attribute, const std::string& unit) const;
    /// The value of a property that has `ownUnit`. Only percentages and ppm are converted.
    double quality(const Cell& cell, const std::string& unit, const std::string& ownUnit) const;
    Json value(const Cell& cell, const Attribute& attribute, const std::string& unit) const;
};

/// A cell as a name or a text.
std::string textIn(const Cell& cell);

}  // namespace crudeline
