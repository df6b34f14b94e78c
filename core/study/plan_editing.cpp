#include "study/plan_editing.h"

#include <fmt/format.h>

#include "field/planning/investment_rows.h"

namespace crudeline {
namespace {

bool isTransfer(const Json& row) {
    return row.contains("from");
}

/// Whether the lock is about this row: the same item, or the same pipe at the same time.
bool concerns(const Json& lock, const Json& row) {
    if (!isTransfer(row)) return member(lock, "item") == member(row, "item");
    return member(lock, "from") == row["from"] && member(lock, "to") == row["to"] &&
           overlap(refinery::timeOfEntry(lock), refinery::timeOfEntry(row)) > 1e-6 * refinery::timeOfEntry(row).width();
}

void addLock(Json& caseFile, const char* action, const Json& row, std::initializer_list<const char*> keys) {
    releaseRow(caseFile, row);
    Json lock = {{"action", action}};
    for (const char* key : keys) lock = withMember(std::move(lock), key, member(row, key));
    caseFile["locks"].push_back(std::move(lock));
}

Json newTransfer(const refinery::Case& plant, const std::string& id, double time) {
    auto pipe = std::ranges::find_if(plant.pipes, [&](const refinery::Pipe& p) { return plant.sourceId(p) == id; });
    if (pipe == plant.pipes.end())
        pipe = std::ranges::find_if(plant.pipes,
                                    [&](const refinery::Pipe& p) { return id.empty() || plant.targetId(p) == id; });
    if (pipe == plant.pipes.end()) throw InputError(fmt::format("{} has no pipe.", id));
    const double length = plant.horizon / 20;
    const double start = std::clamp(time, 0.0, plant.horizon - length);
    const double rate =
        pipe->rate.hasHigh() ? (pipe->rate.low + pipe->rate.high) / 2 : std::max(pipe->rate.low, 1 / length);
    Json row = {{"from", plant.sourceId(*pipe)},
                {"to", plant.targetId(*pipe)},
                {"start", tidyNumber(start)},
                {"end", tidyNumber(start + length)},
                {"volume", tidyNumber(rate * length)}};
    if (!pipe->drainsTank()) row["parcel"] = 1;
    return row;
}

}  // namespace

const Attributes& planColumns(const Study& study) {
    using enum ValueType;
    using A = Attribute;
    // clang-format off
    static const Attributes transfers = {
        A{"from", "From", Reference, "", "A vessel or a tank."}.required().of({"vessels", "tanks"}),
        A{"to", "To", Reference, "", "A tank or a CDU."}.required().of({"tanks", "cdus"}),
        A{"start", "Start", Number, "time", "When it starts."}.required().instant(),
        A{"end", "End", Number, "time", "When it ends."}.required().instant(),
        A{"volume", "Volume", Number, "volume", "It flows at a constant rate."}.required(),
        A{"parcel", "Parcel", Count, "", "From a vessel: which of its parcels, counted from 1."},
    };
    static const Attributes investments = {
        A{"item", "Item", Reference, "", "The platform that is ordered, or the well that is drilled."}.required().of({"production_platforms", "well_platforms", "wells"}),
        A{"period", "Period", Count, "", "When that is done. Empty for what already exists."},
        A{"at", "At or to", Reference, "", "The platform that a well is drilled from, or that a well platform flows to."}.of({"well_platforms", "production_platforms"}),
        A{"rig", "Rig", Reference, "", "The rig that drills the well."}.of({"rigs"}),
        A{"capacity", "Capacity", Number, "volume/time", "The size of the platform."},
        A{"abandoned", "Abandoned", Count, "", "The period from which the platform is out of use."},
        A{"rates", "Oil rates", Series, "volume/time", "The well's rate in each period."},
    };
    // clang-format on
    return study.refinery() != nullptr ? transfers : investments;
}

Json planRows(const Solution& solution, int scenario) {
    if (const auto* oilField = solution.study->field())
        return field::investmentRows(*oilField, solution.played->policy.plans[scenario]);
    return member(*solution.result.plan, "transfers");
}

Json newPlanRow(const Solution& solution, int scenario, const std::string& id, double time) {
    if (const auto* oilField = solution.study->field())
        return field::newInvestment(*oilField, solution.played->policy.plans[scenario], id,
                                    static_cast<int>(std::lround(time)));
    return newTransfer(*solution.study->refinery(), id, time);
}

Json withPlanRow(const Solution& solution, int scenario, int row, const Json& entry) {
    Json rows = planRows(solution, scenario);
    for (const Attribute& column : planColumns(*solution.study))
        if (column.isRequired && !entry.is_null() && !entry.contains(column.key))
            throw InputError(column.label + " cannot be left empty.");
    if (const auto* oilField = solution.study->field()) {
        const field::Policy policy = field::withInvestment(*oilField, solution.played->policy, scenario,
                                                           row < count(rows) ? rows[row] : Json(), entry);
        return field::toJson(*oilField, policy, field::replay(*oilField, policy).npvs());
    }
    if (!entry.is_null() && entry["end"] <= entry["start"])
        throw InputError("A transfer must end after it starts. To move it later, change its end first.");
    if (entry.is_null())
        rows.erase(row);
    else
        rows[row] = entry;
    return {{"transfers", std::move(rows)}};
}

bool isKept(const Json& caseFile, const Json& row) {
    return std::ranges::any_of(member(caseFile, "locks"), [&](const Json& lock) {
        return textAt(lock, "action") == "keep" && concerns(lock, row);
    });
}

void keepRow(Json& caseFile, const Json& row) {
    if (isTransfer(row)) return addLock(caseFile, "keep", row, {"from", "to", "start", "end", "volume", "parcel"});
    if (row.contains("period")) addLock(caseFile, "keep", row, {"item", "period", "at", "capacity"});
}

void forbidRow(Json& caseFile, const Json& row) {
    addLock(caseFile, "forbid", row, {"item", "from", "to", "start", "end"});
}

void releaseRow(Json& caseFile, const Json& row) {
    Json locks;
    for (const Json& lock : member(caseFile, "locks"))
        if (!concerns(lock, row) || (isTransfer(row) && textAt(lock, "action") == "forbid")) locks.push_back(lock);
    caseFile = withMember(std::move(caseFile), "locks", locks);
}

void releaseAll(Json& caseFile) {
    for (const char* key : {"locks", "frozen_until", "frozen_periods"}) caseFile.erase(key);
}

void freezeBefore(Json& caseFile, const Study& study, const Json& rows, double time) {
    const refinery::Case* plant = study.refinery();
    caseFile[plant != nullptr ? "frozen_until" : "frozen_periods"] = jsonNumber(plant != nullptr ? time : time - 1);
    for (Json row : rows) {
        if (plant == nullptr) {
            if (numberAt(row, "period").value_or(infinity) < time) keepRow(caseFile, row);
            continue;
        }
        const int p = plant->pipeBetween(row["from"], row["to"]);
        const Range span = refinery::timeOfEntry(row);
        if (p < 0 || span.low >= time || span.width() <= 0) continue;
        const double rate = row["volume"].get<double>() / span.width();
        const double cut = std::max(time, span.low + plant->pipes[p].minVolume / rate);
        if (!plant->pipes[p].fillsTank() && cut < span.high && !isKept(caseFile, withMember(row, "start", cut)))
            row.update({{"end", tidyNumber(cut)}, {"volume", tidyNumber(rate * (cut - span.low))}});
        keepRow(caseFile, row);
    }
}

}  // namespace crudeline
