#include <random>

#include "support/cases.h"

namespace crudeline::test {
namespace {

class Dice {
public:
    explicit Dice(int seed) : engine_(seed) {}
    int operator()(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }
    bool oneIn(int ways) { return (*this)(1, ways) == 1; }
    void maybe(Json& item, const char* key, const Json& value, int ways = 3) {
        if (oneIn(ways)) item[key] = value;
    }

private:
    std::mt19937 engine_;
};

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

}  // namespace

Json randomField(int seed) {
    Dice dice(seed);
    Json field = {{"format", 1},
                  {"kind", "field"},
                  {"name", "Random"},
                  {"periods", 4},
                  {"period_length", 1},
                  {"oil_price", dice(35, 70)},
                  {"operating_cost", dice(0, 15)},
                  {"discount_rate", 0.01 * dice(0, 15)}};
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

Json randomRefinery(int seed) {
    Dice dice(seed);
    Json plant = example("lee1-margin");
    plant.erase("max_changeovers");
    for (Json& crude : plant["crudes"]) crude["margin"] = dice(1, 6);
    for (Json& vessel : plant["vessels"]) {
        vessel.erase("max_transfers");
        vessel["arrival"] = dice(0, 4);
        vessel["parcels"][0]["volume"] = 100 * dice(2, 6);
        if (dice.oneIn(3)) vessel["parcels"].push_back({{"crude", "C"}, {"volume", 100}});
        dice.maybe(vessel, "waiting_cost", dice(1, 40));
        dice.maybe(vessel, "berth_cost", dice(1, 40));
        dice.maybe(vessel, "max_tanks", 1);
        vessel.update({{"free_until", dice(2, 6)}, {"demurrage_cost", dice(0, 50)}});
    }
    plant["berths"][0].update({{"in_order", dice.oneIn(2)}, {"capacity", dice(1, 2)}});
    plant["pipes"].push_back({{"from", "V1"}, {"to", "ST2"}, {"rate", {0, 400}}});
    const auto outage = [&] {
        const double start = 0.5 * dice(1, 12);
        return Json::array({Json::array({start, start + 0.5 * dice(1, 3)})});
    };
    for (Json& tank : plant["tanks"]) {
        if (tank.contains("demand")) tank["demand"] = {100 * dice(0, 6), 100 * dice(7, 12)};
        dice.maybe(tank, "settling_time", 0.1 * dice(1, 6));
        dice.maybe(tank, "inventory_cost", 0.002 * dice(1, 9));
        dice.maybe(tank, "min_level", 50);
        dice.maybe(tank, "outages", outage(), 6);
        dice.maybe(tank, "limits_at_end", true);
    }
    for (Json& pipe : plant["pipes"]) {
        dice.maybe(pipe, "min_volume", 40, 4);
        dice.maybe(pipe, "outages", outage(), 10);
    }
    Json& cdu = plant["cdus"][0];
    dice.maybe(cdu, "changeover_cost", dice(5, 90), 2);
    dice.maybe(cdu, "max_tanks", 2);
    dice.maybe(cdu, "rate", {60, 300});
    dice.maybe(cdu, "outages", outage());
    return plant;
}

}  // namespace crudeline::test
