#pragma once

#include "schema/rule_keys.h"

namespace crudeline::refinery {

RuleKeys sequenceKeys();

}  // namespace crudeline::refinery
