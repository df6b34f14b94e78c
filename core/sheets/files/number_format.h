#pragma once

#include <map>

#include "sheets/files/sheet.h"

namespace crudeline {

/// What a format code, such as `0.0%;(0.0%);"-"`, makes of a cell's number. Every reader of workbooks gives its formats
/// as such codes.
class NumberFormat {
public:
    explicit NumberFormat(std::string_view code = {});

    /// The number as it is shown, with all its digits, and the text beside it as its unit. A date is a count of days,
    /// from 1900 or from 1904.
    SheetCell show(double number, bool countsFrom1904 = false) const;
    bool showsTimes() const;

    struct Section {
        std::string letters = {};  ///< Those that stand for digits and for parts of a date.
        std::string before = {};   ///< Its own text.
        std::string after = {};
        bool isElapsed = false;       ///< Its hours run past 24.
        std::string comparison = {};  ///< Of its condition, such as "<=".
        double threshold = 0;
    };

private:
    const Section& sectionFor(double number) const;

    std::vector<Section> sections_;
};

/// The formats of a workbook's styles, which its cells name by position.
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
