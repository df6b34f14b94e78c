#pragma once

#include <array>

#include "common/json.h"
#include "common/problems.h"

namespace crudeline::field {

/// A reservoir's recoverable oil in a low, a base and a high case.
struct ReserveCases {
    std::array<double, 3> volumes;
    std::array<double, 3> chances{0.3, 0.4, 0.3};  ///< Swanson's weights for P90, P50 and P10.
    /// The name of an appraisal to add, which reveals the reserves as the producers do. May be empty.
    std::string revealedBy = {};
    double appraisalCost = 0;
};

/// The functions below need only a well-formed case.

/// Returns the reservoir's size or the end of its curve, whichever is less. Returns NaN if it has neither.
double statedReserves(const Json& reservoir);

/// The position of the first uncertainty that changes the reservoir's size or curve.
std::optional<int> uncertaintyOfReserves(const Json& caseFile, const std::string& reservoir);

/// Returns the reservoir's recoverable oil in each outcome of this uncertainty.
std::vector<double> reservesByOutcome(const Json& caseFile, int reservoir, int uncertainty);

/// Adds an uncertainty on the reserves, which any producer of the reservoir that is not yet open reveals. The type
/// curves, sizes, deliverabilities and productivity indices of those producers scale with the reserves. A reservoir
/// without a size gets the size of the base case. Throws InputError.
void addUncertainReserves(Json& caseFile, int reservoir, const ReserveCases& cases);

/// Returns a sentence for each reservoir whose wells cannot produce its highest reserves. Returns none if the case has
/// problems.
std::vector<std::string> shortfallsIn(const Json& caseFile);

}  // namespace crudeline::field
