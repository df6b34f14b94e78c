#include "study/study.h"

#include <fmt/format.h>

#include "field/planning/tables.h"
#include "field/planning/uncertainty_value.h"
#include "field/schema.h"
#include "refinery/planning/tables.h"
#include "refinery/schema.h"
#include "schema/validation.h"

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

Json planIn(const Json& result) {
    Json plan;
    for (const char* key : {"policy", "scenarios", "transfers", "model_objective"})
        if (!member(result, key).is_null()) plan[key] = result[key];
    return plan;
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

Study Study::open(const std::filesystem::path& path, Notes* notes) {
    return {readJsonFile(path, notes), path.string()};
}

std::string Study::planNoun() const {
    return refinery() != nullptr ? "schedule" : "plan";
}

bool Study::showsCost() const {
    return refinery() != nullptr && !refinery()->hasMargins();
}

PlayedPlan Study::play(const Json& result) const {
    PlayedPlan played;
    if (const auto* plant = refinery()) {
        played.schedule = refinery::replay(*plant, refinery::readSchedule(result));
    } else {
        played.policy = field::readPolicy(*field(), result);
        played.field = field::replay(*field(), played.policy);
    }
    return played;
}

Json Study::planOf(const PlayedPlan& played) const {
    if (field() != nullptr) return field::toJson(*field(), played.policy, played.field.npvs());
    refinery::Schedule schedule;
    for (const refinery::Movement& movement : played.schedule.movements) schedule.push_back(movement.transfer);
    return refinery::toJson(schedule);
}

Tables Study::tables(const PlayedPlan& played, const Json& findings, std::optional<int> scenario) const {
    if (const auto* plant = refinery()) return refinery::resultTables(*plant, played.schedule);
    Tables all = field::resultTables(*field(), played.policy, played.field, scenario);
    if (const Json& worth = member(findings, "uncertainty_worth"); worth.is_object())
        all.push_back(field::worthTable(worth, units().money));
    return all;
}

}  // namespace crudeline
