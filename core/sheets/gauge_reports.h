#pragma once

#include "sheets/answers.h"

namespace crudeline {

/// The only row of a tank in a table of levels, with the grade that it names.
struct GaugedTank {
    std::string id;
    Json contents;  ///< Before the import.
    std::string grade;
    bool isCrude;        ///< Whether the case has a crude of that name.
    bool listsContents;  ///< Whether the header says "crude" and not "grade" or "product".
    bool listsBlends;    ///< Whether another tank has several rows.
};

/// Whether the grade is only the tank's label, so that its blend stays. Where that is in doubt, it asks.
bool keepsItsBlend(const GaugedTank& tank, const Answers& answers, const std::string& subject);

}  // namespace crudeline
