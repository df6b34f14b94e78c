#pragma once

#include "common/units.h"
#include "kind/case_kind.h"

namespace crudeline {

const std::vector<const CaseKind*>& caseKinds();

/// Returns the kind of case that the file's `kind` names. Throws InputError for an unknown format or kind.
const CaseKind& kindOf(const Json& caseFile, const std::string& fileName);
const CaseSchema& schemaOf(const Json& caseFile, const std::string& fileName);

/// Everything that keeps a case from being solved.
Problems findProblems(const Json& caseFile, const CaseKind& kind);

/// A case of any kind that has passed every check. Copies are cheap.
class Study {
public:
    /// Throws InputError, which names `fileName`.
    Study(Json caseFile, const std::string& fileName);
    static Study open(const std::filesystem::path& path, Notes* notes = nullptr);

    const CaseKind& kind() const { return *kind_; }
    const CheckedCase& checked() const { return *case_; }
    const Json& file() const { return case_->file(); }
    const CaseSchema& schema() const { return kind_->schema(); }
    Units units() const { return Units::of(file()); }
    const std::string& planNoun() const { return kind_->planFormat().noun; }

    /// Returns the members of a result that hold its plan, or null if it has no plan.
    Json planIn(const Json& result) const;

    /// Evaluates the plan in a result. Throws InputError if the plan cannot be read.
    std::shared_ptr<const EvaluatedPlan> evaluate(const Json& result) const { return case_->evaluate(result); }
    Verdict judge(const Json& result) const { return evaluate(result)->verdict(); }

private:
    const CaseKind* kind_;
    std::shared_ptr<const CheckedCase> case_;
};

}  // namespace crudeline
