#pragma once

#include <variant>

#include "common/table.h"
#include "field/replay/replay.h"
#include "refinery/replay/replay.h"

namespace crudeline {

/// The attribute tables for the file's `kind`. Throws InputError for another format or kind.
const CaseSchema& schemaOf(const Json& caseFile, const std::string& fileName);

/// Everything that keeps a case from being solved.
Problems findProblems(const Json& caseFile, const CaseSchema& schema);

/// The keys of a result that hold its plan. Null where it has none.
Json planIn(const Json& result);

/// A plan of either kind, replayed.
struct PlayedPlan {
    refinery::Replay schedule;
    field::Policy policy;
    field::Replay field;

    const Verdict& verdict() const { return field.scenarios.empty() ? schedule.verdict : field.verdict; }
};

/// A case of either kind that has passed every check: the one place where the two kinds meet.
class Study {
public:
    /// Throws InputError, which names `fileName`.
    Study(Json caseFile, const std::string& fileName);
    static Study open(const std::filesystem::path& path, Notes* notes = nullptr);

    const Json& file() const { return file_; }
    const CaseSchema& schema() const { return *schema_; }
    Units units() const { return Units::of(file_); }
    const refinery::Case* refinery() const { return std::get_if<refinery::Case>(&case_); }
    const field::Case* field() const { return std::get_if<field::Case>(&case_); }

    /// "schedule" or "plan".
    std::string planNoun() const;

    /// Whether users think of the objective's negative, the total cost.
    bool showsCost() const;

    /// Replays the plan in a result. Throws InputError where it cannot be read.
    PlayedPlan play(const Json& result) const;
    Verdict judge(const Json& result) const { return play(result).verdict(); }

    /// What was played, as the keys of a result. Transfers that could not be played are left out.
    Json planOf(const PlayedPlan& played) const;

    /// `findings` are the result's other keys. With `scenario`, tables that have rows for each hold that one alone.
    Tables tables(const PlayedPlan& played, const Json& findings, std::optional<int> scenario = {}) const;

private:
    Json file_;
    const CaseSchema* schema_;
    std::variant<refinery::Case, field::Case> case_;
};

}  // namespace crudeline
