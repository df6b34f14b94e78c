#pragma once

#include "study/study.h"

namespace crudeline {

/// Makes the changes that follow from an edit or an import, with a note for each. Series are resized to a new number of
/// periods, assumed values give way to the user's own, and the kind of case adds its own changes. Both cases must be
/// well formed.
void completeEdit(const Json& before, Json& after, Notes& notes, const StatedValues& stated = {});

}  // namespace crudeline
