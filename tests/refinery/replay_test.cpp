#include "refinery/replay/replay.h"

#include "sheets/csv.h"
#include "support/cases.h"

namespace crudeline::test {
namespace {

using Changes = std::vector<std::pair<std::string, Json>>;

/// Two ships fill S, S fills C2, and C1 then C2 feed the CDU.
Json smallPlant() {
    return Json::parse(R"({"format": 1, "kind": "refinery", "name": "Small", "horizon": 10,
        "properties": [{"id": "sulfur"}],
        "crudes": [{"id": "sweet", "margin": 2, "properties": {"sulfur": 1}}, {"id": "sour", "margin": 4, "properties": {"sulfur": 3}}],
        "berths": [{"id": "Jetty"}],
        "vessels": [{"id": "V1", "arrival": 0.5, "berth": "Jetty", "waiting_cost": 2, "berth_cost": 3, "free_until": 1.5, "demurrage_cost": 10,
                     "parcels": [{"crude": "sour", "volume": 60}, {"crude": "sour", "volume": 40}]},
                    {"id": "V2", "arrival": 0.7, "berth": "Jetty", "parcels": [{"crude": "sweet", "volume": 50}]}],
        "tanks": [{"id": "S", "capacity": 300, "initial": {"sweet": 100}, "inventory_cost": 0.01},
                  {"id": "C1", "capacity": 200, "initial": {"sweet": 100}}, {"id": "C2", "capacity": 200}],
        "cdus": [{"id": "U", "changeover_cost": 7}],
        "pipes": [{"from": "V1", "to": "S", "rate": [0, 200]}, {"from": "V2", "to": "S", "rate": [0, 200]},
                  {"from": "S", "to": "C2", "rate": [0, 200]}, {"from": "C1", "to": "U", "rate": [1, 50]},
                  {"from": "C2", "to": "U", "rate": [1, 50]}, {"from": "V2", "to": "C1", "rate": [0, 200]}]})");
}

Json smallSchedule() {
    return refinery::toJson({{"V1", "S", 1, 1.5, 60, 1},
                             {"V1", "S", 1.5, 2, 40, 2},
                             {"S", "C2", 3, 4, 100},
                             {"C1", "U", 0, 5, 80},
                             {"C2", "U", 5, 10, 90},
                             {"V2", "S", 6, 7, 50, 1}});
}

Json transfer(const char* from, const char* to, double start, double end, double volume) {
    return refinery::toJson({{from, to, start, end, volume}})["transfers"][0];
}

TEST(RefineryReplay, PricesAValidScheduleExactly) {
    const Verdict verdict = Study(smallPlant(), "case").judge(smallSchedule());
    ASSERT_TRUE(verdict.valid()) << verdict.broken.front().message;
    const double levelOverTime = 100 + (130 + 180) / 2.0 + 200 + 150 + 2 * 100 + 125 + 3 * 150;
    const std::map<std::string, double> expected{
        {"margin", 80 * 2 + 90 * 3},          {"waiting", -1},   {"berth", -3}, {"demurrage", -5},
        {"inventory", -0.01 * levelOverTime}, {"changeover", -7}};
    ASSERT_EQ(verdict.breakdown.size(), expected.size());
    for (const MoneyLine& line : verdict.breakdown) EXPECT_NEAR(line.amount, expected.at(line.key), 1e-9) << line.key;
}

struct ScheduleBreak {
    const char* rule;
    Changes toCase;
    Changes toSchedule;
};

TEST(RefineryReplay, NamesEachRuleThatIsBrokenAlone) {
    const Json outage = Json::array({Json::array({3.5, 3.6})});
    const std::vector<ScheduleBreak> breaks{
        {"no_pipe", {}, {{"/transfers/6", transfer("S", "U", 8, 9, 1)}}},
        {"empty_transfer", {}, {{"/transfers/6", transfer("S", "C2", 4, 4, 1)}}},
        {"horizon", {}, {{"/transfers/5/start", 9.5}, {"/transfers/5/end", 10.5}}},
        {"pipe_rate", {}, {{"/transfers/2/end", 3.4}}},
        {"pipe_rate", {{"/pipes/2/rate/0", 150}}, {}},
        {"min_volume", {{"/pipes/2/min_volume", 120}}, {}},
        {"outage", {{"/pipes/2/outages", outage}}, {}},
        {"outage", {{"/tanks/0/outages", outage}}, {}},
        {"outage", {{"/cdus/0/outages", outage}}, {}},
        {"pipe_shared", {}, {{"/transfers/6", transfer("S", "C2", 3.5, 4.5, 10)}}},
        {"parcel_volume", {}, {{"/transfers/5/volume", 49}}},
        {"no_parcel", {}, {{"/transfers/6", changed(transfer("V2", "S", 7, 8, 1), {{"/parcel", 2}})}}},
        {"arrival", {}, {{"/transfers/0/start", 0.4}}},
        {"parcel_order", {}, {{"/transfers/1/start", 0.5}, {"/transfers/1/end", 1}}},
        {"max_transfers",
         {{"/vessels/1/max_transfers", 1}},
         {{"/transfers/5/volume", 25}, {"/transfers/6", transfer("V2", "S", 7, 8, 25)}}},
        {"vessel_max_tanks",
         {{"/vessels/1/max_tanks", 1}},
         {{"/transfers/5/volume", 25}, {"/transfers/6", transfer("V2", "C1", 6, 7, 25)}}},
        {"berth_capacity", {}, {{"/transfers/5/start", 1.5}, {"/transfers/5/end", 2.5}}},
        {"berth_order", {{"/berths/0/in_order", true}}, {{"/transfers/5/start", 0.7}, {"/transfers/5/end", 1}}},
        {"receive_and_send", {}, {{"/transfers/5/start", 3.5}, {"/transfers/5/end", 4.5}}},
        {"settling", {{"/tanks/0/settling_time", 1.1}}, {}},
        {"tank_level", {{"/tanks/0/capacity", 199}}, {}},
        {"tank_level", {}, {{"/transfers/3/volume", 101}}},
        {"tank_level", {{"/tanks/1/capacity", 1e9}}, {{"/transfers/3/volume", 101}}},
        {"pipe_rate", {{"/pipes/2/rate", {150, 1e9}}}, {}},
        {"cdu_rate", {{"/cdus/0/rate", {17, 1e9}}}, {}},
        {"tank_crudes", {{"/tanks/2/crudes", {"sweet"}}}, {}},
        {"tank_quality", {{"/tanks/0/limits/sulfur", {nullptr, 1.9}}}, {}},
        {"final_quality", {{"/tanks/0/limits/sulfur", {1.9, nullptr}}}, {}},
        {"cdu_unfed", {}, {{"/transfers/4/start", 5.1}}},
        {"cdu_max_tanks", {}, {{"/transfers/4/start", 4.5}}},
        {"tank_max_cdus",
         {{"/cdus/1", {{"id", "U2"}}}, {"/pipes/6", {{"from", "C1"}, {"to", "U2"}, {"rate", {0, 9}}}}},
         {{"/transfers/6", transfer("C1", "U2", 0, 10, 10)}}},
        {"cdu_rate", {{"/cdus/0/rate", {17, 50}}}, {}},
        {"cdu_quality", {{"/cdus/0/limits/sulfur", {nullptr, 1.99}}}, {}},
        {"max_changeovers", {{"/max_changeovers", 0}}, {}},
        {"demand", {{"/cdus/0/demand", {171, nullptr}}}, {}},
        {"demand", {{"/tanks/1/demand", {0, 79}}}, {}},
        {"final_level", {{"/tanks/2/final_level", {11, nullptr}}}, {}},
    };
    for (const ScheduleBreak& one : breaks)
        EXPECT_THAT(brokenRules(changed(smallPlant(), one.toCase), changed(smallSchedule(), one.toSchedule)),
                    testing::ElementsAre(one.rule));
}

TEST(RefineryReplay, ACduNeedsNoFeedInItsOutage) {
    const Json plant = changed(smallPlant(), {{"/cdus/0/outages", Json::array({Json::array({5, 6})})}});
    EXPECT_THAT(brokenRules(plant, changed(smallSchedule(), {{"/transfers/4/start", 6}})), testing::IsEmpty());
}

TEST(RefineryReplay, TheTransferTableStartsWithTheContractsColumnsAndGivesTheBlend) {
    const Study study(smallPlant(), "case");
    const std::string csv = toCsv(study.play(smallSchedule())->tables({}, {}).front());
    EXPECT_THAT(csv, testing::StartsWith("from,to,start,end,volume,"));
    EXPECT_THAT(csv, testing::HasSubstr("S,C2,3,4,100,100,,2,\"50% sweet, 50% sour\""));
}

}  // namespace
}  // namespace crudeline::test
