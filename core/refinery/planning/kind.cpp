#include "refinery/planning/kind.h"

#include <fmt/format.h>

#include "refinery/planning/cargo_aboard.h"
#include "refinery/planning/change_list.h"
#include "refinery/planning/change_reasons.h"
#include "refinery/planning/consistency.h"
#include "refinery/planning/edit_completion.h"
#include "refinery/planning/import_completion.h"
#include "refinery/planning/lock_repair.h"
#include "refinery/planning/offers.h"
#include "refinery/planning/roll_forward.h"
#include "refinery/planning/schedule_edits.h"
#include "refinery/planning/tables.h"
#include "refinery/planning/transfer_rows.h"
#include "refinery/planning/warnings.h"
#include "refinery/schema.h"
#include "schema/assumed_values.h"

namespace crudeline::refinery {
namespace {

class CheckedRefinery : public CheckedCase {
public:
    explicit CheckedRefinery(Json caseFile) : CheckedCase(std::move(caseFile)), plant(readCase(file())) {}

    std::string measure() const override { return showsCost() ? "cost" : "net margin"; }
    bool showsCost() const override { return !plant.earns(); }
    std::vector<std::string> remarksOn(const Json& plan) const override {
        const auto evaluated = evaluate(plan);
        std::vector<std::string> remarks = describeCargoAboard(plant, replayOf(*evaluated));
        std::ranges::move(describeChoices(plant, replayOf(*evaluated)), std::back_inserter(remarks));
        if (showsCost() && evaluated->verdict().objective() == 0)
            remarks.emplace_back("No crude has a margin, so running more earns nothing.");
        if (!plant.laterVessels.empty())
            remarks.push_back(
                fmt::format("Due after the horizon, and not scheduled: {}.", fmt::join(plant.laterVessels, ", ")));
        return remarks;
    }
    std::vector<std::string> remarksWithoutPlan() const override {
        std::vector<std::string> ids;
        for (const int u : indices(plant.cdus))
            if (plant.cdus[u].maxTanks == 1 && plant.cdus[u].inlets.size() > 1 &&
                !file()["cdus"][u].contains("max_tanks"))
                ids.push_back(plant.cdus[u].id);
        if (ids.empty()) return {};
        return {
            fmt::format("By default, only one tank at a time feeds {}. If the plant blends in line, state max_tanks, "
                        "or the max_sources of the feed line.",
                        fmt::join(ids, " and "))};
    }
    std::vector<Arrival> arrivalsAhead() const override {
        std::vector<Arrival> arrivals;
        for (const Vessel& vessel : plant.vessels)
            if (!vessel.moored && vessel.statedArrival >= 0)
                arrivals.push_back({vessel.id, Json::json_pointer() / vessel.list() / vessel.entry / "arrival"});
        return arrivals;
    }
    Json withIssuedPlan() const override {
        if (plant.issued.empty()) return nullptr;
        return kind().truncatedAt(withMember(file(), "result", toJson(plant.issued)), endOfIssued(plant));
    }
    std::shared_ptr<const EvaluatedPlan> evaluate(const Json& result) const override;

    const Case plant;
};

class EvaluatedSchedule : public EvaluatedPlan {
public:
    EvaluatedSchedule(const CheckedRefinery& checked, Schedule schedule)
        : evaluated(replay(checked.plant, schedule)),
          case_(checked.shared_from_this()),
          plant_(checked.plant),
          schedule_(std::move(schedule)) {}

    const Verdict& verdict() const override { return evaluated.verdict; }

    Json toJson() const override { return refinery::toJson(transfersOf(evaluated)); }

    Json statedFigures() const override {
        if (plant_.issued.empty()) return Json::object();
        return {{"change_price", evaluated.verdict.changePenalty},
                {"changes", refinery::toJson(plant_, evaluated.changes)}};
    }

    std::vector<ChangeInWords> changes() const override {
        std::vector<ChangeInWords> sentences;
        for (std::string& reason : reasonsFor(plant_, evaluated.changes)) {
            const Change& change = evaluated.changes[sentences.size()];
            sentences.push_back({describe(plant_, change), isSlight(plant_, change), std::move(reason)});
        }
        return sentences;
    }

    Json asIssued() const override { return toJson()["transfers"]; }

    Tables tables(const Findings& findings, std::optional<int> /*scenario*/) const override {
        Tables all = resultTables(plant_, evaluated, case_->file());
        if (!findings.offers.empty())
            all.insert(all.end() - 1, {offerTable(plant_, findings.offers), offerDateTable(plant_, findings.offers)});
        return withAssumedTable(std::move(all), case_->file(), schema());
    }

