#include "solvers/worker/worker.h"

#include "optim/relaxation.h"
#include "run/channel.h"
#include "run/supervisor.h"
#include "solvers/field/solver.h"
#include "solvers/refinery/solver.h"
#include "solvers/search/deterministic_pool.h"
#include "solvers/search/process_pool.h"

namespace crudeline {
namespace {

const search::Solver& solverOf(const Study& study) {
    for (const search::Solver* solver : {&refinery::solver(), &field::solver()})
        if (&solver->kind() == &study.kind()) return *solver;
    throw std::logic_error("no solver is registered for a " + study.schema().kind);
}

/// A solve never ends worse than the plan that is saved with the case, if that plan is valid.
void offerPresentPlan(const Study& study, search::SharedState& state) {
    const Settings& settings = state.settings();
    state.creditTo("present plan");
    Json plan = study.planIn(member(study.file(), "result"));
    if (plan.is_null() || settings.method != Method::Auto || settings.events || settings.eventAverage) return;
    plan.erase("model_objective");
    plan["policy"] = settings.adaptive ? "adaptive" : "fixed";
    try {
        const auto evaluated = study.evaluate(plan);
        if (const Verdict& verdict = evaluated->verdict(); verdict.valid())
            state.reporter().plan(evaluated->toJson(), verdict.objective(), solverOf(study).meritOf(study, *evaluated),
                                  verdict.changePenalty);
        state.startFrom(evaluated->toJson());
    } catch (const InputError& error) {
        state.reporter().log(std::string("The present plan is of no use as a start: ") + error.what());
    }
}

std::unique_ptr<platform::Pipe> pipeToParent() {
    std::unique_ptr<platform::Pipe> pipe = platform::Pipe::toParent();
    if (!pipe) throw InputError("a worker is started by a solve, not by hand");
    return pipe;
}

}  // namespace

std::string refusalOf(const Study& study) {
    return solverOf(study).refusal(study);
}

message::Done runSearch(const Study& study, search::WorkerPool& pool,
                        const std::function<void(const Message&)>& publish,
                        const std::function<bool()>& stopRequested) {
    if (std::string reason = refusalOf(study); !reason.empty()) {
        publish(message::Refusal{std::move(reason)});
        return {};
    }
    const Settings settings = Settings::of(study.file());
    search::DeterministicPool inOrderOfWork(pool);
    search::Portfolio portfolio(settings, settings.work ? inOrderOfWork : pool, publish, stopRequested);
    offerPresentPlan(study, portfolio.state());
    solverOf(study).solve(study, portfolio);
    return portfolio.outcome();
}

void runCoordinator() {
    const std::unique_ptr<platform::Pipe> supervisor = pipeToParent();
    std::vector<Json> requests;
    while (requests.empty() && !supervisor->isClosed()) {
        platform::waitForPipes(1);
        requests = channel::receive<Json>(*supervisor);
    }
    // The first request is the case, and any other asks for a stop.
    if (requests.size() != 1) return;
    const auto publish = [&](const Message& message) { channel::send(*supervisor, message); };
    const auto stopRequested = [&] { return !supervisor->takeLines().empty() || supervisor->isClosed(); };
    auto pool = std::make_unique<search::ProcessPool>(Settings::of(requests.front()).threads, defaultWorkerProgram(),
                                                      requests.front());
    const Study study(std::move(requests.front()), "the case");
    const message::Done done = runSearch(study, *pool, publish, stopRequested);
    // The workers are gone before the supervisor hears that the search has ended.
    pool.reset();
    publish(done);
    supervisor->flush();
}

void runTaskWorker() {
    std::optional<Study> study;
    search::serveTasks(*pipeToParent(), [&](Json caseFile) {
        const Study& opened = study.emplace(std::move(caseFile), "the case");
        return solverOf(opened).tasks(opened);
    });
}

std::string modelFileOf(const Study& study, bool relaxed) {
    const optim::DescribedModel complete = solverOf(study).completeModel(study);
    return optim::toLpFormat(relaxed ? optim::relax(complete.model).model : complete.model, complete.legend);
}

}  // namespace crudeline
