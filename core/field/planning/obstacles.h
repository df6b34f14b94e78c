#pragma once

#include "field/case.h"

/// What keeps one investment from being made, whatever else is done. Each gives a clause, or nothing.
namespace crudeline::field {

std::string obstacleToOrdering(const Case& field, int platform);
std::string obstacleToDrilling(const Case& field, const Well& well);

/// Of a well that can be drilled, or already is.
std::string obstacleToFlowing(const Case& field, const Well& well);

/// `unlimited` where there is none.
int firstPeriodToOrder(const Case& field, int platform);
int firstPeriodToDrill(const Case& field, const Well& well);

}  // namespace crudeline::field
