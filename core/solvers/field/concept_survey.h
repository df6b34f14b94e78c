#pragma once

#include "field/case.h"

/// A concept is a choice of host, and of where to drill first. Two that are close in the likeliest scenario may adapt
/// very differently, and annealing hardly gets from one to the other. So the first runs are each kept from another.
namespace crudeline::field {

inline constexpr int surveyedConcepts = 3;

/// By well, then by platform: the first period in which that run may use it. Empty where it is free. `best` is the best
/// policy so far, or null.
std::vector<int> surveyLimits(const Case& field, int position, const Json& best);
void imposeSurveyLimits(Case& field, const std::vector<int>& limits);

}  // namespace crudeline::field
