#pragma once

#include "report/reporting.h"

namespace crudeline::ui {

/// Writes the shifts' orders first, and then the whole schedule.
void fillScheduleReport(Report& report, const ReportRequest& request);

}  // namespace crudeline::ui
