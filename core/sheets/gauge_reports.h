#pragma once

#include "sheets/answers.h"

namespace crudeline {

/// A tank that has exactly one row in a table of levels, and the grade that this row names.
struct GaugedTank {
    std::string id;
    Json contents;  ///< The contents before the import.
    std::string grade;
    bool isCrude;        ///< Whether the case has a crude of that name.
    bool listsContents;  ///< Whether the header says "crude" and not "grade" or "product".
    bool listsBlends;    ///< Whether another tank has several rows.
};

/// Whether the grade is only the tank's label, so that the tank keeps its blend. Asks the user if that is unclear.
bool keepsItsBlend(const GaugedTank& tank, const Answers& answers, const std::string& subject);

}  // namespace crudeline
