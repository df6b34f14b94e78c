#pragma once

#include <QPainter>

#include "canvas/network_state.h"
#include "field/replay/replay.h"

/// What the canvas shows of a field.
namespace crudeline::ui {

void drawFieldShape(QPainter& painter, const std::string& list, double fill);
NetworkState fieldAtStart(const Json& caseFile);
NetworkState fieldAt(const field::Case& realisation, const field::ScenarioReplay& evaluated, int t);

}  // namespace crudeline::ui
