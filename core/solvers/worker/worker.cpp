#include "solvers/worker/worker.h"

#include <sys/prctl.h>
#include <sys/stat.h>

#include <csignal>

#include "optim/relaxation.h"
#include "run/supervisor.h"
#include "solvers/field/solver.h"
#include "solvers/refinery/solver.h"

namespace crudeline {
namespace {

const search::Solver& solverOf(const Study& study) {
    for (const search::Solver* solver : {&refinery::solver(), &field::solver()})
        if (&solver->kind() == &study.kind()) return *solver;
    throw std::logic_error("no solver is registered for a " + study.schema().kind);
}

/// A solve never ends worse than the plan that is saved with the case, where that is valid.
void offerPresentPlan(const Study& study, search::Search& search) {
    const Settings& settings = search.settings();
    Json plan = study.planIn(member(study.file(), "result"));
    if (plan.is_null() || settings.method != Method::Auto || settings.events || settings.eventAverage) return;
    plan.erase("model_objective");
    plan["policy"] = settings.adaptive ? "adaptive" : "fixed";
    try {
        const auto evaluated = study.evaluate(plan);
        if (const Verdict& verdict = evaluated->verdict(); verdict.valid())
            search.reporter().plan(evaluated->toJson(), verdict.objective(), solverOf(study).meritOf(study, *evaluated),
                                   verdict.changePrice);
        search.startFrom(evaluated->toJson());
    } catch (const InputError& error) {
        search.reporter().log(std::string("The present plan is of no use as a start: ") + error.what());
    }
}

}  // namespace

search::TaskTable tasksOf(const Study& study) {
    return solverOf(study).tasks(study);
}

std::string refusalOf(const Study& study) {
    return solverOf(study).refusal(study);
}

void runSearch(const Study& study, search::TaskPool& pool, const search::Uplink& uplink) {
    search::Search search(Settings::of(study.file()), pool, uplink);
    if (std::string reason = refusalOf(study); !reason.empty()) {
        uplink.send(message::Refusal{std::move(reason)});
    } else {
        offerPresentPlan(study, search);
        solverOf(study).solve(study, search);
    }
    search.finish();
}

int runWorker() {
    struct stat link {};
    if (fstat(workerDescriptor, &link) != 0 || !S_ISSOCK(link.st_mode))
        throw InputError("\"worker\" is started by a solve, not by hand");
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    Channel supervisor(workerDescriptor);
    std::vector<Json> messages;
    while (messages.empty() && !supervisor.closed()) messages = supervisor.receive(1);
    if (messages.size() != 1) return 0;

    const Study study(std::move(messages.front()), "the case");
    search::ForkedPool pool(Settings::of(study.file()).threads, tasksOf(study));
    runSearch(study, pool,
              {.send = [&](const Message& message) { supervisor.send(encodeMessage(message)); },
               .stopRequested = [&] { return !supervisor.receive(0).empty() || supervisor.closed(); }});
    return 0;
}

std::string modelFileOf(const Study& study, bool relaxed) {
    const optim::DescribedModel complete = solverOf(study).completeModel(study);
    return optim::toLpFormat(relaxed ? optim::relax(complete.model).model : complete.model, complete.legend);
}

}  // namespace crudeline
