#pragma once

#include "study/study.h"

namespace crudeline {

enum class Status { Optimal, Feasible, Infeasible, NoSolution };
enum class StopReason { Gap, NoProgress, TimeLimit, WorkLimit, Cancelled, SolverFailure };

std::string nameOf(Status status);
std::string nameOf(StopReason reason);

struct ProgressPoint {
    double seconds;
    double objective;          ///< Minus infinity before the first plan.
    double bound;              ///< Infinity before the first bound.
    std::string foundBy = {};  ///< The subsolver that made this step.
};

/// The progress of a solve, or how it ended. A plan from a solve has passed the replay. If the plan or its case was
/// edited afterwards, the plan may break rules, and `verdict` lists them.
struct Result {
    Status status = Status::NoSolution;
    std::optional<StopReason> stoppedBy;  ///< Empty while the solve runs.
    std::shared_ptr<const Json> plan;     ///< Shared, because a result is copied at every step of progress.
    Verdict verdict;
    double bound = infinity;
    double seconds = 0;
    double work = 0;  ///< In the units of a work limit.
    std::vector<ProgressPoint> history;
    Findings findings;
    std::string failure;  ///< What went wrong, if a solver failed.
    std::string refusal;  ///< Set if the method cannot solve the case.
    /// These two count the solvers' faults that the replay caught.
    int rejectedPlans = 0;
    int withdrawnBounds = 0;
    bool wasEdited = false;
    bool isOutOfDate = false;  ///< The case has changed since the solve, so nothing that it proved holds.
    /// The keys of the result file that were proven under a rule that has since been corrected. They are kept as a
    /// record.
    std::shared_ptr<const Json> superseded;

    bool fitsCase = true;  ///< False if the plan cannot be replayed against the present case.

    double objective() const { return plan ? verdict.objective() : -infinity; }
};

/// The result file.
Json toJson(const Result& result, const Study& study);

/// Whether a solve has ended without a plan and without a proof that there is none.
bool maySearchOn(const Result& result);

/// The names of all tables that a result of any kind may have.
std::vector<std::string> resultTableNames();

/// What a result file says of its solve. The plan, the verdict and the status are left for a replay to fill in.
Result readResult(const Json& file);

}  // namespace crudeline
