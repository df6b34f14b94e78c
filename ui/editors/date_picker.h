#pragma once

#include <QLineEdit>
#include <functional>

#include "common/calendar.h"

namespace crudeline::ui {

/// Adds a button to the field that opens a calendar with a clock, at the date that `proposal` gives. Alt+Down opens it
/// too. The picked date becomes the field's text, and then `onPicked` is called.
QAction* addDatePicker(QLineEdit& field, const std::function<Date()>& proposal,
                       const std::function<void()>& onPicked = {});

}  // namespace crudeline::ui
