#pragma once

#include <optional>
#include <string>
#include <vector>

/// Writes a grid of cells as the programs of users do, with none of the product's own code.
namespace crudeline::test {

struct WrittenFormat {
    enum class Sections { One, DashForZero, Condition };

    bool isPercent = false;
    int thousands = 0;  ///< How many times the format divides by 1,000.
    std::string before = {};
    std::string after = {};
    Sections sections = Sections::One;
    bool isInherited = false;  ///< From a named style.
};

struct WrittenCell {
    std::string text = {};
    std::optional<double> number = {};
    WrittenFormat format = {};
};
using Grid = std::vector<std::vector<WrittenCell>>;

struct WrittenLocale {
    char separator;
    char decimalMark;
    std::string thousandsMark;
};

/// The number with all its digits, as it is typed in the locale.
std::string typedNumber(double number, const WrittenLocale& locale);

std::string xlsxOf(const Grid& grid);
std::string odsOf(const Grid& grid);
/// Each cell as it is shown.
std::string csvOf(const Grid& grid, const WrittenLocale& locale);

}  // namespace crudeline::test
