#pragma once

#include "common/json.h"

/// Fiscal terms to start from. They are illustrations, not the law of any country.
namespace crudeline::field {

struct FiscalPreset {
    const char* title;
    const char* detail;
    const char* terms;  ///< The JSON of `taxes` and `sharing`, with depreciation in years.
};

const std::vector<FiscalPreset>& fiscalPresets();

/// Replaces the case's taxes and contract with the preset's. The file may have problems.
void applyPreset(Json& caseFile, const FiscalPreset& preset);

}  // namespace crudeline::field
