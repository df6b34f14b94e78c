#pragma once

#include "study/result.h"

/// A result in the user's words. The window and the command line say the same.
namespace crudeline {

/// An objective or a bound as the user thinks of it: a cost where the case has no margins.
std::string shownValue(const Study& study, double objective);

/// "Best so far: cost 273.1 · none can beat 268.0 · gap 1.9% · 4 s · all rules checked".
std::string headline(const Study& study, const Result& result);
/// The progress of a running solve, as a line for its log.
std::string progressLine(const Study& study, const Result& result);

/// Says that a plan was solved under a rule that has since been corrected. Empty for any other plan.
std::string describeSuperseded(const Study& study, const Result& result);

/// Sentences that follow the headline: why it stopped, conflicts, and the value of information.
std::vector<std::string> remarks(const Study& study, const Result& result);

/// How the plan differs from the issued one: a count, then the first changes. Empty where nothing is issued.
std::vector<std::string> changeLines(const Study& study, const EvaluatedPlan& evaluated);

}  // namespace crudeline
