#include "run/supervisor.h"

#include <unistd.h>

#include <csignal>
#include <thread>

#include "solvers/search/search.h"
#include "study/summary.h"
#include "support/cases.h"
#include "support/processes.h"

namespace crudeline::test {
namespace {

using testing::HasSubstr;

/// Solves a case that takes long, and calls `act` once, when there is a first schedule.
Result solveAndInterfere(const std::function<void(std::stop_source&)>& act) {
    std::stop_source stop;
    bool acted = false;
    const SolveListener listener{.onProgress = [&](const Result& result) {
        if (result.plan && !std::exchange(acted, true)) act(stop);
    }};
    return supervise(Study(changed(example("coastal-30"), {{"/solver/time_limit", 1000}}), "case"), listener,
                     stop.get_token());
}

void expectAllToEnd(const std::vector<int>& processes) {
    while (std::ranges::any_of(processes, isAlive)) std::this_thread::sleep_for(std::chrono::milliseconds(10));
    EXPECT_THAT(processes, testing::Not(testing::IsEmpty()));
}

TEST(Supervisor, StopKeepsTheBestScheduleAndLeavesNoProcess) {
    std::vector<int> subProblems;
    const Result result = solveAndInterfere([&](std::stop_source& stop) {
        subProblems = childrenOf(childrenOf(getpid()).at(0));
        stop.request_stop();
    });
    EXPECT_EQ(result.stoppedBy, StopReason::Cancelled);
    EXPECT_EQ(result.status, Status::Feasible);
    expectAllToEnd(subProblems);
}

TEST(Supervisor, AWorkerThatIgnoresTheStopIsKilled) {
    const Result result = solveAndInterfere([](std::stop_source& stop) {
        kill(childrenOf(getpid()).at(0), SIGSTOP);
        stop.request_stop();
    });
    EXPECT_EQ(result.stoppedBy, StopReason::Cancelled);
    EXPECT_TRUE(result.plan);
    EXPECT_THAT(childrenOf(getpid()), testing::IsEmpty());
}

TEST(Supervisor, AKilledWorkerCostsOnlyWhatItHadNotYetFound) {
    const Result result = solveAndInterfere([](std::stop_source&) { kill(childrenOf(getpid()).at(0), SIGKILL); });
    EXPECT_EQ(result.stoppedBy, StopReason::SolverFailure);
    EXPECT_THAT(result.failure, HasSubstr("killed by signal 9"));
    EXPECT_EQ(result.status, Status::Feasible);
}

TEST(Supervisor, AMissingWorkerIsNamed) {
    const Result result = supervise(Study(example("lee1-margin"), "case"), {}, {}, "/no/such/crudeline-cli");
    EXPECT_EQ(result.stoppedBy, StopReason::SolverFailure);
    EXPECT_THAT(result.failure, HasSubstr("/no/such/crudeline-cli"));
}

TEST(ResultBuilder, ShowsNoPlanThatFailsTheReplayAndNoBoundThatAPlanBeats) {
    const Study study(example("dissertation-field"), "case");
    const Json plan = {
        {"scenarios", readJsonFile(sourcePath("tests/data/dissertation-field.published.json"))["scenarios"]}};
    ResultBuilder builder(study, {});
    builder.receive(message::Plan{changed(plan, {{"/scenarios/0/oil_rates/W1/0", 5}}), 999});
    EXPECT_EQ(builder.finish({}).status, Status::NoSolution);
    for (const double bound : {400.0, 300.0}) builder.receive(message::Bound{bound});
    builder.receive(message::Plan{plan});
    const Result result = builder.finish({});
    EXPECT_EQ(result.status, Status::Feasible);
    EXPECT_NEAR(result.objective(), 331.08, 1e-9);
    EXPECT_EQ(result.bound, 400);
    EXPECT_EQ(toJson(result, study)["rejected_plans"], 1);
    EXPECT_EQ(toJson(result, study)["withdrawn_bounds"], 1);
}

TEST(ResultBuilder, ACaseThatIsProvenImpossibleKeepsNoBound) {
    const Study study(example("lee1-margin"), "case");
    ResultBuilder builder(study, {});
    builder.receive(message::Bound{400});
    builder.receive(message::Impossible{});
    const Result result = builder.finish({});
    EXPECT_EQ(result.status, Status::Infeasible);
    EXPECT_EQ(result.bound, infinity);
}

TEST(ResultBuilder, APlanWithoutABoundSaysSo) {
    const Study study(example("dissertation-field"), "case");
    ResultBuilder builder(study, {});
    builder.receive(message::Plan{
        {{"scenarios", readJsonFile(sourcePath("tests/data/dissertation-field.published.json"))["scenarios"]}}});
    EXPECT_THAT(remarks(study, builder.finish(StopReason::TimeLimit)), testing::Contains(HasSubstr("No bound")));
}

TEST(Search, APlanThatBeatsABoundDoesNotCloseTheGap) {
    search::ForkedPool pool(1, {});
    search::Search search({.timeLimit = 200, .gap = 1e-4}, pool, {[](const Message&) {}, [] { return false; }});
    for (const double bound : {120.0, 90.0}) search.reporter().bound(bound);
    search.reporter().impossible();
    search.reporter().plan(Json::object(), 100, 100);
    search.reporter().bound(95);
    EXPECT_TRUE(search.goesOn());
    EXPECT_FALSE(search.provenImpossible());
    EXPECT_EQ(search.bound(), 120);
}

struct Errand {
    std::string fate;
    static constexpr const char* name = "errand";
    static constexpr int members = 1;
    using Answer = Range;
};

struct Stranger {
    static constexpr const char* name = "stranger";
    static constexpr int members = 0;
    using Answer = int;
};

TEST(Search, ACrashedHungOrUnknownSubProblemCostsOnlyItself) {
    const auto run = [](const Errand& errand, const search::TaskContext&) {
        if (errand.fate == "crashes") raise(SIGKILL);
        if (errand.fate == "throws") throw std::runtime_error("no luck");
        if (errand.fate == "hangs") pause();
        return Range{42, infinity};
    };
    search::TaskTable tasks;
    tasks.add<Errand>(std::make_shared<decltype(run)>(run));
    search::ForkedPool pool(2, tasks);
    std::string log;
    search::Search search(
        {.timeLimit = 200}, pool,
        {[&](const Message& line) { log += std::get<message::Log>(line).text; }, [] { return false; }});
    std::map<std::string, std::optional<Range>> answers;
    for (const char* fate : {"hangs", "crashes", "throws", "works"})
        search.start(Errand{fate}, 0.01, [&, fate](const auto& answer) { answers[fate] = answer; });
    search.start(Stranger{}, 0.01);
    search.waitForAll();
    EXPECT_EQ(answers,
              (decltype(answers){{"crashes", {}}, {"hangs", {}}, {"throws", {}}, {"works", Range{42, infinity}}}));
    EXPECT_THAT(
        log, testing::AllOf(HasSubstr("killed by signal 9"), HasSubstr("no luck"), HasSubstr("did not answer in time"),
                            HasSubstr("there is no task named \"stranger\"")));
}

}  // namespace
}  // namespace crudeline::test
