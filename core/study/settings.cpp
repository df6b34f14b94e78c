#include "study/settings.h"

#include <sched.h>

#include "schema/record.h"

namespace crudeline {
namespace {

int availableCores() {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

}  // namespace

Settings Settings::of(const Json& caseFile) {
    const Attributes top = topAttributes({});
    const Record saved(member(caseFile, "solver"), findAttribute(top, "solver")->parts);
    Settings settings;
    settings.timeLimit = saved.number("time_limit");
    settings.gap = saved.number("gap");
    settings.threads = saved.has("threads") ? saved.whole("threads") : availableCores();
    if (saved.text("method") == "outer-approximation") settings.method = Method::OuterApproximation;
    if (saved.text("method") == "full-model") settings.method = Method::FullModel;
    settings.adaptive = saved.text("policy") != "fixed";
    if (saved.has("events")) settings.events = saved.whole("events");
    settings.eventAverage = saved.flag("event_average");
    settings.seed = saved.whole("seed");
    return settings;
}

}  // namespace crudeline
