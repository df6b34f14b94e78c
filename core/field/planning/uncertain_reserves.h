#pragma once

#include <array>

#include "common/json.h"
#include "common/problems.h"

namespace crudeline::field {

/// A reservoir's recoverable oil in a low, a base and a high case.
struct ReserveCases {
    std::array<double, 3> volumes;
    std::array<double, 3> chances{0.3, 0.4, 0.3};  ///< Swanson's, for P90, P50 and P10.
    std::string revealedBy = {};  ///< An appraisal to add, beside the reservoir's producers. May be empty.
    double appraisalCost = 0;
};

/// Each of these needs only a well-formed case.

/// Its size or the end of its curve, whichever comes first. NaN where it has neither.
double statedReserves(const Json& reservoir);

/// The position of the first uncertainty that changes the reservoir's size or curve.
std::optional<int> uncertaintyOfReserves(const Json& caseFile, const std::string& reservoir);

/// The reservoir's recoverable oil in each outcome of that one.
std::vector<double> reservesByOutcome(const Json& caseFile, int reservoir, int uncertainty);

/// Adds an uncertainty that any of the reservoir's producers reveals, of those that are not yet open. Their type
/// curves, sizes, deliverabilities and productivity indices scale with the reserves. A reservoir without a size gets
/// that of the base case. Throws InputError.
void addUncertainReserves(Json& caseFile, int reservoir, const ReserveCases& cases);

/// A sentence for each reservoir whose wells cannot produce its highest reserves. None for a case with problems.
std::vector<std::string> shortfallsIn(const Json& caseFile);

}  // namespace crudeline::field
