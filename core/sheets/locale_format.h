#pragma once

#include <array>

#include "sheets/files/sheet.h"

namespace crudeline {

/// How a file writes numbers and dates, as far as is known.
struct LocaleFormat {
    char decimalPoint = 0;
    DayOrder dayOrder = DayOrder::Unknown;

    /// Returns a copy whose unknown parts are taken from `other`.
    LocaleFormat orElse(LocaleFormat other) const;
};

/// Infers the decimal mark and the date order from unambiguous cells, so that ambiguous cells can be read.
class LocaleDetector {
public:
    void look(const SheetCell& cell);
    /// Returns the format that the clues agree on. Where they are missing or disagree, `otherwise` is used.
    LocaleFormat spelling(LocaleFormat otherwise) const;

private:
    std::array<bool, 2> marks_{};   ///< Whether a decimal point, and a decimal comma, was seen.
    std::array<bool, 2> orders_{};  ///< Whether a day-first date, and a month-first date, was seen.
};

/// Parses a number with either decimal mark and with thousands separators. Returns nullopt if the text is not a number.
/// Throws InputError for an ambiguous number such as 1,250 if the decimal mark is not known.
std::optional<double> readNumber(const std::string& text, char decimalPoint);

struct WrittenNumber {
    std::string digits;  ///< Includes the sign and the separators.
    std::string unit;    ///< Any text before or after the digits.
};

/// Splits a text such as "1,250 bbl", "$45M" or "10%". Returns nullopt if it holds no number.
std::optional<WrittenNumber> splitNumber(const std::string& text);

/// Converts a duration such as 8:30 to hours.
std::optional<double> hoursIn(const std::string& text);

}  // namespace crudeline
