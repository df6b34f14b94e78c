#pragma once

#include <map>

#include "common/table.h"
#include "kind/findings.h"
#include "kind/plan_row.h"
#include "schema/case_values.h"

/// All that a kind of case offers to the rest of the program. Each kind implements it once, in its planning/kind.cpp.
namespace crudeline {

/// What a plan does with each pipe, well or platform, in words.
using Uses = std::map<std::string, std::vector<std::string>>;

/// By list, then by the old id.
using NewNames = std::map<std::string, std::map<std::string, std::string>>;

struct RolledCase {
    Json file;
    double elapsed;    ///< In the case's unit of time.
    std::string when;  ///< "day 3", or "period 2".
};

struct ChangeInWords {
    std::string sentence;
    bool isSlight = false;  ///< Too small for anybody to act on.
    std::string reason = {};
};

/// A ship that is still to come.
struct Arrival {
    std::string id;
    Json::json_pointer place;  ///< Of its time in the case file.
};

/// A plan, replayed against its case.
class EvaluatedPlan {
public:
    virtual ~EvaluatedPlan() = default;

    virtual const Verdict& verdict() const = 0;

    /// What was played, as the keys of a result. Rows that could not be played are left out.
    virtual Json toJson() const = 0;
    /// The keys of a result that repeat figures of the replay.
    virtual Json statedFigures() const { return Json::object(); }

    /// With `scenario`, tables that have rows for each hold that one alone.
    virtual Tables tables(const Findings& findings, std::optional<int> scenario) const = 0;
    /// Where the kind has one: a row for each figure, with its `item`, `value`, `before_tax`, `unit` and `note`.
    virtual std::optional<Table> summary(const Findings& /*findings*/) const { return std::nullopt; }
    virtual Uses uses() const = 0;
    /// The one whose value is reached with a chance of 50%.
    virtual int middleScenario() const { return 0; }
    /// To the issued plan, in order of time.
    virtual std::vector<ChangeInWords> changes() const = 0;
    /// The plan as the entries of a case's `issued`.
    virtual Json asIssued() const = 0;

    virtual PlanRows rows(int scenario) const = 0;
    /// The cells of a likely row for the item with this id, at this time. Throws InputError where there is none.
    virtual Json newRow(int scenario, const std::string& id, double time) const = 0;
    /// The plan with one row replaced, deleted by null `cells`, or added by a `row` past the last. Throws InputError.
    virtual Json withRow(int scenario, int row, const Json& cells) const = 0;

    /// Locks the case to what the plan does before this time, and allows nothing else there.
    virtual void freezeBefore(Json& caseFile, int scenario, double time) const = 0;
    /// The case that starts from the replayed state at this time, with the rest of the plan as its `result`.
    /// Throws InputError for a time outside the plan.
    virtual RolledCase startingAt(int scenario, double time) const = 0;
};

/// A case that has passed every check.
class CheckedCase : public std::enable_shared_from_this<CheckedCase> {
public:
    explicit CheckedCase(Json caseFile) : file_(std::move(caseFile)) {}
    virtual ~CheckedCase() = default;

    const Json& file() const { return file_; }

    /// What users call the objective, such as "net margin" or "NPV".
    virtual std::string measure() const = 0;
    /// Whether they think of its negative, the total cost.
    virtual bool showsCost() const { return false; }
    /// The findings that only this kind has, in sentences.
    virtual std::vector<std::string> explain(const Findings& /*findings*/) const { return {}; }

    /// What a user would ask about a solve's plan, such as why it builds nothing.
    virtual std::vector<std::string> remarksOn(const Json& plan) const = 0;
    /// Sentences on the defaults that may be why there is no plan.
    virtual std::vector<std::string> remarksWithoutPlan() const { return {}; }

    virtual std::vector<Arrival> arrivalsAhead() const { return {}; }
    /// The case up to the end of its issued plan, with that as its `result`. Null where `issued` is not a whole plan.
    virtual Json withIssuedPlan() const { return nullptr; }

    virtual int scenarioCount() const { return 1; }
    /// Empty where nothing is uncertain.
    virtual std::string describeScenario(int /*scenario*/) const { return {}; }
    virtual double probabilityOf(int /*scenario*/) const { return 1; }

    /// Replays the plan in a result. Throws InputError where it cannot be read.
    virtual std::shared_ptr<const EvaluatedPlan> evaluate(const Json& result) const = 0;

private:
    Json file_;
};

struct PlanFormat {
    std::string noun;               ///< "schedule" or "plan".
    std::vector<std::string> keys;  ///< Those of a result that hold the plan.
    Attributes columns;             ///< Of its rows.
    std::string frozenKey;          ///< The key of a case that freezes the plan's start.
    std::string emptyPlan;          ///< The JSON of a result that does nothing.
    std::string horizonKey;         ///< The key of a case that holds the plan's length.
    double firstInstant = 0;        ///< Times count from 0, and periods from 1.
};

class CaseKind {
public:
    virtual ~CaseKind() = default;

    virtual const CaseSchema& schema() const = 0;
    virtual const PlanFormat& planFormat() const = 0;

    /// What the attribute tables cannot tell. Needs a file that has passed them.
    virtual Problems checkConsistency(const Json& caseFile) const = 0;
    /// What is valid, but surely not meant. Needs a file without problems.
    virtual Problems findWarnings(const Json& caseFile) const = 0;
    /// Adds what follows from the values that an import has stated, and says so.
    virtual void completeImport(const Json& /*before*/, Json& /*after*/, const StatedValues& /*stated*/,
                                Notes& /*notes*/) const {}
    /// The same for any edit, by hand or by an import. Only an import has `stated` values.
    virtual void completeEdit(const Json& /*before*/, Json& /*after*/, const StatedValues& /*stated*/,
                              Notes& /*notes*/) const {}
    /// The case without the problems and slips that are mendable. There is a note for each thing that it changes.
    virtual Json mended(Json caseFile, Notes& /*notes*/) const { return caseFile; }
    /// The case, and the plan in its `result`, with another length. Needs a file without problems. Throws InputError.
    virtual Json withHorizon(Json caseFile, double length, Notes& notes) const = 0;
    /// The case and its `result` up to this time, for reckoning only: limits on totals and on the end stay as they are.
    /// Null where a plan cannot be cut short.
    virtual Json cutShort(const Json& /*caseFile*/, double /*length*/) const { return nullptr; }
    /// Needs a file without problems.
    virtual std::shared_ptr<const CheckedCase> read(Json caseFile) const = 0;

    /// The solver settings that change which plans are valid.
    virtual Json bindingSettings(const Json& /*caseFile*/) const { return Json::object(); }
    virtual Json withNewNames(Json plan, const NewNames& names) const = 0;
};

}  // namespace crudeline
