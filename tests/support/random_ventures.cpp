#include "support/cases.h"
#include "support/dice.h"

namespace crudeline::test {
namespace {

void addTaxes(Json& field, Dice& dice) {
    for (const char* id : {"Company", "Special"}) {
        Json tax = {{"id", id}, {"rate", 0.01 * dice(10, 40)}};
        dice.maybe(tax, "depreciation_periods", dice(2, 5), 2);
        dice.maybe(tax, "uplift", 0.1 * dice(1, 4));
        dice.maybe(tax, "losses", "refund");
        dice.maybe(tax, "losses_carried", dice(10, 90));
        dice.maybe(tax, "depreciation_due", {dice(0, 40), dice(0, 40)});
        if (field.contains("taxes")) dice.maybe(tax, "deducts", {"Company"}, 2);
        field["taxes"].push_back(tax);
        if (dice.oneIn(3)) return;
    }
}

Json randomContract(Dice& dice) {
    Json contract = {{"cost_oil_cap", 0.1 * dice(4, 10)}};
    dice.maybe(contract, "first_tranche", 0.05 * dice(1, 3), 2);
    if (dice.oneIn(3))
        contract.update(
            {{"unrecovered_costs", dice(5, 50)}, {"receipts_so_far", dice(1, 60)}, {"costs_so_far", dice(60, 90)}});
    if (dice.oneIn(3)) return withMember(contract, "contractor_share", 0.1 * dice(5, 9));
    const bool isByProduction = dice.oneIn(2);
    double from = 0;
    for (const double share : {0.9, 0.1 * dice(5, 8), 0.1 * dice(3, 6)}) {
        contract["tiers"].push_back({{isByProduction ? "produced" : "r_factor", from}, {"contractor_share", share}});
        from += (isByProduction ? 1 : 0.15) * dice(3, 8);
    }
    return contract;
}

/// Adds changes to the uncertainties that a flowing well need not reveal.
void addChanges(Json& field, Dice& dice) {
    Json changes = {{{"set", "operating_cost"}, {"value", dice(5, 25)}, {"from_period", dice(1, 3)}},
                    {{"set", "gas_price"}, {"value", dice(1, 9)}}};
    for (const Json& reservoir : field["reservoirs"])
        if (reservoir.contains("curve"))
            changes.push_back({{"set", "curve"}, {"of", {reservoir["id"]}}, {"factor", 0.1 * dice(4, 15)}});
    for (const Json& well : field["wells"]) {
        if (well.contains("productivity_index"))
            changes.push_back({{"set", "productivity_index"}, {"of", {well["id"]}}, {"factor", 0.1 * dice(3, 15)}});
        if (well.contains("arps") || well.contains("profile"))
            changes.push_back({{"set", "type_curve"}, {"of", {well["id"]}}, {"factor", 0.1 * dice(0, 15)}});
    }
    for (const Json& change : changes)
        if (dice.oneIn(2)) field["uncertainties"][dice(0, 1)]["outcomes"][dice(0, 1)]["changes"].push_back(change);
}

void addAppraisal(Json& field, Dice& dice) {
    Json appraisal = {{"id", "A1"}, {"cost", dice(1, 15)}, {"reveals", {"reserves"}}};
    if (dice.oneIn(3)) appraisal["reveals"].push_back("price");
    dice.maybe(appraisal, "earliest_period", 2, 4);
    dice.maybe(appraisal, "latest_period", 2, 4);
    if (dice.oneIn(4)) field["uncertainties"][0].erase("known_by_drilling");
    if (dice.oneIn(6)) field["locks"].push_back({{"action", "keep"}, {"item", "A1"}, {"period", 2}});
    field["appraisals"] = {appraisal};
}

}  // namespace

Json randomVenture(int seed) {
    Json field = std::array{randomField, randomBasin, randomProject}.at(seed % 3)(seed);
    Dice dice(3000 + seed);
    field["oil_price"] = dice(80, 130);
    if (dice.oneIn(2)) field["sharing"] = randomContract(dice);
    if (!dice.oneIn(4)) addTaxes(field, dice);
    addChanges(field, dice);
    if (!dice.oneIn(4)) addAppraisal(field, dice);
    return field;
}

}  // namespace crudeline::test
