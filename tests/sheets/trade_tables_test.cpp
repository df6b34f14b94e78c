#include "sheets/files/csv.h"
#include "study/importing.h"
#include "support/cases.h"
#include "support/tables.h"

/// Tables as the trade writes them, entered into a small plant and a small field.
namespace crudeline::test {
namespace {

TEST(TradeTables, LevelsComeInManyLayouts) {
    expectEach(
        smallCase("plant"), {{"/tanks/0/initial/Light", 480}, {"/tanks/1/initial", {{"Light", 60}, {"Heavy", 60}}}},
        {"Tank,Level\n,bbl\n101,480000\n102,120000\n", "Tank,Level\n[-],[bbl]\n101,480000\n102,120000\n",
         "Tank,101,102\nLevel (bbl),480000,120000\n", ",101,102\nVolume,480,120\n",
         "Item,Unit,101,102,Total\nLevel,bbl,480000,120000,600000\n", "Tank,Level,Unit\n101,480000,bbl\n102,120,kbbl\n",
         "Tank,Level\n101,480\n102,120\nTotal,600\n", "Tank,Level\n101,480\n102,120\n,600\n",
         "Tank,Level\nNorth farm\n101,480\nTotal north,480\nSouth farm\n102,120\nGRAND TOTAL:,600\n* gauged by hand\n",
         "Tank,Level,Volume\n101,12.4,480\n102,3.1,120\n", "Tank,Volume,Level %\n101,480,80\n102,120,20\n",
         "Tank,\"Volume, bbl\"\n101,480000\n102,120000\n", "All volumes in bbl\nTank,Level\n101,480000\n102,120000\n",
         "Tank,Level\n101,480000 bbl\n102,120 kbbl\n",
         "Tank,Contents (bbl),\n,Light,Heavy\n101,480000,\n102,60000,60000\n",
         "Tank,Crude,Volume\n101,LIGHT,480\n102,light,60\n,Heavy,60\n,Total,600\n"});
    expectEach(smallCase("plant"), {{"/tanks/0/initial/Light", 100}}, {"Tank,Level (Sm³)\n101,15898.7294928\n"});
    expectEach(smallCase("plant", {{"/units/volume", "kt"}}), {{"/tanks/0/initial/Light", 48}},
               {"Tank,Level (tonnes)\n101,48000\n", "Tank,Level (t)\n101,48000\n"});
}

TEST(TradeTables, WhatCouldBeMisreadIsRefused) {
    const Json plant = smallCase("plant");
    expectRefusal(plant, "Tank,Level (m)\n101,12.4\n", "a height does not tell a volume");
    expectRefusal(plant, "Tank,Level %\n101,80\n", "cannot be converted");
    expectRefusal(plant, "Tank,Capacity (t)\n101,48000\n", "one is a mass");
    EXPECT_NEAR(entered(changed(plant, {{"/crudes/0/properties/API", 45.375}}),
                        "Tank,Level (t)\n101,48000\n")["tanks"][0]["initial"]["Light"],
                60 / 0.158987294928, 1e-6);
    expectRefusal(plant, "Levels in Mbbl\nTank,Level\n101,480\n", "write k or MM");
    expectRefusal(plant, "Tank,Level\n,Mbbl\n101,480\n", "write k or MM");
    expectRefusal(plant, "Tank,Light\n109,480\n", "there is no tank named \"109\"");
    expectRefusal(plant, "Tank,101,102\nLevel,480,full\n", "column C, row 2 (level): \"full\" is not a number");
    expectRefusal(plant, "Crude,Sulfur (vol%)\nLight,1\n", "the property's unit is \"wt%\"");
    expectRefusal(plant, "Vessel,Demurrage\nMT Alpha,$60\n", "write the unit that is meant");
    expectRefusal(plant, "Vessel,Demurrage (€/day)\nMT Alpha,60\n", "cannot be converted");
    expectRefusal(smallCase("field", {{"/period_length", 0.25}}), "Year,Budget\n2027,400\n", "an amount for one");
    expectRefusal(smallCase("field"), "Year,Budget\n2027,400\n", "budget has no value for period 2");
    expectRefusal(smallCase("field", {{"/start_date", nullptr}}), "Year,Oil price\n2027,70\n", "no start date");
    expectRefusal(smallCase("field"), "Year,Oil price\n2027,70\n2027,71\n", "stands in an earlier row too");
}

TEST(TradeTables, AUnitForManyColumnsReachesEachOfItsKindOrIsRefused) {
    const Json plant = smallCase("plant");
    expectEach(plant, {{"/cdus/0/rate", {55, 85}}}, {"Volumes in bbl\nCDU,Rate low,Rate high\nCDU,55000,85000\n"});
    expectEach(plant, {{"/vessels/0/demurrage_cost", 30}, {"/vessels/0/waiting_cost", 1}},
               {"Costs in USD\nVessel,Demurrage cost,Waiting cost\nMT Alpha,30000,1000\n"});
    expectEach(plant, {{"/vessels/0/deadline", 9}},
               {"Week,12\nVessel,Deadline\nMT Alpha,9\n", "Plan (month)\nVessel,Deadline\nMT Alpha,9\n"});
    expectEach(plant, {{"/tanks/0/capacity", 700}}, {"Tank farm (b)\nTank,Capacity\n101.0,７００\n"});
    expectRefusal(smallCase("field"), "All costs in k$\nProduction platform,Fixed cost,Capacity cost\nP,55000,2000\n",
                  "Capacity cost");
    expectRefusal(plant, "Tank,Level,Capacity,Unit\n101,300,500,t\n", "one is a mass");
    expectRefusal(plant, "Volumes in Mbbl\nTank,Level,Capacity\n101,300,500\n", "write k or MM");
    expectRefusal(plant, "Tank,Level (kbbl),UoM\n101,300,m3\n", "its header says kbbl, but its row says m3");
}

TEST(TradeTables, LimitsAreNoOutagesAndPlatformsNoLocks) {
    const Json plant = smallCase("plant");
    expectEach(plant, {{"/tanks/0/min_level", 45}, {"/tanks/0/capacity", 580}, {"/tanks/0/initial/Light", 30}},
               {"Tank,Min,Max,Current\n101,45,580,30\n"});
    expectEach(
        plant, {{"/tanks/0/initial/Light", 420}},
        {"Tank,Low,High,Level\n101,2,9,420\n", "Tank,TOV,GSV,NSV\n101,425,422,420\n", "Tank,Light,Heavy\n101,420,-\n"});
    expectEach(plant, {{"/tanks/0/outages", {{2, 3}}}},
               {"Tank,Out of service from,Out of service to\n101,2,3\n", "id,low,high\n101,2,3\n"});
    expectEach(plant, {{"/cdus/0/rate", {55, 85}}, {"/cdus/0/limits/sulfur/1", 1.5}},
               {"CDU,Rate (bpd),,Sulfur (ppm),\n,Min,Max,Min,Max\nCDU,55000,85000,,15000\n",
                "CDU,Min throughput,Max throughput,Max sulfur\nCDU,55,85,1.5\n"});
    expectEach(smallCase("field", {{"/locks/0", {{"action", "forbid"}, {"item", "W"}}}}),
               {{"/production_platforms/0/max_capacity", 30}}, {"Platform,Capacity\nP,30\n"});
    expectRefusal(smallCase("field"), "Well cost (kUSD)\nWell,2027,2028\nW,50000,52000\n", "no row is the header");
}

TEST(TradeTables, TypeCurvesWaterAndPaymentsAreReadAsEngineersWriteThem) {
    const Json field = smallCase("field", {{"/timing", "continuous"}});
    expectEach(field, {{"/wells/0/arps", {{"initial_rate", 3.6525}, {"decline", 0.25}, {"b", 0.5}}}},
               {"Well,qi (bbl/d),Di (%/year),b\nW,10000,25,0.5\n", "Well;qi;Di;b factor\nW;3,6525;25%;0,5\n"});
    expectEach(
        field, {{"/wells/0/profile", {{{"time", 0}, {"rate", 3.6525}}, {{"time", 1.5}, {"rate", 0}}}}},
        {"Well,Time (months),Oil rate (bbl/d)\nW,0,10000\n,18,0\n", "Well,Month,Rate (bbl/d)\nW,0,10000\nW,18,0\n"});
    expectEach(field, {{"/wells/0/cost", 60}}, {"Well,Cost,Rate\nW,60,4\n"});
    expectEach(field, {{"/reservoirs/0/curve", {{{"produced", 0}, {"wor", 0}}, {{"produced", 20}, {"wor", 3}}}}},
               {"Reservoir,Produced,WOR\nR,0,0\nR,20,3\n", "Reservoir,Produced,Water cut (%)\nR,0,0\nR,20,75\n",
                "Reservoir,Produced,Water cut\nR,0,0\nR,20,0.75\n"});
    expectRefusal(field, "Reservoir,Produced,Water cut\nR,0,0\nR,20,75\n", "a water cut must be below 100%");
    expectEach(field, {{"/production_platforms/0/payments", {0.2, 0.5, 0.3}}},
               {"Platform,Payments\nP,20%; 50%; 30%\n", "Payments,Platform\n0.2; 0.5; 0.3,P\n"});
}

TEST(TradeTables, SeveralMayShareASheet) {
    expectEach(smallCase("plant"), {{"/tanks/0/initial/Light", 420}, {"/vessels/0/deadline", 9}},
               {"Tank,Level\n101,420\n\nVessel,Deadline\nMT Alpha,9\n",
                "Morning\n\nVessel,Deadline\nMT Alpha,9\n\nLevels in bbl\n\nTank,Level\n101,420000\n",
                "Tank,Level,,Vessel,Deadline\n101,420,,MT Alpha,9\n"});
}

TEST(TradeTables, AScaleOrACurrencyIsHeededWhereverItStands) {
    const Json field = smallCase("field");
    expectEach(field, {{"/wells/0/cost", 45}},
               {"Well,Cost\nW,45000\n(costs in kUSD)\n", "Well,Cost (real 2026 kUSD)\nW,45000\n",
                "Well,Cost (M$),Currency\nW,45,USD\n"});
    expectEach(field, {{"/discount_rate", 0.08}}, {"Parameter,Value\nDiscount rate,8%\n"});
    expectRefusal(field, "Costs in thousands\nWell,Cost\nW,45000\n", "but not of what");
    expectRefusal(field, "Well,Cost,Currency\nW,450,MNOK\n", "cannot be converted");
}

TEST(TradeTables, ARememberedUnitYieldsToAHeadersOwn) {
    const Json plant = smallCase("plant", {{"/column_names/0", {{"header", "Stand"}, {"column", "level (bbl)"}}}});
    expectEach(plant, {{"/tanks/0/initial/Light", 40}}, {"Tank,Stand\n101,40000\n", "Tank,Stand (kbbl)\n101,40\n"});
}

TEST(TradeTables, NamesMatchHoweverTheirAccentsAreComposed) {
    const Json plant =
        smallCase("plant", {{"/crudes/2", {{"id", "Pe\u00F1a"}, {"properties", {{"API", 30}, {"sulfur", 1}}}}}});
    expectEach(plant, {{"/crudes/2/margin", 4}}, {"Crude,Margin\nPen\u0303a,4\n"});
    expectEach(plant, {{"/tanks/0/initial", {{"Pe\u00F1a", 9}}}},
               {"Tank,Pen\u0303a\n101,9\n", "Tank,Crude,Volume\n101,Pen\u0303a,9\n"});
    expectEach(plant, {{"/vessels/0/parcels/0/crude", "Pe\u00F1a"}},
               {"Vessel,Crude,Volume\nmt  alpha,Pen\u0303a,300\n"});
}

TEST(TradeTables, AShipsTimesStayInStep) {
    const Json plant = smallCase("plant");
    expectEach(plant, {{"/vessels/0/arrival", 4.5}, {"/vessels/0/free_until", 6}},
               {"Ship,ETA date,ETA time\nMT Alpha,2027-03-05,18:00\n", "Vessel,ETA,Time\nMT Alpha,5 Mar 2027,1800\n",
                "Vessel,ETA\nMT Alpha,05-Mar-27 1800 hrs\n", "Vessel,ETA\nMT Alpha,5 Mar 18:00\n"});
    expectEach(plant, {{"/vessels/0/parcels/0/volume", 280}}, {"Vessel,ETA,Volume\nMT Alpha,TBA,280\n"});
    expectRefusal(plant, "Vessel;ETA\nMT Alpha;04.03\n", "seems to be a day and a month");
    expectEach(plant, {{"/vessels/0/arrival", 3}}, {"Vessel,ETA,Free until\nMT Alpha,3,3.5\n"});
    expectEach(plant, {{"/vessels/0/laytime", 1.5}, {"/vessels/0/free_until", nullptr}},
               {"Vessel,Laytime (h)\nMT Alpha,36\n", "Vessel,Laytime\nMT Alpha,36:00\n"});
    expectEach(plant, {{"/vessels/0/demurrage_cost", 25}},
               {"Vessel,Demurrage\nMT Alpha,\"$25,000\"\n", "Vessel,Demurrage (USD/day)\nMT Alpha,25000\n"});
    EXPECT_EQ(
        entered(plant, "Vessel,ETA,Crude,Volume\nMT Alpha,5,Light,200\nTotal Spirit,5,Light,200\n")["pipes"].size(), 6);
}

TEST(TradeTables, AssaysAreConverted) {
    const Json plant = smallCase("plant");
    expectEach(plant, {{"/crudes/0/properties/sulfur", 0.5}},
               {"Crude,Sulphur (ppm)\nLight,5000\n", "Crude,Sulfur content % m/m\nLight,0.5\n",
                "Property,Unit,Light\nSulfur,g/kg,5\n"});
    expectEach(plant, {{"/crudes/0/specific_gravity", 0.8}, {"/crudes/0/properties/API", 45.375}},
               {"Crude,Density (kg/m³)\nLight,800\n", "Crude,SG\nLight,0.8\n"});
}

TEST(TradeTables, SeriesGoInByYear) {
    const Json field = smallCase("field");
    expectEach(field, {{"/oil_price", {60, 71, 72, 60, 60, 60}}, {"/royalty", {0, 0.1, 0.125, 0, 0, 0}}},
               {"Year,Oil price,Royalty\n2029,72,12.5%\n2028,71,10%\n2040,99,0%\n",
                ",2028,2029\nOil price ($/bbl),71,72\nRoyalty (%),10,12.5\n",
                "Year,Oil price,Royalty\n2028.0,71.0,0.1\n2029.000,72.0,0.125\n",
                ";2028,00;2029,00\nOil price ($/bbl);71,00;72,00\nRoyalty (%);10,00;12,50\n",
                "Period,Oil price,Royalty\n2,71,0.1\n3,72,0.125\n",
                "Date,Oil price,Royalty\n2028-12-31,71,0.1\n2029-12-31,72,0.125\n",
                "Date,Oil price,Royalty\n2028-01-01,$71,0.1\n2029-01-01,$72,0.125\n"});
    expectEach(smallCase("field", {{"/period_length", 0.25}}), {{"/oil_price", {70, 70, 70, 70, 80, 80}}},
               {"Year,Oil price\n2027,70\n2028,80\n", "Year,Oil price\n1,70\n2,80\n",
                "Year,Oil price\n2027E,70\nQ1 2028,80\nQ2 2028,80\n"});
    expectEach(field, {{"/wells/0/cost", {50, 55, 50, 50, 50, 50}}}, {"Well,Year,Cost\nW,2028,55\n"});
    expectEach(field, {{"/wells/0/earliest_period", 3}, {"/wells/0/latest_period", 4}},
               {"Well,Earliest period,Latest period\nW,2029,2030\n",
                "Well,Earliest period,Latest period\nW,2029-01-01,2030-12-31\n",
                "Well,Earliest period,Latest period\nW,2028-10-01,2031-06-01\n"});
}

TEST(TradeTables, AShortPriceDeckLeavesNothingOfAnAssumedPrice) {
    const Json field = smallCase("field", {{"/assumed", Json::parse(R"([{"input": "oil_price", "value": 60}])")}});
    const Json read = entered(field, "Year,Oil price\n2028,88\n2030,83\n");
    EXPECT_EQ(read["oil_price"], Json::parse("[88, 88, 88, 83, 83, 83]"));
    EXPECT_FALSE(read.contains("assumed"));
}

TEST(TradeTables, RemarksCountWhereTheLabelsAreInTheFirstColumn) {
    expectEach(smallCase("field"), {{"/wells/0/cost", 45}},
               {"\"Wells, costs in kUSD\"\n\nWell,W\nCost,45000\n", "Wells (kUSD)\nWell,W\nCost,45000\n",
                "Well,W\nCost,45000\n\nAll costs in kUSD\n", "Well,W\n\nCosts (kUSD)\nCost,45000\n"});
    expectRefusal(smallCase("field"), "Well,W\nInsurance (kUSD),\nCost,45\n", "is a cost that is not known");
    expectEach(smallCase("field"),
               {{"/production_platforms/0/fixed_cost", 45}, {"/production_platforms/0/abandonment_cost", 3}},
               {"Host,P\n\nBuilding (kUSD)\nCapex,45000\n\nClosing\nAbandonment cost,3\n"});
}

TEST(TradeTables, NominalMoneyIsAskedAboutWhereverTheSheetSaysSo) {
    const Json field = smallCase("field", {{"/inflation", 0.025}});
    for (const char* table :
         {"Year,Oil price (nominal $/bbl)\n2028,71\n", "Price deck (nominal)\n\nYear,Oil price ($/bbl)\n2028,71\n",
          "Price deck (nominal)\n\nYear,2028,2029\nOil price ($/bbl),71,72\n",
          "Year,Oil price\n2028,71\nAll prices are in money of the day\n", "Wells (MOD)\nWell,Cost\nW,45\n"})
        expectRefusal(field, table, "it is marked as nominal");
    expectEach(field, {{"/wells/0/cost", 45}},
               {"Wells, with nominal declines\nWell,Cost\nW,45\n", "Nominal\nWell,Cost (real M$)\nW,45\n"});
}

TEST(TradeTables, ATaxAmongTheAssumptionsIsNotPassedOver) {
    expectRefusal(smallCase("field"), "Parameter,Value\nDiscount rate,8%\nOil price,70\nTax rate,35%\n",
                  "\"Tax rate\" needs a table of its own");
    expectEach(smallCase("field"), {{"/discount_rate", 0.08}, {"/oil_price", 70}},
               {"Parameter,Value\nDiscount rate,8%\nOil price,70\nTarget NPV after tax,300\n"});
}

TEST(TradeTables, AProjectHasAStartYearAndALifeInYears) {
    expectEach(smallCase("field"), {{"/start_date", "2028-01-01"}, {"/periods", 20}},
               {"Parameter,Value,Unit\nStart year,2028,\nProject life,20,years\n", "Start year,Project life\n2028,20\n",
                "Assumption,Value,Unit\nStart year,2028,year\nProject life,20,years\n"});
    expectEach(smallCase("field"), {{"/start_date", "2028-01-01"}}, {"Parameter,Value\nStart year,2028\n"});
    expectEach(smallCase("field"), {{"/period_length", 0.5}, {"/periods", 40}},
               {"Parameter,Value\nProject life,20\nPeriod length,0.5\n",
                "Parameter,Value\nPeriod length,6 months\nProject life,20 years\n",
                "Parameter,Value\nPeriods,40\nPeriod length,0.5\n"});
}

TEST(TradeTables, MoneyAndInterestAreConverted) {
    expectEach(smallCase("field"), {{"/wells/0/cost", 45}},
               {"Well,Cost (kUSD)\nW,45000\n", "Well,Cost (USD million)\nW,45\n", "Well,Cost ($'000)\nW,45000\n",
                "Well,Cost\nW,$45M\n", "Well,Cost\nW,\"$45,000,000\"\n"});
    expectEach(smallCase("field"), {{"/discount_rate", 0.126825030132}}, {"Discount rate (%/month)\n1\n"});
    expectEach(smallCase("field"), {{"/discount_rate", 0.08}, {"/oil_price", 70}},
               {"Parameter,Value,Unit,Comment\nDiscount rate,8,% p.a.,nominal\nOil price,70,$/bbl,flat\n"});
}

TEST(TradeTables, TwoSheetsMayNotOverruleEachOther) {
    Notes notes;
    const Sheet monday = parseCsv("Tank,Level\n101,500\n", "Monday");
    EXPECT_THAT(
        [&] {
            withImportedTables(smallCase("plant"), {monday, parseCsv("Tank,Level\n101,470\n", "b")}, {}, notes);
        },
        testing::ThrowsMessage<InputError>(
            testing::HasSubstr("Monday: tank 101: Contents at start, Light (kbbl) differs")));
}

}  // namespace
}  // namespace crudeline::test
