#pragma once

#include <map>

#include "sheets/files/sheet.h"

namespace crudeline {

/// What a workbook's format makes of a cell's number.
struct NumberFormat {
    enum class Shows {
        Number,
        Nothing,
        Date,
        Year,
        TimeOfDay,  ///< It hides whole days.
        Duration,
    };

    Shows shows = Shows::Number;
    double factor = 1;  ///< 100 for a percentage, and 0.001 where it shows thousands.
    std::string before = {};
    std::string after = {};
    int leastDigits = 0;  ///< Of a whole number, as in 007.

    /// One of those that have only a number in a file.
    static NumberFormat builtIn(int id);
    static NumberFormat ofCode(std::string_view code);

    /// A date is a count of days, from 1900 or from 1904.
    SheetCell show(double number, bool countsFrom1904) const;
};

/// The formats of a workbook's styles, which its cells name by position.
class CellStyles {
public:
    void defineFormat(int id, std::string_view code) { formats_[id] = NumberFormat::ofCode(code); }
    void addStyle(int format) { styles_.push_back(format); }
    void countDaysFrom1904() { countsFrom1904_ = true; }

    SheetCell show(double number, size_t style) const;

private:
    std::map<int, NumberFormat> formats_;
    std::vector<int> styles_;
    bool countsFrom1904_ = false;
};

}  // namespace crudeline
