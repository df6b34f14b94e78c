#pragma once

#include "study/study.h"

namespace crudeline {

/// Makes the changes that follow from an edit, by hand or by an import, with a note for each: series fit a new number
/// of periods, starting values give way to the user's own, and the kind of case does its part. Both cases must be well
/// formed.
void completeEdit(const Json& before, Json& after, Notes& notes, const StatedValues& stated = {});

}  // namespace crudeline
