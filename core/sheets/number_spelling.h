#pragma once

#include <array>

#include "sheets/files/sheet.h"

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
    void look(const SheetCell& cell);
    /// What the clues agree on, and where they are silent or disagree, `otherwise`.
    Spelling spelling(Spelling otherwise) const;

private:
    std::array<bool, 2> marks_{};   ///< A decimal point, a decimal comma.
    std::array<bool, 2> orders_{};  ///< The day first, the month first.
};

/// Takes either decimal mark, and thousands separators. Nothing where the text is no number.
/// Throws InputError for one such as 1,250 where the decimal mark is not known.
std::optional<double> readNumber(const std::string& text, char decimalPoint);

struct WrittenNumber {
    std::string digits;  ///< With its sign and its separators.
    std::string unit;    ///< Whatever stands around them.
};

/// The parts of "1,250 bbl", "$45M" or "10%". Nothing where it holds no number.
std::optional<WrittenNumber> splitNumber(const std::string& text);

/// Of a duration such as 8:30.
std::optional<double> hoursIn(const std::string& text);

}  // namespace crudeline
