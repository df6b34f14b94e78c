#pragma once

#include <QString>

namespace crudeline::ui {

/// Implements `crudeline --report`. Writes the report for the plan in `resultPath`, or for the plan that is saved in
/// the case if that path is empty. Returns the exit status, and prints errors on standard error.
int writeReportOfFiles(const QString& reportPath, const QString& casePath, const QString& resultPath,
                       double hoursOfOrders);

}  // namespace crudeline::ui
