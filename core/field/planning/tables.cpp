#include "field/planning/tables.h"

#include <array>

#include "field/planning/decision_tree.h"
#include "field/planning/economics.h"
#include "field/planning/yearly_totals.h"
#include "field/scenarios.h"
#include "field/timeline.h"

namespace crudeline::field {
namespace {

/// The tables that have rows for each scenario. Their first two columns are the scenario and the period.
class DetailTables {
public:
    explicit DetailTables(const Case& field) : field_(field) {
        const auto with = [&](const char* key, const char* title, const char* unit) {
            return Column{key, nominalUnits(field).heading(title, unit)};
        };
        const Column oil = with("oil_rate", "Oil", "volume/time");
        const Column gas = with("gas_rate", "Gas", "gas/time");
        const Column capacity = with("capacity", "Capacity", "volume/time");
        const Column water = with("water_rate", "Water", "volume/time");
        const Column injection = with("injection_rate", "Injection", "volume/time");
        investments_ = {"investments",
                        "Investments",
                        {{"scenario", "Scenario"},
                         {"period", "Period"},
                         {"action", "Action"},
                         {"id", "Item"},
                         {"to", "At or to"},
                         {"rig", "Rig"},
                         capacity,
                         with("cost", "Cost", "money"),
                         with("start", "Start", "time"),
                         with("end", "End", "time")}};
        production_ = make("production", "Production",
                           {{"well", "Well"},
                            {"reservoir", "Reservoir"},
                            {"platform", "Platform"},
                            oil,
                            gas,
                            water,
                            injection,
                            with("flowing_time", "Flowing time", "time"),
                            with("oil_volume", "Oil volume", "volume")});
        platforms_ =
            make("platform_flows", "Platform flows", {{"platform", "Platform"}, oil, gas, water, injection, capacity});
        reservoirs_ = make("reservoir_states", "Reservoirs",
                           {{"reservoir", "Reservoir"},
                            with("produced", "Produced at start", "volume"),
                            with("remaining", "Remaining", "volume"),
                            with("pressure", "Pressure", "pressure"),
                            with("gor", "Gas-oil ratio", "gas/volume"),
                            {"wor", "Water-oil ratio"}});
        cash_ = make("cash_flow", "Cash flow",
                     {with("oil_revenue", "Oil revenue", "money"),
                      with("gas_revenue", "Gas revenue", "money"),
                      with("royalty", "Royalty", "money"),
                      with("operating_cost", "Operating cost", "money"),
                      with("capital", "Capital", "money"),
                      with("abandonment", "Abandonment", "money"),
                      with("net_before_tax", "Net before tax", "money"),
                      with("state_share", "State's share", "money"),
                      with("tax", "Tax", "money"),
                      with("net", "Net", "money"),
                      {"cumulative_npv", field.units.heading("Cumulative NPV", "money")}});
        if (field.inflation > 0)
            cash_.columns.insert(cash_.columns.end(),
                                 {{"price_index", "Price index"},
                                  {"real_net", field.units.heading("Net, in money of time 0", "money")}});
        if (hasTariffs(field)) cash_.columns.push_back(with("tariffs", "Tariffs, in the operating cost", "money"));
        if (hasEmissions(field)) cash_.columns.push_back(with("co2", "CO₂", "mass"));
        sharing_ = make("sharing_account", "Production sharing",
                        {with("unrecovered_costs", "Unrecovered at start", "money"),
                         {"r_factor", "R-factor at start"},
                         with("cost_oil", "Cost oil", "money"),
                         with("profit_oil", "Profit oil", "money"),
                         {"contractor_share", "Contractor's share"},
                         with("state_share", "State's share", "money"),
                         with("depreciation", "Capital that becomes recoverable", "money")});
        taxes_ = make("tax_account", "Taxes",
                      {{"tax", "Tax"},
                       with("depreciation", "Depreciation", "money"),
                       with("base", "Base", "money"),
                       with("losses_carried", "Losses carried forward", "money"),
                       with("paid", "Paid", "money")});
    }

    void addScenario(int s, const ScenarioReplay& evaluated) {
        scenario_ = s;
        const Case realisation = inScenario(field_, s);
        for (const Investment& item : evaluated.investments) addInvestment(item, evaluated);
        for (const int t : upTo(field_.periods)) {
            addFlows(t, evaluated);
            addReservoirs(t, realisation, evaluated);
            addAccounts(t, evaluated);
        }
        double npv = 0;
        for (const int t : indices(evaluated.cash)) {
            const CashFlow& c = evaluated.cash[t];
            npv += c.discounted(field_, t).net();
            add(cash_, t,
                {c.oilRevenue, c.gasRevenue, c.royalty, c.operatingCost, c.capital, c.abandonment, c.beforeTax(),
                 c.stateShare, c.tax, c.net(), npv});
            std::vector<Cell>& row = cash_.rows.back();
            if (field_.inflation > 0) row.insert(row.end(), {field_.priceIndex[t], c.net() / field_.priceIndex[t]});
            if (hasTariffs(field_)) row.emplace_back(evaluated.tariffs[t]);
            if (hasEmissions(field_)) row.emplace_back(evaluated.co2[t]);
        }
    }

