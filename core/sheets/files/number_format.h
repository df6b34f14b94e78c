#pragma once

#include <map>

#include "sheets/files/sheet.h"

namespace crudeline {

/// Applies a format code, such as `0.0%;(0.0%);"-"`, to a cell's number. Every workbook reader converts its formats to
/// such codes.
class NumberFormat {
public:
    explicit NumberFormat(std::string_view code = {});

    /// Returns the number as the spreadsheet shows it, but unrounded. Literal text in the format becomes the unit. A
    /// date is stored as a count of days from 1900 or from 1904.
    SheetCell show(double number, bool countsFrom1904 = false) const;
    bool showsTimes() const;

    struct Section {
        std::string letters = {};  ///< The placeholders for digits and for parts of a date.
        std::string before = {};   ///< The literal text before the number.
        std::string after = {};
        bool isElapsed = false;       ///< The section shows elapsed time, so hours may exceed 24.
        std::string comparison = {};  ///< The operator of the section's condition, such as "<=".
        double threshold = 0;
    };

private:
    const Section& sectionFor(double number) const;

    std::vector<Section> sections_;
};

/// The number formats of a workbook's styles. Cells refer to a style by its index.
class CellStyles {
public:
    void defineFormat(int id, std::string_view code) { formats_[id] = NumberFormat(code); }
    void addStyle(int format);
    void countDaysFrom1904() { countsFrom1904_ = true; }

    SheetCell show(double number, size_t style) const;

private:
    std::map<int, NumberFormat> formats_;
    std::vector<int> styles_;
    bool countsFrom1904_ = false;
};

}  // namespace crudeline
