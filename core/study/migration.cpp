#include "study/migration.h"

#include "field/case.h"
#include "field/schema.h"
#include "refinery/case.h"
#include "schema/assumed_values.h"
#include "schema/case_editing.h"
#include "schema/validation.h"
#include "study/solution.h"

namespace crudeline {
namespace {

bool isOfFormat1(const Json& file) {
    return member(file, "format") == 1;
}

/// Returns null for an unknown kind.
const CaseKind* kindNamedBy(const Json& caseFile) {
    for (const CaseKind* kind : caseKinds())
        if (kind->schema().kind == textAt(caseFile, "kind")) return kind;
    return nullptr;
}

/// Returns the objects in a list. The file is not yet validated, so anything else is skipped.
std::vector<Json*> objectsIn(Json& owner, const std::string& list) {
    std::vector<Json*> objects;
    if (!member(owner, list).is_array()) return objects;
    for (Json& entry : owner[list])
        if (entry.is_object()) objects.push_back(&entry);
    return objects;
}

/// In format 1, null meant the default and not the lack of a limit.
void writeConventions(Json& item, const Attributes& attributes) {
    for (const Attribute& attribute : attributes) {
        if (!member(item, attribute.key).is_null()) continue;
        if (!attribute.convention.empty())
            item[attribute.key] = Json::parse(attribute.convention);
        else if (attribute.isLiftedIn(item) && attribute.fallback)
            item.erase(attribute.key);
    }
}

/// In format 1 a berth could have the id of another item, and was then not drawn.
void renameBerths(Json& caseFile) {
    const std::vector<std::string> sources = idsIn(caseFile, {"vessels", "tanks"});
    const std::vector<std::string> others = idsIn(caseFile, {"vessels", "tanks", "cdus", "lines"});
    for (Json* berth : objectsIn(caseFile, "berths")) {
        const std::string id = textAt(*berth, "id");
        if (id.empty() || !contains(others, id)) continue;
        std::string name = id + " berth";
        while (contains(others, name) || contains(idsIn(caseFile, {"berths"}), name)) name += "'";
        (*berth)["id"] = name;
        for (Json* vessel : objectsIn(caseFile, "vessels"))
            if (textAt(*vessel, "berth") == id) (*vessel)["berth"] = name;
        for (Json* line : objectsIn(caseFile, "lines"))
            if (!contains(sources, id) && member(*line, "from").is_array())
                std::replace((*line)["from"].begin(), (*line)["from"].end(), Json(id), Json(name));
    }
}

/// In format 1 a position could also be an object with x and y.
void writePositionsAsPairs(Json& caseFile) {
    if (!member(caseFile, "layout").is_object()) return;
    for (Json& position : caseFile["layout"])
        if (position.is_object()) position = Json::array({member(position, "x"), member(position, "y")});
}

/// Migrates the case's inputs, and leaves its saved results unchanged.
Json withMigratedInputs(Json caseFile, const CaseSchema& schema) {
    caseFile["format"] = formatVersion;
    writeConventions(caseFile, schema.top);
    for (const ItemKind& kind : schema.lists)
        for (Json* item : objectsIn(caseFile, kind.list)) writeConventions(*item, kind.attributes);
    renameBerths(caseFile);
    writePositionsAsPairs(caseFile);
    return caseFile;
}

/// Whether the case blends differently now. Format 1 blended by volume unless `blends_by` said otherwise, and preferred
/// `specific_gravity` to an API gravity.
bool blendsOtherwise(const Json& caseFile, const refinery::Case& plant) {
    const Json& properties = member(caseFile, "properties");
    const auto api = std::ranges::find(properties, "api_gravity", [](const Json& p) { return textAt(p, "blends_by"); });
    for (const int p : indices(plant.properties)) {
        const std::string rule = textAt(properties[p], "blends_by");
        const auto weightOf = [&](int c) {
            const Json& crude = caseFile["crudes"][c];
            const auto fromApi = [&](const Json& property) {
                return 141.5 / (131.5 + numberAt(crude["properties"], textAt(property, "id")).value_or(notANumber));
            };
            if (rule == "api_gravity") return fromApi(properties[p]);
            if (rule != "mass") return 1.0;
            return numberAt(crude, "specific_gravity").value_or(api != properties.end() ? fromApi(*api) : notANumber);
        };
        const std::vector<double>& weights = plant.properties[p].weights;
        if (!plant.properties[p].isLinear()) return true;
        for (const int c : indices(weights))
            if (!(std::abs(weights[c] / weights[0] - weightOf(c) / weightOf(0)) < 1e-9)) return true;
    }
    return false;
}

bool isChangedByCorrections(const Json& caseFile, const refinery::Case& plant) {
    const auto drifts = [&](const refinery::Cdu& cdu) {
        const auto running =
            std::ranges::count_if(cdu.inlets, [&](int p) { return plant.tanks[plant.pipes[p].from].hasRunningGauge; });
        return (running > 1 && cdu.maxTanks > 1) || (running > 0 && std::ranges::any_of(cdu.targets, &Range::limits));
    };
    const auto hasPaid = [](const refinery::Pipe& pipe) { return pipe.alreadyCarried > 0 && pipe.transferCost > 0; };
    return blendsOtherwise(caseFile, plant) || std::ranges::any_of(plant.cdus, drifts) ||
           std::ranges::any_of(plant.pipes, hasPaid);
}

/// Whether the corrected rules change this field. Format 1 discounted capital from the start of its period, and
/// payments after the last period from the end of that period.
bool isChangedByCorrections(const field::Case& field) {
    const auto mayPayAtTheEnd = [&](const field::Platform& platform) {
        return std::ranges::max(platform.abandonmentCost) > 0 || platform.payments.size() > 1 ||
               count(platform.paymentsDue) > field.periods;
    };
    const auto leaves = [&](const field::Rig& rig) { return field.isContinuous && rig.window.last < field.periods; };
    return (field.discountRate > 0 &&
            (field.discountPoint > 0 || std::ranges::any_of(field.platforms, mayPayAtTheEnd))) ||
           std::ranges::any_of(field.rigs, leaves);
}

/// Migrates one case of format 1 and the results that were solved for it.
class Migration {
public:
    Migration(const Json& caseFile, const CaseKind& kind)
        : kind_(kind), before_(inputsOf(caseFile)), after_(withMigratedInputs(before_, kind.schema())) {
        isChanged_ = !findProblems(after_, kind).empty() ||
                     (&kind.schema() == &field::schema() ? isChangedByCorrections(field::readCase(after_))
                                                         : isChangedByCorrections(after_, refinery::readCase(after_)));
    }

