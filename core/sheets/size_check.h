#pragma once

#include "sheets/answers.h"

namespace crudeline {

/// A value that has been read, with what it is held against.
struct CheckedSize {
    double value;
    std::optional<Range> plausible;
    std::optional<double> former;  ///< The value that it replaces.
    std::string unit;              ///< The case's.
    std::string column;            ///< As a subject of answers.
    std::string cell;              ///< Likewise. Empty where it is the only one of its column.
};

/// The value, in the scale that the user has given it. It asks about one that is not plausible, or that is about 100 or
/// 1,000 times the former or as many times smaller.
double checkedSize(const CheckedSize& size, const ImportOptions& options, Notes& notes);

}  // namespace crudeline
