#pragma once

#include "kind/kind_view.h"

namespace crudeline::ui {

const KindView& refineryView();

}  // namespace crudeline::ui
