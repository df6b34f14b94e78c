#include "study/editing.h"

#include "schema/assumed_values.h"
#include "schema/case_editing.h"

namespace crudeline {

void completeEdit(const Json& before, Json& after, Notes& notes, const StatedValues& stated) {
    const CaseKind& kind = kindOf(before, "the case");
    if (const std::optional<double> periods = numberAt(before, "periods"))
        fitSeries(after, kind.schema(), static_cast<int>(std::clamp(*periods, 0.0, 1e6)), notes);
    settleAssumed(after, kind.schema(), stated, notes);
    kind.completeEdit(before, after, stated, notes);
}

}  // namespace crudeline
