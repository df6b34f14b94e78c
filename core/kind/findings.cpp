#include "kind/findings.h"

namespace crudeline {

void Findings::update(const Findings& newer) {
    if (!newer.conflicts.empty()) conflicts = newer.conflicts;
    if (newer.eventBound) eventBound = newer.eventBound;
    if (!newer.uncertaintyValues.empty()) uncertaintyValues = newer.uncertaintyValues;
}

Json toJson(const Findings& findings) {
    Json keys = Json::object();
    for (const Conflict& c : findings.conflicts)
        keys["conflicts"].push_back({{"id", c.id}, {"message", c.message}, {"change", {{"key", c.key}, {"by", c.by}}}});
    if (findings.eventBound)
        keys["event_bound"] = {{"events", findings.eventBound->events}, {"bound", findings.eventBound->bound}};
    for (const Estimate& value : findings.uncertaintyValues)
        keys["uncertainty_worth"][value.measure] = {
            {"low", jsonNumber(value.range.low)}, {"high", jsonNumber(value.range.high)}, {"exact", value.isExact}};
    return keys;
}

Findings readFindings(const Json& result) {
    Findings findings;
    const Json& ofEvents = member(result, "event_bound");
    if (const auto bound = numberAt(ofEvents, "bound"))
        findings.eventBound = {static_cast<int>(std::clamp(numberAt(ofEvents, "events").value_or(0), 0.0, 1e9)),
                               *bound};
    for (const auto& entry : member(result, "uncertainty_worth").items())
        findings.uncertaintyValues.push_back(
            {entry.key(),
             {numberAt(entry.value(), "low").value_or(-infinity), numberAt(entry.value(), "high").value_or(infinity)},
             member(entry.value(), "exact") == true});
    return findings;
}

}  // namespace crudeline
