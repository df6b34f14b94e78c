#include "solvers/field/annealing/drilling_simulator.h"

#include "field/timeline.h"

namespace crudeline::field {

void DrillingSimulator::findDueWells() {
    const FieldState& state = course_->state;
    due_.clear();
    for (const int w : indices(field_.wells)) {
        const Wish& wish = design_->well(w);
        if (wish.period <= period_ && state.wells[w].pipe < 0 && field_.wells[w].window.holds(period_) &&
            state.platforms[field_.pipes[wish.pipe].to].runsIn(period_))
            due_.push_back(w);
    }
    if (due_.empty()) return;
    slotsUsed_.assign(field_.platforms.size(), 0);
    nextVisit_.assign(field_.platforms.size(), unlimited);
    for (const int w : indices(field_.wells)) {
        const Wish& wish = design_->well(w);
        if (state.wells[w].pipe >= 0) ++slotsUsed_[field_.pipes[state.wells[w].pipe].to];
        // Only a single scenario may look at its own future; else two plays of the same history could differ.
        if (wish.isSet() && wish.period > period_ && field_.uncertainties.empty())
            nextVisit_[field_.pipes[wish.pipe].to] = std::min(nextVisit_[field_.pipes[wish.pipe].to], wish.period);
    }
    if (field_.isContinuous) {
        std::ranges::sort(due_, {},
                          [&](int w) { return std::tuple(design_->well(w).turn, field_.wells[w].drillingTime, w); });
        return;
    }
    // First where a rig already is, and last where one is needed again soonest.
    std::ranges::sort(due_, {}, [&](int w) {
        const int n = field_.pipes[design_->well(w).pipe].to;
        return std::tuple(!field_.wells[w].lock.isKept,
                          std::ranges::count(course_->rigs, n, &Course::RigState::place) == 0, -nextVisit_[n], n, w);
    });
}

bool DrillingSimulator::moves(int rig, int platform) const {
    return course_->rigs[rig].place != platform && course_->rigs[rig].place >= 0;
}

double DrillingSimulator::readyAt(int rig, int platform) const {
    return std::max(course_->rigs[rig].freeAt, 1.0 * period_) + (moves(rig, platform) ? field_.rigs[rig].moveTime : 0);
}

int DrillingSimulator::chooseRig(int w) const {
    const Wish& wish = design_->well(w);
    const int n = field_.pipes[wish.pipe].to;
    const auto isFree = [&](int k) {
        const double end = readyAt(k, n) + field_.wells[w].drillingTime;
        if (!isInContract(field_.rigs[k], period_, end)) return false;
        if (!field_.isContinuous) return end <= period_ + 1 + timeTolerance;
        return course_->rigs[k].freeAt <= period_ + lastStart && (wish.rig < 0 || wish.rig == k);
    };
    const auto preference = [&](int k) {
        const double cost = moves(k, n) ? field_.rigs[k].moveCost[period_] : 0;
        return std::tuple(field_.isContinuous ? -readyAt(k, n) : 0, course_->rigs[k].place == n, -cost, -readyAt(k, n));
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
    course_->rigs[rig] = {platform, readyAt(rig, platform)};
    if (!course_->plan) return true;
    std::vector<RigStep>& steps = course_->plan->steps;
    if (steps.empty() || steps.back().rig != rig || steps.back().period != period_ || steps.back().platform != platform)
        steps.push_back({rig, period_, platform, {}});
    return true;
}

void DrillingSimulator::mobilise(int w, int rig) {
    const Wish& wish = design_->well(w);
    const int n = field_.pipes[wish.pipe].to;
    if (rig >= 0 && moves(rig, n) && course_->done.well(w).mobilises == unlimited && send(rig, n, 0))
        course_->done.well(w) = {.pipe = wish.pipe, .mobilises = period_, .rig = rig, .turn = wish.turn};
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
    course_->rigs[rig].freeAt += well.drillingTime;
    FieldState::WellState& state = course_->state.wells[w];
    state.pipe = pipe;
    state.since = period_;
    state.drilled = field_.isContinuous ? course_->rigs[rig].freeAt : period_;
    Wish& done = course_->done.well(w);
    done.period = period_;
    done.pipe = pipe;
    if (field_.isContinuous) std::tie(done.rig, done.turn) = std::pair(rig, start);
    if (course_->plan) course_->plan->steps.back().wells.push_back(w);
    return true;
}

double DrillingSimulator::play(Course& course, const Design& design, int period, double budget) {
    course_ = &course;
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
        if (design.well(w).mobilises == period && course.state.wells[w].pipe < 0) mobilise(w, chooseRig(w));
    return spent_;
}

}  // namespace crudeline::field
