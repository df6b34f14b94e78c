#pragma once

#include "sheets/answers.h"

namespace crudeline {

/// An imported value, with the data for checking its magnitude.
struct MagnitudeCheck {
    double value;
    std::optional<Range> plausible;
    std::optional<double> former;  ///< The value that it replaces.
    std::string unit;              ///< The case's unit for the value.
    std::string column;            ///< The subject of an answer for the whole column.
    std::string cell;              ///< The subject of an answer for this cell. Empty if the column has no other cell.
};

/// Returns the value, rescaled if the user has said so. Asks about a value that is implausible, or that differs from
/// the former value by a factor of about 100 or 1,000.
double checkedMagnitude(const MagnitudeCheck& size, const ImportOptions& options, Notes& notes);

}  // namespace crudeline
