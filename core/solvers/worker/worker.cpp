#include "solvers/worker/worker.h"

#include <sys/prctl.h>
#include <sys/stat.h>

#include <csignal>

#include "optim/relaxation.h"
#include "run/supervisor.h"
#include "solvers/field/tasks.h"
#include "solvers/refinery/tasks.h"

namespace crudeline {
namespace {

/// A solve never ends worse than the plan that is saved with the case, where that is valid.
void offerPresentPlan(const Study& study, search::Search& search) {
    const Settings& settings = search.settings();
    Json plan = planIn(member(study.file(), "result"));
    if (plan.is_null() || settings.method != Method::Auto || settings.events || settings.eventAverage) return;
    plan.erase("model_objective");
    if (study.field() != nullptr) plan["policy"] = settings.adaptive ? "adaptive" : "fixed";
    try {
        const PlayedPlan played = study.play(plan);
        const double objective = played.verdict().objective();
        // A tidier plan of the same value may still replace it.
        if (played.verdict().valid())
            search.reporter().plan(study.planOf(played), objective, objective - 1e-6 * std::abs(objective));
        search.startFrom(study.planOf(played));
    } catch (const InputError& error) {
        search.reporter().log(std::string("The present plan is of no use as a start: ") + error.what());
    }
}

}  // namespace

search::TaskRunner taskRunnerFor(const Study& study) {
    const Settings settings = Settings::of(study.file());
    return study.field() != nullptr ? field::taskRunner(*study.field(), settings)
                                    : refinery::taskRunner(*study.refinery(), settings);
}

void runSearch(const Study& study, search::TaskPool& pool, const search::Uplink& uplink) {
    search::Search search(Settings::of(study.file()), pool, uplink);
    offerPresentPlan(study, search);
    study.field() != nullptr ? field::plan(*study.field(), search) : refinery::schedule(*study.refinery(), search);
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
    search::ForkedPool pool(Settings::of(study.file()).threads, taskRunnerFor(study));
    runSearch(study, pool,
              {.send = [&](const Json& message) { supervisor.send(message); },
               .stopRequested = [&] { return !supervisor.receive(0).empty() || supervisor.closed(); }});
    return 0;
}

std::string modelFileOf(const Study& study, bool relaxed) {
    const Settings settings = Settings::of(study.file());
    const optim::DescribedModel complete = study.field() != nullptr
                                               ? field::completeModel(*study.field(), settings)
                                               : refinery::completeModel(*study.refinery(), settings);
    return optim::toLpFormat(relaxed ? optim::relax(complete.model).model : complete.model, complete.legend);
}

}  // namespace crudeline