    Tables take() {
        addDates(investments_, {"start", "end"}, field_.calendar, NumberKind::Days);
        Tables tables{std::move(investments_), std::move(production_), std::move(platforms_), std::move(reservoirs_),
                      std::move(cash_)};
        if (field_.fiscal.sharing) tables.push_back(std::move(sharing_));
        if (!field_.fiscal.taxes.empty()) tables.push_back(std::move(taxes_));
        return tables;
    }

private:
    Table make(const char* name, const char* title, std::vector<Column> columns) const {
        if (field_.calendar) columns.insert(columns.begin(), Column{"start_date", "Start date", NumberKind::Days});
        columns.insert(columns.begin(), {{"scenario", "Scenario"}, {"period", "Period"}});
        return {name, title, std::move(columns)};
    }

    /// `delay` is the share of the period that has passed when the row starts.
    void add(Table& table, int period, std::vector<Cell> cells, double delay = 0) const {
        if (field_.calendar)
            cells.emplace(cells.begin(), field_.calendar->dateAt((period + delay) * field_.periodLength));
        cells.insert(cells.begin(), {scenario_ + 1.0, period + 1.0});
        table.rows.push_back(std::move(cells));
    }

    void addInvestment(const Investment& item, const ScenarioReplay& evaluated) {
        const auto idOf = [&](int platform) { return platform < 0 ? "" : field_.platforms[platform].id; };
        const std::string platform = idOf(item.platform);
        const std::string rig = item.rig < 0 ? "" : field_.rigs[item.rig].id;
        const auto addRow = [&](const char* action, const std::string& id, const std::string& to, double capacity) {
            investments_.rows.push_back({scenario_ + 1.0, std::min(item.period + 1.0, 1.0 * field_.periods), action, id,
                                         to, rig, capacity, item.cost, item.time.low, item.time.high});
        };
        switch (item.kind) {
            case Investment::Kind::Appraisal:
                return addRow("appraise", field_.appraisals[item.appraisal].id, "", notANumber);
            case Investment::Kind::Platform: {
                const Service& service = evaluated.platforms[item.platform];
                return addRow("order", platform, idOf(service.outlet < 0 ? -1 : field_.pipes[service.outlet].to),
                              service.capacity);
            }
            case Investment::Kind::Expansion:
                return addRow("expand", platform, "", evaluated.expansions[item.platform].capacity);
            case Investment::Kind::Move: return addRow("move", rig, platform, notANumber);
            case Investment::Kind::Mobilisation: return addRow("mobilise", rig, platform, notANumber);
            case Investment::Kind::Well: return addRow("drill", field_.wells[item.well].id, platform, notANumber);
            case Investment::Kind::Abandonment: return addRow("abandon", platform, "", notANumber);
        }
    }

    void addAccounts(int t, const ScenarioReplay& evaluated) {
        if (const std::optional<SharingContract>& contract = field_.fiscal.sharing) {
            const SharingEntry& entry = evaluated.accounts.sharing[t];
            add(sharing_, t,
                {entry.opening.unrecoveredCosts, entry.opening.rFactor(), entry.costOil, entry.profitOil,
                 contract->tiers[entry.tier].contractorShare, evaluated.cash[t].stateShare, entry.depreciation});
        }
        for (const int i : indices(field_.fiscal.taxes)) {
            const TaxEntry& entry = evaluated.accounts.taxes[i][t];
            add(taxes_, t,
                {field_.fiscal.taxes[i].id, entry.depreciation, entry.base, entry.lossesCarried, entry.paid});
        }
    }

