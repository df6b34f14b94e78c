#pragma once

#include "common/json.h"
#include "schema/attributes.h"

namespace crudeline {

/// New units, each as a multiple of the case's own.
struct UnitSizes {
    double volume = 1;
    double gas = 1;
    double time = 1;
    double money = 1;
    double pressure = 1;

    /// Of a pattern such as "money/(volume·time)". Throws std::logic_error for a quantity that is not one of the five.
    double sizeOf(std::string_view pattern) const;
};

/// The same case in other units, by the unit that each attribute states. Its labels and saved results are left out.
Json inUnits(const Json& caseFile, const CaseSchema& schema, const UnitSizes& units);

}  // namespace crudeline
