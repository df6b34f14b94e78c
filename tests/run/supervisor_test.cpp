#include "run/supervisor.h"

#include <unistd.h>

#include <csignal>
#include <thread>

#include "solvers/search/search.h"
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

TEST(Scoreboard, ShowsNoPlanThatFailsTheReplayAndNoBoundThatAPlanBeats) {
    const Study study(example("dissertation-field"), "case");
    const Json plan = {
        {"scenarios", readJsonFile(sourcePath("tests/data/dissertation-field.published.json"))["scenarios"]}};
    Scoreboard board(study, {});
    board.receive({{"plan", changed(plan, {{"/scenarios/0/oil_rates/W1/0", 5}})}, {"objective", 999}});
    EXPECT_EQ(board.finish({}).status, Status::NoSolution);
    for (const double bound : {400.0, 300.0}) board.receive({{"bound", bound}});
    board.receive({{"plan", plan}});
    const Result result = board.finish({});
    EXPECT_EQ(result.status, Status::Feasible);
    EXPECT_NEAR(result.objective(), 331.08, 1e-9);
    EXPECT_EQ(result.bound, 400);
}

TEST(Search, ACrashedOrHungSubProblemCostsOnlyItself) {
    search::ForkedPool pool(2, [](const Json& task, const search::Reporter&) -> Json {
        if (task["task"] == "crashes") raise(SIGKILL);
        if (task["task"] == "throws") throw std::runtime_error("no luck");
        if (task["task"] == "hangs") pause();
        return 42;
    });
    std::string log;
    search::Search search({.timeLimit = 200}, pool,
                          {[&](const Json& message) { log += textAt(message, "log"); }, [] { return false; }});
    std::map<std::string, Json> answers;
    for (const char* name : {"hangs", "crashes", "throws", "works"})
        search.start({{"task", name}}, 0.01, [&, name](const Json& answer) { answers[name] = answer; });
    search.waitForAll();
    EXPECT_EQ(Json(answers), Json::parse(R"({"crashes": null, "hangs": null, "throws": null, "works": 42})"));
    EXPECT_THAT(log, testing::AllOf(HasSubstr("killed by signal 9"), HasSubstr("no luck"),
                                    HasSubstr("did not answer in time")));
}

}  // namespace
}  // namespace crudeline::test