    Uses uses() const override {
        Uses uses;
        const auto time = [&](double t) { return plant_.calendar ? plant_.when(t) : readable(t, 4); };
        for (const Movement& movement : evaluated.movements) {
            const Transfer& t = movement.transfer;
            uses[t.route()].push_back(fmt::format("{} from {} to {}", readable(t.volume, plant_.units.volume, 4),
                                                  time(t.start), time(t.end)));
        }
        return uses;
    }

    PlanRows rows(int /*scenario*/) const override {
        PlanRows rows;
        for (const Transfer& transfer : schedule_)
            rows.push_back(std::make_shared<TransferRow>(
                transfer, indexOfId(plant_.vessels, transfer.from) >= 0 ? PipeKind::Unloading
                          : indexOfId(plant_.cdus, transfer.to) >= 0    ? PipeKind::Feed
                          : indexOfId(plant_.vessels, transfer.to) >= 0 ? PipeKind::Loading
                                                                        : PipeKind::Transfer));
        return rows;
    }

    Json newRow(int /*scenario*/, const std::string& id, double time) const override {
        return refinery::toJson(suggestTransfer(plant_, schedule_, id, time));
    }

    Json withRow(int /*scenario*/, int row, const Json& cells) const override {
        return refinery::toJson(withTransfer(schedule_, row, cells));
    }

    void freezeBefore(Json& caseFile, int /*scenario*/, double time) const override {
        freezeSchedule(caseFile, plant_, evaluated, time);
    }

    RolledCase startingAt(int /*scenario*/, double time) const override {
        const std::string& unit = plant_.units.time;
        if (!(time > 0 && time < plant_.horizon))
            throw InputError(
                fmt::format("The new start must lie after 0 and before {}.", readable(plant_.horizon, unit)));
        return {refinery::startingAt(case_->file(), plant_, evaluated, time), time,
                (unit.empty() ? "time" : unit) + " " + readable(time)};
    }

    const Replay evaluated;

private:
    std::shared_ptr<const CheckedCase> case_;
    const Case& plant_;
    Schedule schedule_;
};

std::shared_ptr<const EvaluatedPlan> CheckedRefinery::evaluate(const Json& result) const {
    return std::make_shared<EvaluatedSchedule>(*this, readSchedule(result));
}

class RefineryKind : public CaseKind {
public:
    const CaseSchema& schema() const override { return refinery::schema(); }

    const PlanFormat& planFormat() const override {
        static const PlanFormat format{
            "schedule",
            {"transfers", "model_objective"},
            transferColumns(),
            "frozen_until",
            R"({"transfers": []})",
            "horizon",
            0,
            {Attribute{"rate", "Rate", ValueType::Number, "volume/time",
                       "A new rate moves the end. Only a feed keeps its times, and changes its volume."}
                 .positive()}};
        return format;
    }

    Problems checkConsistency(const Json& caseFile) const override { return refinery::checkConsistency(caseFile); }

    Problems findWarnings(const Json& caseFile) const override { return refinery::findWarnings(caseFile); }

    void completeImport(const Json& before, Json& after, const StatedValues& stated, Notes& notes) const override {
        refinery::completeImport(before, after, stated, notes);
    }

    void completeEdit(const Json& before, Json& after, const StatedValues& stated, Notes& notes) const override {
        refinery::completeEdit(before, after, stated, notes);
    }
    Json mended(Json caseFile, Notes& notes) const override { return withRepairedLocks(std::move(caseFile), notes); }

    Json withHorizon(Json caseFile, double length, Notes& notes) const override {
        return refinery::withHorizon(std::move(caseFile), length, notes);
    }

    Json truncatedAt(const Json& caseFile, double length) const override {
        Json cut = withMember(caseFile, "result", toJson(cutOffAt(readSchedule(caseFile["result"]), length)));
        if (!exceeds(caseFile["horizon"], length, length)) return cut;
        cut["horizon"] = length;
        cut["open_end"] = true;
        for (const char* key : {"locks", "frozen_until"}) cut.erase(key);
        return cut;
    }
    std::shared_ptr<const CheckedCase> read(Json caseFile) const override {
        return std::make_shared<CheckedRefinery>(std::move(caseFile));
    }

    Json withNewNames(Json plan, const NewNames& names) const override {
        for (Json& transfer : plan["transfers"])
            for (const Attribute& column : planFormat().columns) {
                const std::string id = textAt(transfer, column.key);
                for (const std::string& list : column.options)
                    if (names.contains(list) && names.at(list).contains(id))
                        transfer[column.key] = names.at(list).at(id);
            }
        return plan;
    }
};

}  // namespace

const CaseKind& kind() {
    static const RefineryKind refinery;
    return refinery;
}

const Case& caseOf(const CheckedCase& checked) {
    return dynamic_cast<const CheckedRefinery&>(checked).plant;
}

const Replay& replayOf(const EvaluatedPlan& evaluated) {
    return dynamic_cast<const EvaluatedSchedule&>(evaluated).evaluated;
}

}  // namespace crudeline::refinery
