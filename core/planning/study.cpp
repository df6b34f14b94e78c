#include "planning/study.h"

#include <fmt/format.h>

#include "common/validation.h"
#include "field/schema.h"
#include "field/tables.h"
#include "field/worth.h"
#include "refinery/schema.h"
#include "refinery/tables.h"

namespace crudeline {

const CaseSchema& schemaOf(const Json& caseFile, const std::string& fileName) {
    const auto format = numberAt(caseFile, "format");
    if (!format && !member(caseFile, "format").is_null()) throw InputError(fileName + ": format must be the number 1");
    if (!format) throw InputError(fileName + ": not a Crudeline case: it has no \"format\": 1");
    if (*format > formatVersion)
        throw InputError(fmt::format("{}: it has format {}, from a newer Crudeline; this one reads format {}", fileName,
                                     readable(*format), formatVersion));
    if (*format != formatVersion)
        throw InputError(fmt::format("{}: there is no format {}", fileName, readable(*format)));
    for (const CaseSchema* schema : {&refinery::schema(), &field::schema()})
        if (schema->kind == textAt(caseFile, "kind")) return *schema;
    throw InputError(fileName + R"(: kind must be "refinery" or "field")");
}

Problems findProblems(const Json& caseFile, const CaseSchema& schema) {
    if (Problems problems = checkAgainstSchema(caseFile, schema); !problems.empty()) return problems;
    return &schema == &refinery::schema() ? refinery::checkConsistency(caseFile) : field::checkConsistency(caseFile);
}

Study::Study(Json caseFile, const std::string& fileName)
    : file_(std::move(caseFile)), schema_(&schemaOf(file_, fileName)) {
    if (const Problems problems = findProblems(file_, *schema_); !problems.empty())
        throw InputError(fileName, problems);
    if (schema_ == &refinery::schema())
        case_ = refinery::readCase(file_);
    else
        case_ = field::readCase(file_);
}

Study Study::open(const std::filesystem::path& path) {
    return {readJsonFile(path), path.string()};
}

std::string Study::planNoun() const {
    return refinery() != nullptr ? "schedule" : "plan";
}

bool Study::showsCost() const {
    return refinery() != nullptr && !refinery()->hasMargins();
}

Verdict Study::judge(const Json& result) const {
    if (const auto* plant = refinery()) return refinery::replay(*plant, refinery::readSchedule(result)).verdict;
    return field::replay(*field(), field::readPolicy(*field(), result)).verdict;
}

Tables Study::tables(const Json& result) const {
    if (const auto* plant = refinery())
        return refinery::resultTables(*plant, refinery::replay(*plant, refinery::readSchedule(result)));
    const field::Policy policy = field::readPolicy(*field(), result);
    Tables all = field::resultTables(*field(), policy, field::replay(*field(), policy));
    if (const Json& worth = member(result, "uncertainty_worth"); worth.is_object())
        all.push_back(field::worthTable(worth, units().money));
    return all;
}

}  // namespace crudeline
