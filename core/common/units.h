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

}  // namespace crudeline
