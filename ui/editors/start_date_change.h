#pragma once

#include "document/document.h"

namespace crudeline::ui {

/// Changes the start date. Every time in a case counts from that date, so the user is first asked whether the case's
/// other dates should move with it, and may cancel.
void changeStartDate(Document& document, const Json& date, QWidget* parent);

}  // namespace crudeline::ui
