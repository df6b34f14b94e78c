#pragma once

#include <string>

#include "common/json.h"

namespace crudeline {

/// The labels that a case gives its quantities. Any of them may be empty.
struct Units {
    std::string volume;
    std::string gas;
    std::string time;
    std::string money;
    std::string pressure;

    static Units of(const Json& caseFile);

    /// Fills in a pattern such as "money/(volume·time)". Empty where a label in it is.
    std::string label(const std::string& pattern) const;

    /// "Level (kbbl)", or "Level" without a label.
    std::string heading(const std::string& title, const std::string& pattern) const;
};

/// The size of a unit of volume, gas, time or pressure in m³, seconds or bar. Nothing for one that is not known, or
/// that is used in two senses, as Mbbl is.
std::optional<double> unitSize(const std::string& quantity, const std::string& label);

/// What turns a number in the unit `written`, such as "bbl/h", into one in the case's unit for `pattern`.
/// Throws InputError.
double conversionFactor(const std::string& written, const std::string& pattern, const Units& units);

}  // namespace crudeline
