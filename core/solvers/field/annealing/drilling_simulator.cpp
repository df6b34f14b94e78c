#include "solvers/field/annealing/drilling_simulator.h"

#include "field/timeline.h"

namespace crudeline::field {

void DrillingSimulator::findDueWells() {
    const FieldState& state = scenarioState_->state;
    due_.clear();
    for (const int w : indices(field_.wells)) {
        const PlannedAction& action = design_->well(w);
        if (action.period <= period_ && state.wells[w].pipe < 0 && field_.wells[w].window.holds(period_) &&
            state.platforms[field_.pipes[action.pipe].to].runsIn(period_))
            due_.push_back(w);
    }
    if (due_.empty()) return;
    slotsUsed_.assign(field_.platforms.size(), 0);
    nextVisit_.assign(field_.platforms.size(), unlimited);
    for (const int w : indices(field_.wells)) {
        const PlannedAction& action = design_->well(w);
        if (state.wells[w].pipe >= 0) ++slotsUsed_[field_.pipes[state.wells[w].pipe].to];
        // Look ahead only if the case has one scenario. Otherwise two simulations of the same history could differ.
        if (action.isSet() && action.period > period_ && field_.uncertainties.empty())
            nextVisit_[field_.pipes[action.pipe].to] =
                std::min(nextVisit_[field_.pipes[action.pipe].to], action.period);
    }
    if (field_.isContinuous) {
        std::ranges::sort(due_, {},
                          [&](int w) { return std::tuple(design_->well(w).turn, field_.wells[w].drillingTime, w); });
        return;
    }
    // Kept wells come first, then wells where a rig already is. The platform that needs a rig again soonest is last.
    std::ranges::sort(due_, {}, [&](int w) {
        const int n = field_.pipes[design_->well(w).pipe].to;
        return std::tuple(!field_.wells[w].lock.isKept,
                          std::ranges::count(scenarioState_->rigs, n, &ScenarioState::RigState::place) == 0,
                          -nextVisit_[n], n, w);
    });
}

bool DrillingSimulator::moves(int rig, int platform) const {
    return scenarioState_->rigs[rig].place != platform && scenarioState_->rigs[rig].place >= 0;
}

double DrillingSimulator::readyAt(int rig, int platform) const {
    return std::max(scenarioState_->rigs[rig].freeAt, 1.0 * period_) +
           (moves(rig, platform) ? field_.rigs[rig].moveTime : 0);
}

int DrillingSimulator::chooseRig(int w) const {
    const PlannedAction& action = design_->well(w);
    const int n = field_.pipes[action.pipe].to;
    const auto isFree = [&](int k) {
        const double end = readyAt(k, n) + field_.wells[w].drillingTime;
        if (!isInContract(field_.rigs[k], period_, end)) return false;
        if (!field_.isContinuous) return end <= period_ + 1 + timeTolerance;
        return scenarioState_->rigs[k].freeAt <= period_ + lastStart && (action.rig < 0 || action.rig == k);
    };
    const auto preference = [&](int k) {
        const double cost = moves(k, n) ? field_.rigs[k].moveCost[period_] : 0;
        return std::tuple(field_.isContinuous ? -readyAt(k, n) : 0, scenarioState_->rigs[k].place == n, -cost,
                          -readyAt(k, n));
    };
    int rig = -1;
    for (const int k : indices(field_.rigs))
        if (isFree(k) && (rig < 0 || preference(k) > preference(rig))) rig = k;
    return rig;
}

bool DrillingSimulator::send(int rig, int platform, double cost) {
    cost += moves(rig, platform) ? field_.rigs[rig].moveCost[period_] : 0;
    if (spent_ + cost > budget_) return false;
    spent_ += cost;
    scenarioState_->rigs[rig] = {platform, readyAt(rig, platform)};
    if (!scenarioState_->plan) return true;
    std::vector<RigStep>& steps = scenarioState_->plan->steps;
    if (steps.empty() || steps.back().rig != rig || steps.back().period != period_ || steps.back().platform != platform)
        steps.push_back({rig, period_, platform, {}});
    return true;
}

void DrillingSimulator::mobilise(int w, int rig) {
    const PlannedAction& action = design_->well(w);
    const int n = field_.pipes[action.pipe].to;
    if (rig >= 0 && moves(rig, n) && scenarioState_->done.well(w).mobilises == unlimited && send(rig, n, 0))
        scenarioState_->done.well(w) = {.pipe = action.pipe, .mobilises = period_, .rig = rig, .turn = action.turn};
}

bool DrillingSimulator::drill(int w) {
    const Well& well = field_.wells[w];
    const int pipe = design_->well(w).pipe;
    const int n = field_.pipes[pipe].to;
    const int rig = chooseRig(w);
    if (rig < 0) return false;
    const double start = readyAt(rig, n);
    if (field_.isContinuous && start > period_ + lastStart) {
        mobilise(w, rig);
        return false;
    }
    if (!send(rig, n, well.cost[period_] + field_.pipes[pipe].cost[period_])) return false;
    scenarioState_->rigs[rig].freeAt += well.drillingTime;
    FieldState::WellState& state = scenarioState_->state.wells[w];
    state.pipe = pipe;
    state.since = period_;
    state.drilled = field_.isContinuous ? scenarioState_->rigs[rig].freeAt : period_;
    PlannedAction& done = scenarioState_->done.well(w);
    done.period = period_;
    done.pipe = pipe;
    if (field_.isContinuous) std::tie(done.rig, done.turn) = std::pair(rig, start);
    if (scenarioState_->plan) scenarioState_->plan->steps.back().wells.push_back(w);
    return true;
}

double DrillingSimulator::simulate(ScenarioState& scenarioState, const Design& design, int period, double budget) {
    scenarioState_ = &scenarioState;
    design_ = &design;
    period_ = period;
    budget_ = budget;
    spent_ = 0;
    findDueWells();
    for (const int w : due_)
        if (const int n = field_.pipes[design.well(w).pipe].to;
            slotsUsed_[n] < field_.platforms[n].wellSlots && drill(w))
            ++slotsUsed_[n];
    for (const int w : upTo(field_.isContinuous ? count(field_.wells) : 0))
        if (design.well(w).mobilises == period && scenarioState.state.wells[w].pipe < 0) mobilise(w, chooseRig(w));
    return spent_;
}

}  // namespace crudeline::field