    void addFlows(int t, const ScenarioReplay& evaluated) {
        for (const int w : indices(field_.wells)) {
            const Well& well = field_.wells[w];
            const Flow flow = evaluated.wellFlow[t][w];
            if (evaluated.wells[w].from <= t && evaluated.wells[w].outlet >= 0)
                add(production_, t,
                    {well.id, field_.reservoirs[well.reservoir].id,
                     field_.platforms[field_.pipes[evaluated.wells[w].outlet].to].id, flow.oil, flow.gas, flow.water,
                     flow.injection, evaluated.flowingTime[t][w], evaluated.volumeOf(w, t).oil},
                    periodAt(evaluated.openings[w]) == t ? std::max(0.0, evaluated.openings[w] - t) : 0);
        }
        for (const int n : indices(field_.platforms))
            if (const Flow flow = evaluated.platformFlow[t][n]; evaluated.platforms[n].runsIn(t))
                add(platforms_, t,
                    {field_.platforms[n].id, flow.oil, flow.gas, flow.water, flow.injection,
                     evaluated.capacityOf(n, t)});
    }

    void addReservoirs(int t, const Case& realisation, const ScenarioReplay& evaluated) {
        for (const int r : indices(realisation.reservoirs)) {
            const Reservoir& reservoir = realisation.reservoirs[r];
            const double produced = evaluated.produced[t][r];
            const CurvePoint state = reservoir.curve.empty() ? CurvePoint{produced, notANumber, notANumber, notANumber}
                                                             : reservoir.stateAt(produced);
            add(reservoirs_, t,
                {reservoir.id, produced, reservoir.recoverable() - produced,
                 reservoir.hasPressures ? state.pressure : notANumber, state.gor, state.wor});
        }
    }

    const Case& field_;
    int scenario_ = 0;
    Table investments_, production_, platforms_, reservoirs_, cash_, sharing_, taxes_;
};

Table scenarioTable(const Case& field, const Replay& replay) {
    const Units& u = field.units;
    Table table{"scenarios", "Scenarios", {{"scenario", "Scenario"}}};
    for (const Uncertainty& uncertainty : field.uncertainties)
        table.columns.push_back({uncertainty.id, uncertainty.id});
    table.columns.insert(table.columns.end(),
                         {{"probability", "Probability"},
                          {"npv", u.heading("NPV", "money")},
                          {"npv_before_tax", u.heading("NPV before tax", "money")},
                          {unitsInAYear(field) ? "yearly_irr" : "irr", irrHeading(field, "fraction")},
                          {"payback_period", "Payback period"},
                          {"peak_exposure", nominalUnits(field).heading("Peak exposure", "money")},
                          {"capital", nominalUnits(field).heading("Capital", "money")},
                          {"oil", u.heading("Oil", "volume")}});
    if (field.inflation > 0)
        table.columns.push_back(
            {unitsInAYear(field) ? "yearly_real_irr" : "real_irr", "Real IRR (fraction " + spanOfRates(field) + ")"});
    if (hasEmissions(field)) table.columns.push_back({"co2", u.heading("CO₂", "mass")});
    for (const int s : indices(replay.scenarios)) {
        const ScenarioReplay& evaluated = replay.scenarios[s];
        const Returns returns = returnsOf(field, evaluated.cash);
        std::vector<Cell> row{s + 1.0};
        for (const int i : indices(field.uncertainties))
            row.emplace_back(field.uncertainties[i].outcomes[outcomeOf(field, s, i)].name);
        row.insert(row.end(),
                   {evaluated.probability, evaluated.npv, presentValue(field, evaluated.cash).beforeTax(), returns.irr,
                    returns.paybackPeriod, returns.peakExposure, returns.capital, evaluated.totalOil()});
        if (field.inflation > 0) row.emplace_back(returns.realIrr);
        if (hasEmissions(field)) row.emplace_back(evaluated.totalCo2());
        table.rows.push_back(std::move(row));
    }
    return table;
}

void addDecisions(const DecisionNode& node, const std::string& path, Table& table) {
    for (const Decision& decision : node.decisions)
        table.rows.push_back({path.empty() ? "always" : path, node.probability, decision.period + 1.0, decision.text});
    for (const DecisionNode& branch : node.branches)
        addDecisions(branch, path + (path.empty() ? "" : ", ") + branch.condition, table);
}

}  // namespace

Tables resultTables(const Case& field, const Policy& policy, const Replay& replay, std::optional<int> only) {
    DetailTables details(field);
    for (const int s : only ? Span(*only, *only + 1) : indices(replay.scenarios))
        details.addScenario(s, replay.scenarios[s]);
    Tables tables = details.take();
    tables.push_back(yearlyTotals(field, replay));
    tables.push_back(scenarioTable(field, replay));
    tables.push_back(
        {"decisions", "Decisions", {{"if", "If"}, {"probability", "Probability"}, {"period", "Period"}, {"do", "Do"}}});
    addDecisions(decisionTree(field, policy, replay), "", tables.back());
    tables.push_back(breakdownTable(replay.verdict, field.units.heading("Expected present value", "money")));
    return tables;
}

}  // namespace crudeline::field
