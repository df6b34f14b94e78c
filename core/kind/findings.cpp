#include "kind/findings.h"

namespace crudeline {

namespace {

Json toJson(Range range) {
    return {{"low", jsonNumber(range.low)}, {"high", jsonNumber(range.high)}};
}

Range rangeIn(const Json& entry) {
    return {numberAt(entry, "low").value_or(-infinity), numberAt(entry, "high").value_or(infinity)};
}

}  // namespace

void Findings::update(const Findings& newer) {
    if (!newer.conflicts.empty()) conflicts = newer.conflicts;
    if (newer.eventBound) eventBound = newer.eventBound;
    if (newer.uncertaintyValues.empty()) return;
    uncertaintyValues = newer.uncertaintyValues;
    appraisalValues = newer.appraisalValues;
}

Json toJson(const Findings& findings) {
    Json keys = Json::object();
    for (const Conflict& c : findings.conflicts)
        keys["conflicts"].push_back(
            {{"id", c.id},
             {"message", c.message},
             {"change", withMember(withMember({{"key", c.key}, {"by", c.by}}, "patch", c.patch), "plan", c.plan)}});
    if (findings.eventBound)
        keys["event_bound"] = {{"events", findings.eventBound->events}, {"bound", findings.eventBound->bound}};
    for (const Estimate& value : findings.uncertaintyValues)
        keys["uncertainty_worth"][value.measure] = withMember(toJson(value.range), "exact", value.isExact);
    for (const AppraisalValue& value : findings.appraisalValues)
        keys["appraisal_worth"][value.id] = {
            {"with", toJson(value.with)}, {"without", toJson(value.without)}, {"exact", value.isExact}};
    return keys;
}

Json patched(const Json& caseFile, const Json& patch) {
    try {
        // Compare as unordered JSON, since ordered objects would differ by the order of their keys alone.
        for (const Json& step : patch)
            if (step.at("op") == "test" &&
                nlohmann::json(caseFile.at(Json::json_pointer(step.at("path").get<std::string>()))) !=
                    nlohmann::json(step.at("value")))
                throw InputError("the case has changed since it was solved");
        Json edits = Json::array();
        std::ranges::copy_if(patch, std::back_inserter(edits),
                             [](const Json& step) { return step.at("op") != "test"; });
        return caseFile.patch(edits);
    } catch (const Json::exception&) {
        throw InputError("the change does not fit the case");
    }
}

Json patchBetween(const Json& before, const Json& after) {
    const Json edits = Json::diff(before, after);
    Json patch = Json::array();
    for (const Json& edit : edits)
        if (edit["op"] != "add")
            patch.push_back({{"op", "test"},
                             {"path", edit["path"]},
                             {"value", before.at(Json::json_pointer(edit["path"].get<std::string>()))}});
    patch.insert(patch.end(), edits.begin(), edits.end());
    return patch;
}

Findings readFindings(const Json& result) {
    Findings findings;
    const Json& ofEvents = member(result, "event_bound");
    if (const auto bound = numberAt(ofEvents, "bound"))
        findings.eventBound = {static_cast<int>(std::clamp(numberAt(ofEvents, "events").value_or(0), 0.0, 1e9)),
                               *bound};
    for (const auto& entry : member(result, "uncertainty_worth").items())
        findings.uncertaintyValues.push_back(
            {entry.key(), rangeIn(entry.value()), member(entry.value(), "exact") == true});
    for (const auto& entry : member(result, "appraisal_worth").items())
        findings.appraisalValues.push_back({entry.key(), rangeIn(member(entry.value(), "with")),
                                            rangeIn(member(entry.value(), "without")),
                                            member(entry.value(), "exact") == true});
    return findings;
}

}  // namespace crudeline
