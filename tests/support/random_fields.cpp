#include "support/cases.h"
#include "support/dice.h"

namespace crudeline::test {
namespace {

std::string numbered(const char* stem, int number) {
    return stem + std::to_string(number);
}

Json twoOutcomes(Json change, double low, double high) {
    Json outcomes = Json::array();
    for (const double factor : {low, high}) {
        change["factor"] = factor;
        outcomes.push_back({{"name", factor == low ? "low" : "high"},
                            {"probability", factor == low ? 0.4 : 0.6},
                            {"changes", {change}}});
    }
    return outcomes;
}

void addRandomWells(Json& field, Dice& dice) {
    for (const int i : {1, 2, 3}) {
        Json well = {{"id", numbered("W", i)},
                     {"reservoir", i == 1 ? "R1" : "R2"},
                     {"max_rate", dice(2, 6)},
                     {"cost", dice(10, 90)},
                     {"drilling_time", 0.1 * dice(2, 7)}};
        dice.maybe(well, "life_periods", dice(1, 3), 5);
        dice.maybe(well, "earliest_period", 2, 6);
        dice.maybe(well, "latest_period", dice(2, 3), 6);
        dice.maybe(well, "size", dice(4, 12), 5);
        field["wells"].push_back(well);
        field["pipes"].push_back({{"from", well["id"]}, {"to", i == 1 ? "N1" : "N2"}, {"cost", dice(0, 10)}});
    }
    field["pipes"].push_back({{"from", "W2"}, {"to", "N1"}, {"cost", dice(10, 60)}});
}

void addPressures(Json& field, Dice& dice) {
    field["gas_price"] = dice(0, 4);
    field["reservoirs"][0]["curve"] = {
        {{"produced", 0}, {"pressure", 200}, {"gor", 0.5}},
        {{"produced", dice(4, 9)}, {"pressure", dice(130, 170)}, {"gor", 0.1 * dice(6, 12)}},
        {{"produced", dice(14, 25)}, {"pressure", 70}, {"gor", 2}}};
    Json& well = field["wells"][0];
    well["productivity_index"] = 0.01 * dice(4, 9);
    dice.maybe(well, "max_drawdown", dice(40, 90));
    dice.maybe(well, "max_gor", 0.1 * dice(9, 16));
    for (Json& pipe : field["pipes"]) {
        dice.maybe(pipe, "oil_drop", dice(1, 3), 2);
        dice.maybe(pipe, "gas_drop", dice(1, 3), 2);
    }
    field["production_platforms"][0]["separator_pressure"] = dice(20, 60);
}

void addPlatformTerms(Json& platform, Dice& dice) {
    dice.maybe(platform, "max_gas_rate", dice(2, 6));
    dice.maybe(platform, "fixed_operating_cost", dice(5, 30));
    dice.maybe(platform, "abandonment_cost", dice(5, 30));
    dice.maybe(platform, "earliest_period", 2, 6);
    dice.maybe(platform, "latest_period", 3, 4);
}

void addWhatStands(Json& field, Dice& dice) {
    field["production_platforms"][0]["existing_capacity"] = 6;
    field["well_platforms"][0].update({{"existing_capacity", dice(3, 8)}, {"tied_to", "P1"}});
    field["reservoirs"][0]["already_produced"] = 2;
    if (dice.oneIn(3)) {
        for (const char* list : {"production_platforms", "well_platforms"}) field[list][0]["usable_from"] = 2;
        return;
    }
    field["wells"][0].update({{"drilled_from", "N1"}, {"already_produced", 2}});
}

}  // namespace

Json randomField(int seed) {
    Dice dice(seed);
    Json field = textbook({{"kind", "field"},
                           {"name", "Random"},
                           {"periods", 4},
                           {"period_length", 1},
                           {"oil_price", dice(35, 70)},
                           {"operating_cost", dice(0, 15)},
                           {"discount_rate", 0.01 * dice(0, 15)}});
    dice.maybe(field, "non_increasing_rates", true);
    dice.maybe(field, "budget", dice(250, 500), 4);
    dice.maybe(field, "royalty", 0.1);
    for (const int i : {1, 2}) {
        field["reservoirs"].push_back(
            {{"id", numbered("R", i)}, {"size", dice(10, 30)}, {"initial_deliverability", dice(4, 9)}});
        Json platform = {{"id", numbered("N", i)},
                         {"max_capacity", 12},
                         {"fixed_cost", dice(10, 80)},
                         {"capacity_cost", dice(0, 5)}};
        dice.maybe(platform, "slots", 1, 5);
        dice.maybe(platform, "lead_periods", 1, 5);
        dice.maybe(platform, "fixed_operating_cost", dice(10, 70), 4);
        field["well_platforms"].push_back(platform);
        field["pipes"].push_back({{"from", platform["id"]}, {"to", "P1"}, {"cost", dice(0, 20)}});
    }
    Json host = {{"id", "P1"},
                 {"max_capacity", dice(6, 14)},
                 {"fixed_cost", dice(30, 150)},
                 {"capacity_cost", dice(2, 15)},
                 {"lead_periods", dice(0, 1)}};
    dice.maybe(host, "abandonment_cost", dice(10, 50), 4);
    dice.maybe(host, "existing_capacity", 6, 6);
    field["production_platforms"] = {host};
    addRandomWells(field, dice);
    Json rig = {{"id", "D1"}, {"move_cost", dice(0, 25)}, {"move_time", 0.1 * dice(0, 4)}};
    dice.maybe(rig, "start", "N1", 2);
    field["rigs"] = {rig};
    field["uncertainties"] = {
        {{"id", "reserves"},
         {"known_by_drilling", dice.oneIn(3) ? Json{"W2"} : Json{"W2", "W3"}},
         {"outcomes",
          twoOutcomes({{"set", dice.oneIn(2) ? "size" : "initial_deliverability"}, {"of", {"R2"}}}, 0.15, 1.6)}},
        {{"id", "price"},
         {"known_in_period", dice(2, 3)},
         {"outcomes", twoOutcomes({{"set", "oil_price"}, {"from_period", 2}}, 0.5, 1.3)}}};
    return field;
}

Json randomBasin(int seed) {
    Json field = randomField(seed);
    Dice dice(1000 + seed);
    addPressures(field, dice);
    for (const char* list : {"well_platforms", "production_platforms"})
        for (Json& platform : field[list]) addPlatformTerms(platform, dice);
    if (dice.oneIn(2)) addWhatStands(field, dice);
    if (dice.oneIn(3)) field["wells"][2].update({{"size", dice(6, 12)}, {"initial_deliverability", dice(3, 6)}});
    if (dice.oneIn(3)) field["rigs"].push_back({{"id", "D2"}, {"earliest_period", 2}, {"latest_period", 3}});
    if (dice.oneIn(2))
        field["uncertainties"][1]["outcomes"][0]["changes"] = {
            {{"set", "oil_price"}, {"value", 25}, {"from_period", 2}}};
    dice.maybe(field, "frozen_periods", 1, 5);
    if (dice.oneIn(4)) field["locks"].push_back({{"action", "forbid"}, {"item", "W3"}, {"period", 2}});
    if (dice.oneIn(4)) {
        field.erase("budget");
        field["locks"].push_back({{"action", "keep"}, {"item", "N2"}, {"period", 3}, {"at", "P1"}, {"capacity", 4}});
    }
    return field;
}

}  // namespace crudeline::test
