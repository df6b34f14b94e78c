#pragma once

#include "document/document.h"

namespace crudeline::ui {

/// Every time in a case counts from its start date. So this asks whether its dates are to move with a new one, and then
/// makes the edit, or none.
void changeStartDate(Document& document, const Json& date, QWidget* parent);

}  // namespace crudeline::ui
