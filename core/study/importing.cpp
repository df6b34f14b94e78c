#include "study/importing.h"

#include "common/indices.h"
#include "schema/validation.h"
#include "study/editing.h"

namespace crudeline {

Json withImportedTables(const Json& caseFile, const std::vector<Sheet>& sheets, const ImportOptions& options,
                        Notes& notes) {
    const CaseKind& kind = kindOf(caseFile, "the case");
    Json imported = caseFile;
    const StatedValues stated = enterTables(imported, kind.schema(), sheets, options, notes);
    kind.completeImport(caseFile, imported, stated, notes);
    if (malformedIn(checkAgainstSchema(imported, kind.schema())).empty())
        completeEdit(caseFile, imported, notes, stated);
    return imported;
}

void requireNoFaults(const Json& caseFile, const std::string& fileName, Notes& notes, const Problems& before) {
    Problems faults;
    Notes omissions;
    for (const Problem& problem : findProblems(caseFile, kindOf(caseFile, fileName)))
        if (problem.isOmission || std::ranges::count(before, problem.message, &Problem::message) > 0)
            omissions.push_back("To mend before a solve: " + problem.message + ".");
        else
            faults.push_back(problem);
    if (!faults.empty()) throw InputError(fileName, faults);
    notes.insert(notes.end(), omissions.begin(), omissions.end());
}

}  // namespace crudeline
