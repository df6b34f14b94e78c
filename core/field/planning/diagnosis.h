#pragma once

#include "field/case.h"
#include "kind/findings.h"

/// What can be told of a field without solving it.
namespace crudeline::field {

/// What is valid, but surely not meant. Needs a file without problems.
Problems findWarnings(const Json& caseFile);

/// Why a field has no plan. Without locks it always has one, which is to build nothing.
std::vector<Conflict> conflictsOfLocks(const Case& field);

/// Why a plan that builds and produces nothing is the best one found.
std::string whyNothingPays(const Case& field);

}  // namespace crudeline::field
