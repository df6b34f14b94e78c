#pragma once

#include "report/reporting.h"

namespace crudeline::ui {

/// Writes a field's decision paper. The first page has the recommendation and the summary. The assumptions, the
/// decision tree, the profiles, the sensitivities and the other concepts follow.
void fillDecisionPaper(Report& report, const ReportRequest& request);

}  // namespace crudeline::ui
