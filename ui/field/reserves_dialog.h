#pragma once

#include "document/document.h"

namespace crudeline::ui {

/// Asks for a reservoir's low, base and high reserves, and adds an uncertainty for them. If the reservoir already has
/// one, selects it instead.
void askForUncertainReserves(Document& document, int reservoir, QWidget* parent);

}  // namespace crudeline::ui
