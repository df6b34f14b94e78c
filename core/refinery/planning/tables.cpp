#include "refinery/planning/tables.h"

#include <fmt/format.h>

#include "refinery/planning/actuals_record.h"
#include "refinery/planning/cargo_aboard.h"
#include "refinery/planning/change_list.h"
#include "refinery/planning/orders.h"
#include "refinery/planning/runs.h"
#include "refinery/planning/steps.h"
#include "refinery/planning/summary.h"
#include "refinery/planning/vessel_slack.h"
#include "refinery/replay/crude_flow.h"

namespace crudeline::refinery {
namespace {

void addQualityColumns(const Case& plant, Table& table) {
    for (const Property& p : plant.properties)
        table.columns.push_back({p.id, p.unit.empty() ? p.id : fmt::format("{} ({})", p.id, p.unit)});
    table.columns.push_back({"blend", "Blend"});
}

void addBlendRow(const Case& plant, Table& table, std::vector<Cell> row, const Blend& blend) {
    for (const int p : indices(plant.properties)) row.emplace_back(qualityOf(plant, blend, p));
    row.emplace_back(describeBlend(plant, blend));
    table.rows.push_back(std::move(row));
}

Table transferTable(const Case& plant, const Replay& replay) {
    const Units& u = plant.units;
    Table table{"transfers",
                "Transfers",
                {{"from", "From"},
                 {"to", "To"},
                 {"line", "Line"},
                 {"start", u.heading("Start", "time")},
                 {"end", u.heading("End", "time")},
                 {"volume", u.heading("Volume", "volume")},
                 {"rate", u.heading("Rate", "volume/time")},
                 {"parcel", "Parcel"}}};
    addQualityColumns(plant, table);
    for (const Movement& movement : replay.movements) {
        const Transfer& t = movement.transfer;
        const double parcel = plant.pipes[movement.pipe].drainsTank() ? notANumber : t.parcel.value_or(1);
        addBlendRow(plant, table, {t.from, t.to, t.line, t.start, t.end, t.volume, t.rate(), parcel}, movement.carried);
    }
    return table;
}

Table levelTable(const Case& plant, const Replay& replay) {
    const Units& u = plant.units;
    Table table{"inventories",
                "Tank levels",
                {{"tank", "Tank"}, {"time", u.heading("Time", "time")}, {"level", u.heading("Level", "volume")}}};
    addQualityColumns(plant, table);
    for (const int t : indices(plant.tanks)) {
        const Tank& tank = plant.tanks[t];
        std::vector<double> turns{plant.horizon};
        for (const Movement& m : replay.movements)
            if (m.transfer.from == tank.id || m.transfer.to == tank.id)
                turns.insert(turns.end(), {m.transfer.start, m.transfer.end});
        const auto addRow = [&](double time, const Blend& stock) {
            const bool empty = !exceeds(std::abs(volumeOf(stock)), 0, tank.capacity);
            addBlendRow(plant, table, {tank.id, time, empty ? 0 : volumeOf(stock)}, empty ? Blend() : stock);
        };
        addRow(0, tank.initial);
        for (const Slice& slice : replay.slices)
            if (contains(turns, slice.time.high)) addRow(slice.time.high, slice.stock[t]);
    }
    return table;
}

Table feedTable(const Case& plant, const Replay& replay) {
    const Units& u = plant.units;
    Table table{"feeds",
                "CDU feeds",
                {{"cdu", "CDU"},
                 {"start", u.heading("Start", "time")},
                 {"end", u.heading("End", "time")},
                 {"volume", u.heading("Volume", "volume")},
                 {"rate", u.heading("Rate", "volume/time")}}};
    addQualityColumns(plant, table);
    for (const int c : indices(plant.cdus)) {
        std::vector<double> turns;
        for (const Movement& m : replay.movements)
            if (m.transfer.to == plant.cdus[c].id) turns.insert(turns.end(), {m.transfer.start, m.transfer.end});
        Blend fed(plant.crudes.size());
        double start = 0;
        for (const Slice& slice : replay.slices) {
            for (const int crude : indices(fed)) fed[crude] += slice.feed[c][crude];
            const double end = slice.time.high;
            if (!contains(turns, end)) continue;
            if (volumeOf(fed) > 0 && exceeds(end, start, plant.horizon))
                addBlendRow(plant, table, {plant.cdus[c].id, start, end, volumeOf(fed), volumeOf(fed) / (end - start)},
                            fed);
            std::ranges::fill(fed, 0);
            start = end;
        }
    }
    return table;
}

Table vesselTable(const Case& plant, const Replay& replay) {
    const Units& u = plant.units;
    Table table{"vessel_calls",
                "Vessel calls",
                {{"vessel", "Vessel"},
                 {"arrival", u.heading("Arrival", "time")},
                 {"moors", u.heading("Moors", "time")},
                 {"start", u.heading("Start", "time")},
                 {"end", u.heading("End", "time")},
                 {"waiting", u.heading("Waiting", "time")},
                 {"late", u.heading("Past free time", "time")},
                 {"aboard", u.heading("Left aboard", "volume")}}};
    const bool hasMooringRules = std::ranges::any_of(
        plant.berths, [](const Berth& berth) { return berth.mooringTime > 0 || berth.mooringTimes.isLimited(); });
    // Round-off is shown as 0.
    const auto timeAfter = [&](double time, double from) {
        return exceeds(time, from, 1e-3 * plant.horizon) ? time - from : 0;
    };
    for (const int v : indices(plant.vessels)) {
        const Vessel& vessel = plant.vessels[v];
        if (const auto& stay = replay.stays[v])
            table.rows.push_back(
                {vessel.id, vessel.arrivalFor(stay->low), hasMooringRules && !vessel.moored ? stay->low : notANumber,
                 hasMooringRules && std::isfinite(firstStartIn(replay, vessel)) ? firstStartIn(replay, vessel)
                                                                                : stay->low,
                 stay->high, timeAfter(stay->low, std::max(0.0, vessel.arrivalFor(stay->low))),
                 timeAfter(stay->high, vessel.freeUntilFor(stay->low)),
                 vessel.lifting ? notANumber : cargoAboard(plant, replay, v)});
        else if (plant.mayKeepCargo(vessel))
            table.rows.push_back({vessel.id, vessel.statedArrival, notANumber, notANumber, notANumber,
                                  plant.horizon - vessel.arrival, 0.0, vessel.lifting ? notANumber : vessel.cargo()});
    }
    return table;
}

Table liftingTable(const Case& plant, const Replay& replay) {
    const Units& u = plant.units;
    Table table{"lifting_cargoes",
                "Liftings",
                {{"lifting", "Lifting"},
                 {"volume", u.heading("Cargo", "volume")},
                 {"loaded_before", u.heading("Of it before the start", "volume")},
                 {"revenue", u.heading("The rest earns, over reference", "money")}}};
    if (std::ranges::none_of(plant.vessels,
                             [](const Vessel& own) { return own.lifting && volumeOf(own.lifting->loaded) > 0; }))
        table.columns.back().heading = u.heading("Earns over reference", "money");
    addQualityColumns(plant, table);
    for (const Vessel& vessel : plant.vessels) {
        if (!vessel.lifting) continue;
        Blend cargo = carriedBy(plant, replay, vessel);
        const double revenue = 0 - vessel.premium * volumeOf(cargo);
        addShares(cargo, vessel.lifting->loaded, 1);
        addBlendRow(plant, table, {vessel.id, volumeOf(cargo), volumeOf(vessel.lifting->loaded), revenue}, cargo);
    }
    return table;
}

Table slackTable(const Case& plant, const Replay& replay) {
    const Units& u = plant.units;
    Table table{"vessel_slack",
                "How late ships may be",
                {{"vessel", "Vessel"},
                 {"slack", u.heading("With nothing moved", "time")},
                 {"slack_moving_call", u.heading("Moving only its call", "time")}}};
    const auto slacks = replay.verdict.valid() ? vesselSlacks(plant, replay) : std::vector<VesselSlack>();
    const auto seen = [&](double slack) { return exceeds(slack, 0, plant.horizon) ? slack : 0; };
    for (const int v : indices(slacks))
        if (!std::isnan(slacks[v].asItStands))
            table.rows.push_back({plant.vessels[v].id, seen(slacks[v].asItStands), seen(slacks[v].movingItsCall)});
    return table;
}

}  // namespace

Tables resultTables(const Case& plant, const Replay& replay, const Json& caseFile) {
    Tables tables{transferTable(plant, replay), levelTable(plant, replay), feedTable(plant, replay),
                  vesselTable(plant, replay)};
    for (Table& table : tables) addDates(table, {"arrival", "moors", "start", "end", "time"}, plant.calendar);

    tables.push_back(breakdownTable(replay.verdict, plant.units.heading("Amount", "money")));
    if (!plant.vessels.empty()) tables.push_back(slackTable(plant, replay));
    if (plant.hasLiftings()) tables.push_back(liftingTable(plant, replay));
    if (!plant.slate.empty()) tables.insert(tables.end(), {slateTable(plant, replay), weeklyRunTable(plant, replay)});
    if (!cutsOf(plant).empty()) tables.push_back(cutFlowTable(plant, replay));
    if (!plant.issued.empty()) tables.push_back(changeTable(plant, replay.changes));
    tables.push_back(orderTable(plant, replay));
    tables.push_back(stepTable(plant, replay, member(caseFile, remarksKey)));
    tables.push_back(dailyStockTable(plant, replay));
    if (!member(caseFile, actualsKey).empty()) tables.push_back(planAgainstActual(caseFile, plant));
    tables.push_back(summaryTable(plant, replay));
    return tables;
}

std::string describeBlend(const Case& plant, const Blend& withLots) {
    const Blend blend = plant.byGrade(withLots);
    std::vector<std::pair<double, int>> shares;
    for (const int c : indices(blend))
        if (const double share = blend[c] / volumeOf(blend); share >= 0.0005) shares.emplace_back(-share, c);
    std::ranges::sort(shares);
    std::string text;
    for (const auto& [negated, c] : shares)
        text += fmt::format("{}{}% {}", text.empty() ? "" : ", ", std::round(-negated * 1000) / 10, plant.crudes[c].id);
    return text;
}

}  // namespace crudeline::refinery
