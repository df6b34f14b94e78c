#include "study/study.h"

#include <fmt/format.h>

#include "field/planning/kind.h"
#include "refinery/planning/kind.h"
#include "schema/validation.h"
#include "study/migration.h"

namespace crudeline {

const std::vector<const CaseKind*>& caseKinds() {
    static const std::vector<const CaseKind*> kinds{&refinery::kind(), &field::kind()};
    return kinds;
}

const CaseKind& kindOf(const Json& caseFile, const std::string& fileName) {
    const auto format = numberAt(caseFile, "format");
    if (!format && !member(caseFile, "format").is_null())
        throw InputError(fileName + ": format must be a number, such as 2");
    if (!format) throw InputError(fileName + ": not a Crudeline case: it has no \"format\": 2");
    if (*format > formatVersion)
        throw InputError(fmt::format("{}: it has format {}, from a newer Crudeline; this one reads format {}", fileName,
                                     readable(*format), formatVersion));

    std::vector<std::string> names;
    for (const CaseKind* kind : caseKinds()) {
        if (names.emplace_back(kind->schema().kind) != textAt(caseFile, "kind")) continue;
        if (*format == formatVersion) return *kind;
        throw InputError(fmt::format("{}: there is no format {}", fileName, readable(*format)));
    }
    throw InputError(fmt::format("{}: kind must be \"{}\"", fileName, fmt::join(names, "\" or \"")));
}

const CaseSchema& schemaOf(const Json& caseFile, const std::string& fileName) {
    return kindOf(caseFile, fileName).schema();
}

Problems findProblems(const Json& caseFile, const CaseKind& kind) {
    if (Problems problems = checkAgainstSchema(caseFile, kind.schema()); !problems.empty()) return problems;
    return kind.checkConsistency(caseFile);
}

Study::Study(Json caseFile, const std::string& fileName) : kind_(&kindOf(caseFile, fileName)) {
    if (const Problems problems = findProblems(caseFile, *kind_); !problems.empty())
        throw InputError(fileName, problems);
    case_ = kind_->read(std::move(caseFile));
}

Study Study::open(const std::filesystem::path& path, Notes* notes) {
    return {readCaseFile(path, notes), path.string()};
}

Json Study::planIn(const Json& result) const {
    Json plan;
    for (const std::string& key : kind_->planFormat().keys)
        if (!member(result, key).is_null()) plan[key] = result[key];
    return plan;
}

}  // namespace crudeline