    void migrateResult(Json& result) const {
        if (isOfFormat1(result)) result["format"] = formatVersion;
        if (isChanged_) supersede(result);
        renewDigest(result);
    }

    void migrateSensitivity(Json& sensitivity) const {
        if (!isChanged_) return renewDigest(sensitivity);
        for (Json* trial : objectsIn(sensitivity, "trials"))
            trial->update({{"standing", "out of date; it was: " + textAt(*trial, "standing")}, {"unproven", true}});
    }

private:
    static void supersede(Json& result) {
        Json figures;
        for (const char* key : {"status", "objective", "breakdown", "bound", "history", "event_bound",
                                "uncertainty_worth", "appraisal_worth"}) {
            figures = withMember(std::move(figures), key, member(result, key));
            result.erase(key);
        }
        if (!figures.is_null()) result.update({{"out_of_date", true}, {"superseded", figures}});
    }

    /// Updates the saved digest. Both policies are tried, because a solve may have overridden the case's policy.
    void renewDigest(Json& saved) const {
        if (isChanged_ || !saved.contains("case_digest")) return;
        for (const char* policy : {"adaptive", "fixed"}) {
            const auto digestWithPolicy = [&](const Json& caseFile) {
                return digestOf(withMember(caseFile, "solver", {{"policy", policy}}), kind_);
            };
            if (saved["case_digest"] == digestWithPolicy(before_)) saved["case_digest"] = digestWithPolicy(after_);
        }
    }

    const CaseKind& kind_;
    Json before_;
    Json after_;
    bool isChanged_ = false;
};

/// `caseFile` is the case that the result was solved for, unless the result holds its own case.
void migrateSavedResult(Json& result, const Json& caseFile) {
    const Json& solved = member(result, "case").is_object() ? result["case"] : caseFile;
    if (const CaseKind* kind = kindNamedBy(solved); kind != nullptr && isOfFormat1(solved))
        Migration(solved, *kind).migrateResult(result);
    if (result.contains("case")) result["case"] = migrated(result["case"]);
}

/// Updates the assumed values, because real data may have been added in a spreadsheet or a text editor.
Json withGuessesSettled(Json caseFile, Notes* notes) {
    const CaseKind* kind = kindNamedBy(caseFile);
    if (Notes unread; kind != nullptr && caseFile.contains(assumedKey) &&
                      malformedIn(checkAgainstSchema(caseFile, kind->schema())).empty())
        settleAssumed(caseFile, kind->schema(), {}, notes != nullptr ? *notes : unread);
    return caseFile;
}

}  // namespace

Json migrated(Json caseFile) {
    const CaseKind* kind = kindNamedBy(caseFile);
    if (kind == nullptr || !isOfFormat1(caseFile)) return caseFile;
    if (member(caseFile, "result").is_object()) migrateSavedResult(caseFile["result"], caseFile);
    for (Json* savedResult : objectsIn(caseFile, "runs")) migrateSavedResult(*savedResult, caseFile);
    if (member(caseFile, "sensitivity").is_object())
        Migration(caseFile, *kind).migrateSensitivity(caseFile["sensitivity"]);
    return withMigratedInputs(std::move(caseFile), kind->schema());
}

Json readCaseFile(const std::filesystem::path& path, Notes* notes) {
    return withGuessesSettled(migrated(readJsonFile(path, notes)), notes);
}

Json readResultFile(const std::filesystem::path& path, const std::filesystem::path& casePath) {
    Json file = readJsonFile(path);
    if (!isOfFormat1(file) || file.contains("name")) return migrated(std::move(file));
    // The case may since have been saved in the current format, but the result was still solved under format 1.
    migrateSavedResult(file, withMember(readJsonFile(casePath), "format", 1));
    return file;
}

Json readCaseTables(const std::vector<Sheet>& sheets, const std::string& origin, const ImportOptions& options,
                    Notes& notes) {
    const auto findSchema = [](const Json& head, const std::string& name) -> const CaseSchema& {
        return schemaOf(isOfFormat1(head) ? withMember(head, "format", formatVersion) : head, name);
    };
    return withGuessesSettled(migrated(importCase(sheets, origin, findSchema, options, notes)), &notes);
}

}  // namespace crudeline
