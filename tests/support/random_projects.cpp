#include "support/cases.h"
#include "support/dice.h"

namespace crudeline::test {
namespace {

void addWater(Json& field, Dice& dice) {
    Json& reservoir = field["reservoirs"][1];
    reservoir["curve"] = {{{"produced", 0}, {"wor", 0.1 * dice(0, 3)}},
                          {{"produced", dice(3, 8)}, {"wor", 0.1 * dice(2, 12)}, {"gor", 0.2 * dice(0, 4)}},
                          {{"produced", dice(15, 40)}, {"wor", dice(1, 4)}, {"gor", 1}}};
    field["water_cost"] = dice(0, 6);
    for (const char* list : {"well_platforms", "production_platforms"})
        for (Json& platform : field[list]) {
            dice.maybe(platform, "max_water_rate", dice(2, 6));
            dice.maybe(platform, "max_liquid_rate", dice(5, 12));
            dice.maybe(platform, "max_injection_rate", dice(4, 9));
        }
    if (dice.oneIn(2)) return;
    reservoir["voidage"] = 0.1 * dice(4, 11);
    field["injection_cost"] = dice(0, 3);
    field["wells"].push_back({{"id", "I1"},
                              {"reservoir", "R2"},
                              {"injects", true},
                              {"max_rate", dice(4, 12)},
                              {"cost", dice(5, 30)},
                              {"drilling_time", 0.1 * dice(1, 4)}});
    field["pipes"].push_back({{"from", "I1"}, {"to", dice.oneIn(2) ? "N1" : "N2"}});
}

void addFacilities(Json& field, Dice& dice) {
    if (!dice.oneIn(3))
        field["pipes"].push_back({{"from", "N1"}, {"to", "N2"}, {"cost", dice(0, 5)}, {"oil_drop", dice(0, 2)}});
    else
        field["pipes"].push_back({{"from", "N2"}, {"to", "N1"}});
    for (Json& pipe : field["pipes"])
        if (pipe["to"] == "P1" && pipe["from"] == field["pipes"].back()["from"]) pipe["cost"] = dice(10, 70);
    for (const char* list : {"well_platforms", "production_platforms"})
        for (Json& platform : field[list]) {
            const bool exists = platform.contains("existing_capacity");
            dice.maybe(platform, "payments", dice.oneIn(2) ? Json{0.3, 0.7} : Json{0.2, 0.4, 0.4});
            if (exists) dice.maybe(platform, "payments_due", {dice(0, 20), dice(0, 20)}, 2);
            if (dice.oneIn(3)) continue;
            Json& expansion = platform["expansion"] = {
                {"max_capacity", dice(2, 6)}, {"fixed_cost", dice(0, 12)}, {"lead_periods", dice(0, 1)}};
            expansion["capacity_cost"] = dice.oneIn(2) ? Json(dice(0, 4)) : Json{dice(2, 9), dice(1, 5), dice(0, 3), 1};
            if (exists && dice.oneIn(2)) expansion.update({{"existing_capacity", 2}, {"usable_from", 2}});
            if (!exists && platform["id"] != "N2") platform["max_capacity"] = dice(3, 8);
        }
    const Json& host = field["production_platforms"][0];
    if (!host.contains("expansion") || host["expansion"].contains("existing_capacity") || dice.oneIn(2)) return;
    const bool isKept = !field.contains("budget") && dice.oneIn(2);
    field["locks"].push_back(
        {{"action", isKept ? "keep" : "forbid"}, {"item", "P1"}, {"period", isKept ? 4 : 2}, {"expansion", true}});
}

void addContinuousTiming(Json& field, Dice& dice) {
    field["timing"] = "continuous";
    for (Json& well : field["wells"]) {
        dice.maybe(well, "drilling_time", 0.25 * dice(0, 6), 4);
        if (well.contains("drilled_from")) dice.maybe(well, "drilling_left", 0.2 * dice(1, 6), 2);
        if (well.contains("injects") || dice.oneIn(3)) continue;
        if (dice.oneIn(2))
            well["arps"] = {{"initial_rate", dice(3, 8)}, {"decline", 0.1 * dice(0, 9)}, {"b", 0.25 * dice(0, 5)}};
        else
            well["profile"] = {{{"time", 0}, {"rate", dice(0, 7)}},
                               {{"time", 0.2 * dice(1, 6)}, {"rate", dice(4, 7)}},
                               {{"time", 0.5 * dice(3, 9)}, {"rate", dice(0, 3)}}};
    }
    dice.maybe(field["rigs"][0], "busy_for", 0.3 * dice(1, 4), 4);
    dice.maybe(field["rigs"][0], "latest_period", dice(2, 4));
}

}  // namespace

Json randomProject(int seed) {
    Json field = randomBasin(seed);
    Dice dice(2000 + seed);
    field["oil_price"] = dice(60, 100);
    dice.maybe(field, "uptime", 0.01 * dice(80, 97), 2);
    field["discounting"] = std::array{"start", "middle", "end"}.at(dice(0, 2));
    addWater(field, dice);
    addFacilities(field, dice);
    if (!dice.oneIn(5)) addContinuousTiming(field, dice);
    return field;
}

}  // namespace crudeline::test
