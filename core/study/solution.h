#pragma once

#include "study/result.h"
#include "study/sensitivity_record.h"

namespace crudeline {

/// A result with the case that it is replayed against.
struct Solution {
    std::shared_ptr<const Study> study;  ///< Null before the first solve.
    Result result;
    std::shared_ptr<const EvaluatedPlan> evaluated;  ///< Null while there is no plan.
};

/// A solution that is kept for comparison.
struct NamedSolution {
    std::string name;
    Solution solution;
};

/// The case without its saved results.
Json inputsOf(Json caseFile);

/// The case without all that cannot change a plan's worth: its name, layout, dates, saved and issued plans, the list of
/// what is assumed, and solver settings but those that bind a plan.
Json rulesOf(const Json& caseFile);

/// Of its rules. It is the same whatever the order of their keys and however their numbers are written.
std::string digestOf(const Json& caseFile);
/// The same for a file of this kind, whatever its format.
std::string digestOf(const Json& caseFile, const CaseKind& kind);

/// The solution with one row of its plan replaced, deleted by null `cells`, or added by a `row` past the last. Its
/// bound still holds. Throws InputError.
Solution withEditedRow(const Solution& solution, int scenario, int row, const Json& cells);

/// The solution's plan, following any renamed items, replayed against a changed case. Where that cannot be done, the
/// solution stays with its own case, and is only marked out of date.
Solution carriedOver(const Solution& solution, const Json& inputs);

/// The plan in a case file's `result`, replayed, and without any proof. Throws InputError.
Solution savedPlanOf(const Json& caseFile);

/// What a case file holds beside its present plan.
struct KeptResults {
    std::vector<NamedSolution> runs;
    std::optional<Sensitivity> sensitivity;
    /// What was saved but cannot be read against the case, under its keys. It is saved again as it came, until a new
    /// result takes its place.
    Json unfit = Json::object();
    /// These two are kept without being asked for, each with the case as it then was. They are saved among the runs.
    Solution previousSolve = {};
    Solution issued = {};
};

/// A case file with its results. Those without a plan are left out.
Json withSavedResults(Json inputs, const Solution& present, const KeptResults& kept);

struct SavedResults {
    Solution present;
    KeptResults kept;
};

/// Replays what a case file holds. There is a note for each result that no longer fits.
SavedResults readSavedResults(const Json& caseFile, Notes& notes);

}  // namespace crudeline
