#include "solvers/refinery/events/event_rows.h"

namespace crudeline::refinery {
namespace {

using optim::Expr;
using optim::Var;

/// The line-ups shape the rest of a schedule, so they are branched on first.
constexpr int lineupPriority = 1;

/// One run of a CDU. If the CDU does not run in an event, the run has no length and keeps its neighbours' line-up.
struct EventRun {
    Var begins;
    Var ends;
    std::vector<Var> lineup;
};

EventRun addRun(const EventRows& rows, int u, int event) {
    optim::Model& model = rows.model;
    const Cdu& cdu = rows.plant.cdus[u];
    const auto feeds = rows.on(cdu.inlets, event);
    EventRun run{rows.time({"run_start", u, event}), rows.time({"run_end", u, event}), {}};
    const Expr duration = run.ends - run.begins;
    const Var running = model.binary({"running", u, event}, lineupPriority);
    model.addWithin({"run_length", u, event}, duration, {0, rows.plant.horizon}, running);
    Mix blend;
    Expr feeding;
    Expr feedTime;
    for (const EventTransfer* x : feeds) {
        const auto name = [&](const char* family) { return optim::Name(family, x->pipe, event); };
        run.lineup.push_back(model.binary(name("lined_up"), lineupPriority));
        model.add(name("feeds_if_lined_up"), x->on <= run.lineup.back());
        model.add(name("feeds_if_running"), x->on <= running);
        model.add(name("lined_up_feeds"), run.lineup.back() + running - 1 <= x->on);
        model.add(name("feed_start"), equal(x->start, run.begins));
        model.add(name("feed_end"), x->end <= run.ends);
        rows.addOrder(name("feeds_to_the_end"), run.ends, x->end, x->on);
        addTo(blend, x->carried);
        feeding += x->on;
        feedTime += x->end - x->start;
    }
    model.addWithin({"lineup", u, event}, optim::sum(run.lineup), {1, 1.0 * cdu.maxTanks});
    model.addWithin({"feeding", u, event}, feeding, {1, 1.0 * std::min(cdu.maxTanks, count(feeds))}, running);
    model.add({"fed_throughout", u, event}, duration <= feedTime);
    // Without campaigns, all of a CDU's feed spans have the same limits.
    if (const std::vector<FeedSpan>& spans = rows.plant.feedSpans[u]; !spans.empty()) {
        model.addWithin({"throughput", u, event}, volumeIn(feeds), spans.front().rate, duration);
        addBlendLimits(model, {"feed_quality", u, event}, rows.plant, blend, spans.front().limits);
    }
    model.objective += amountOf(rows.plant, blend, rows.plant.marginIndex);
    return run;
}

/// Adds a CDU's runs, which avoid its outages and fill the rest of the horizon. Returns its number of changeovers.
Expr addCdu(const EventRows& rows, int u) {
    optim::Model& model = rows.model;
    const Cdu& cdu = rows.plant.cdus[u];
    model.currentSite = rows.plant.pipes[cdu.inlets.front()].from;
    std::vector<EventRun> runs;
    for (const int event : upTo(rows.options.events)) runs.push_back(addRun(rows, u, event));
    Expr changeovers;
    if (!cdu.linedUp.empty()) {
        const Var change = model.binary({"changeover", u, 0}, lineupPriority);
        for (const int i : indices(cdu.inlets))
            model.addWithin({"lineup_change", cdu.inlets[i], 0},
                            runs[0].lineup[i] - (contains(cdu.linedUp, rows.plant.pipes[cdu.inlets[i]].from) ? 1 : 0),
                            {-1, 1}, change);
        changeovers += change;
    }
    for (const int event : Span(1, count(runs))) {
        model.add({"run_order", u, event}, runs[event - 1].ends <= runs[event].begins);
        const Var change = model.binary({"changeover", u, event}, lineupPriority);
        for (const int i : indices(cdu.inlets))
            model.addWithin({"lineup_change", cdu.inlets[i], event}, runs[event].lineup[i] - runs[event - 1].lineup[i],
                            {-1, 1}, change);
        changeovers += change;
    }
    const Expr runningTime = optim::sum(rows.plant.runningSpans(cdu), [](Range span) { return span.width(); });
    model.add({"never_stops", u},
              equal(optim::sum(runs, [](const EventRun& run) { return run.ends - run.begins; }), runningTime));
    model.addWithin({"cdu_demand", u}, volumeIn(rows.on(cdu.inlets)), cdu.demand);
    model.objective -= cdu.changeoverCost * changeovers;
    return changeovers;
}

}  // namespace

void addCduRows(const EventRows& rows) {
    Expr changeovers;
    Expr lineupPlaces;
    Expr laterPlaces;
    for (const int u : indices(rows.plant.cdus)) {
        const Expr own = addCdu(rows, u);
        changeovers += own;
        const int places = std::min(rows.plant.cdus[u].maxTanks, count(rows.plant.cdus[u].inlets));
        lineupPlaces += places * (own + 1);
        laterPlaces += places * own;
    }
    rows.model.currentSite = -1;
    if (rows.plant.maxChangeovers < unlimited)
        rows.model.add("most_changeovers", changeovers <= rows.plant.maxChangeovers);
    const auto inDemand = std::ranges::count_if(rows.plant.tanks, [](const Tank& tank) { return tank.demand.low > 0; });
    rows.model.add("every_demand_is_lined_up", lineupPlaces >= static_cast<double>(inDemand));
    const auto refilled =
        std::ranges::count_if(rows.plant.tanks, [&](const Tank& tank) { return rows.plant.needsLaterLineup(tank); });
    rows.model.add("refills_need_changeovers", laterPlaces >= static_cast<double>(refilled));
}

}  // namespace crudeline::refinery
