#pragma once

#include "field/case.h"

/// A concept is a choice of host and of where to drill first. Two concepts with similar values in the likeliest
/// scenario may adapt very differently, and annealing rarely moves from one to the other. So this many initial
/// annealing tasks are each restricted to a different concept.
namespace crudeline::field {

inline constexpr int surveyedConcepts = 3;

/// The first period in which survey task number `position` may use each well, and then each platform. Empty if the task
/// is unrestricted. `best` is the best policy so far, or null.
std::vector<int> surveyLimits(const Case& field, int position, const Json& best);
void imposeSurveyLimits(Case& field, const std::vector<int>& limits);

}  // namespace crudeline::field
