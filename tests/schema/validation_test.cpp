#include "support/cases.h"

namespace crudeline::test {
namespace {

using testing::HasSubstr;

void expectProblem(const char* name, const std::vector<std::pair<std::string, Json>>& changes, const char* message) {
    EXPECT_THAT(problemsOf(changed(example(name), changes)), HasSubstr(message));
}

TEST(Validation, NamesTheItemAndTheCauseInARefinery) {
    const char* lee = "lee1-margin";
    expectProblem(lee, {{"/tanks/0/capacity", "big"}}, R"(tank "ST1": capacity must be a number, not "big")");
    expectProblem(lee, {{"/tanks/1/id", "V1"}}, R"(tank "V1": another vessel has the same id)");
    expectProblem(lee, {{"/pipes/0/rate", {9, 1}}}, "the low end, 9, is above the high end, 1");
    expectProblem(lee, {{"/pipes/0/to", "CDU1"}}, "a pipe runs from a vessel to a tank");
    expectProblem(lee, {{"/pipes/3/to", "CT1"}}, "listed twice");
    expectProblem(lee, {{"/crudes/0/properties", Json::object()}},
                  R"(crude "A": it has no value for the property "key")");
    expectProblem(lee, {{"/tanks/0/crudes", {"B"}}}, "not among the crudes that it may hold");
    expectProblem(lee, {{"/vessels/0/arrival", 8}, {"/vessels/1/moored", true}},
                  R"(vessel "V2": it is moored at the start)");
    expectProblem(lee, {{"/horizon", nullptr}}, "horizon is missing");
    expectProblem(lee, {{"/cdus/0/max_tanks", 1.5}}, "must be a whole number");
}

TEST(Validation, NamesTheItemAndTheCauseInAField) {
    expectProblem("satellites-18", {{"/uncertainties/0/outcomes/0/probability", 0.2}},
                  R"(uncertainty "reserves of A": the probabilities of its outcomes add up to 0.9, not to 1)");
    expectProblem("satellites-18", {{"/wells/0/cost", {1, 2}}},
                  R"(well "H1": cost has 2 values, but the case has 8 periods)");
    expectProblem("basin-8", {{"/reservoirs/1/curve/2/produced", 10}},
                  R"(reservoir "R2": its curve is out of order: point 3 has produced 10, after 18.5)");
    expectProblem("satellites-18", {{"/pipes/0", nullptr}}, R"(well "H1": it has no pipe to a well platform)");
    expectProblem("dissertation-field", {{"/wells/0/max_rate", nullptr}, {"/wells/0/max_drawdown", nullptr}},
                  "nothing limits its rate");
    expectProblem("basin-8", {{"/wells/0/productivity_index", nullptr}}, "needs a productivity_index");
    expectProblem("satellites-18", {{"/uncertainties/0/known_in_period", 2}},
                  "either known_in_period or known_by_drilling");
    expectProblem("satellites-18", {{"/wells/0/drilled_from", "N0"}}, "has no existing_capacity");
}

TEST(Validation, TooManyScenariosAreCountedNotExpanded) {
    Json file = example("satellites-18");
    for (int i = 0; i < 60; ++i)
        file["uncertainties"].push_back(changed(file["uncertainties"][2], {{"/id", std::to_string(i)}}));
    EXPECT_THAT(problemsOf(file), HasSubstr("scenarios; the limit is 5000"));
}

TEST(Validation, NoWrongValueAnywhereGetsPastItOrCrashesIt) {
    int refused = 0;
    for (const char* name : {"lee1-margin", "satellites-6"}) {
        const Json file = example(name);
        std::set<std::string> pointers;
        const Json leaves = file.flatten();
        for (const auto& leaf : leaves.items())
            for (std::string p = leaf.key(); !p.empty(); p.erase(p.rfind('/'))) pointers.insert(p);
        for (const std::string& pointer : pointers)
            for (const Json& wrong : {Json(), Json(-1), Json("x"), Json::array(), Json::object()}) try {
                    const Study study(changed(file, {{pointer, wrong}}), name);
                } catch (const InputError&) {
                    ++refused;
                }
    }
    EXPECT_GT(refused, 1000);
}

}  // namespace
}  // namespace crudeline::test
