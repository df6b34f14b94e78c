#pragma once

#include <variant>

#include "common/table.h"
#include "field/case.h"
#include "refinery/case.h"

namespace crudeline {

/// The attribute tables for the file's `kind`. Throws InputError for another format or kind.
const CaseSchema& schemaOf(const Json& caseFile, const std::string& fileName);

/// Everything that keeps a case from being solved.
Problems findProblems(const Json& caseFile, const CaseSchema& schema);

/// A case of either kind that has passed every check: the one place where the two kinds meet.
class Study {
public:
    /// Throws InputError, which names `fileName`.
    Study(Json caseFile, const std::string& fileName);
    static Study open(const std::filesystem::path& path);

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
    Verdict judge(const Json& result) const;
    Tables tables(const Json& result) const;

private:
    Json file_;
    const CaseSchema* schema_;
    std::variant<refinery::Case, field::Case> case_;
};

}  // namespace crudeline
