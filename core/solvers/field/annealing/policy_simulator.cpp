#include "solvers/field/annealing/policy_simulator.h"

#include <numeric>

#include "field/scenarios.h"

namespace crudeline::field {
namespace {

bool mayFlowUnrevealed(const Case& field, const Uncertainty& uncertainty, const Change& change) {
    std::vector<int> wells = change.wells;
    for (const int r : change.reservoirs) std::ranges::copy(field.reservoirs[r].wells, std::back_inserter(wells));
    return std::ranges::any_of(wells, [&](int w) { return !contains(uncertainty.revealingWells, w); });
}

}  // namespace

void keepWorstReserves(Case& worst, const Case& other) {
    const auto keep = [](Reserves& own, const Reserves& theirs) {
        own.size = std::min(own.size, theirs.size);
        own.deliverability = std::min(own.deliverability, theirs.deliverability);
    };
    for (const int w : indices(other.wells)) keep(worst.wells[w].reserves, other.wells[w].reserves);
    for (const int r : indices(other.reservoirs)) keep(worst.reservoirs[r].reserves, other.reservoirs[r].reserves);
}

PolicySimulator::PolicySimulator(const ScaledField& field)
    : field_(field),
      cautious_(field.realisations.front()),
      sizes_(field.platforms.size(), std::vector<double>(field.realisations.size())) {
    start_.state = FieldState::atStart(field);
    start_.done = designOf(field, Plan::idle(field));
    for (const Rig& rig : field.rigs) start_.rigPlaces.push_back(rig.start.value_or(-1));
    start_.actionable.assign(field.uncertainties.size(), unlimited);
    start_.orderGroup.assign(field.platforms.size(), 0);
    for (const int t : upTo(field.periods + 1)) discounts_.push_back(field.discount(t));
    for (const int s : indices(field.realisations)) {
        outcomes_.emplace_back();
        for (const int u : indices(field.uncertainties)) outcomes_.back().push_back(outcomeOf(field, s, u));
    }
    for (const Uncertainty& uncertainty : field.uncertainties)
        for (const Outcome& outcome : uncertainty.outcomes)
            for (const Change& change : outcome.changes)
                hasHiddenReserves_ = hasHiddenReserves_ || mayFlowUnrevealed(field, uncertainty, change);
    for (const int w : indices(field.wells))
        if (field.wells[w].lock.isKept) kept_.push_back(w);
    for (const int n : indices(field.platforms))
        if (field.platforms[n].lock.isKept) kept_.push_back(count(field.wells) + n);
    stack_.resize(field.uncertainties.size() + 1);
}

void PolicySimulator::play(std::span<int> scenarios, const std::vector<Design>& designs, std::vector<Course>& courses,
                           bool record) {
    designs_ = &designs;
    courses_ = &courses;
    stack_[0] = start_;
    if (record) stack_[0].plan = Plan::idle(field_);
    advance(scenarios, 0, Phase::Learning, 0);
}

void PolicySimulator::advance(std::span<int> scenarios, int period, Phase phase, int depth) {
    Course& course = stack_[depth];
    for (int t = period; t < field_.periods; ++t, phase = Phase::Learning) {
        if (phase == Phase::Learning) {
            if (splitOnNews(scenarios, t, phase, depth)) return;
            double budget = field_.budget[t];
            orderPlatforms(course, scenarios.front(), t, budget);
            drillWells(course, (*designs_)[scenarios.front()], t, budget);
        }
        if (splitOnNews(scenarios, t, Phase::Producing, depth)) return;
        produce(course, scenarios, t);
    }
    for (const int s : scenarios) (*courses_)[s] = course;
}

bool PolicySimulator::splitOnNews(std::span<int> scenarios, int t, Phase phase, int depth) {
    Course& course = stack_[depth];
    for (const int u : indices(field_.uncertainties)) {
        const Uncertainty& uncertainty = field_.uncertainties[u];
        if (course.actionable[u] != unlimited) continue;
        const auto isDrilled = [&](int w) { return course.state.wells[w].pipe >= 0; };
        if (phase == Phase::Learning ? uncertainty.knownInPeriod != t
                                     : std::ranges::none_of(uncertainty.revealingWells, isDrilled))
            continue;
        course.actionable[u] = phase == Phase::Learning ? t : t + 1;
        for (std::span<int> rest = scenarios; !rest.empty();) {
            const int outcome = outcomes_[rest.front()][u];
            const auto size =
                std::partition(rest.begin(), rest.end(), [&](int s) { return outcomes_[s][u] == outcome; }) -
                rest.begin();
            stack_[depth + 1] = course;
            advance(rest.first(size), t, phase, depth + 1);
            rest = rest.subspan(size);
        }
        return true;
    }
    return false;
}

void PolicySimulator::orderPlatforms(Course& course, int scenario, int t, double& budget) const {
    const Design& design = (*designs_)[scenario];
    for (int n = count(field_.platforms) - 1; n >= 0; --n) {
        const Wish& wish = design.platform(n);
        const Platform& platform = field_.platforms[n];
        FieldState::PlatformState& state = course.state.platforms[n];
        const auto hostAt = [&](int trunk) { return course.state.platforms[field_.pipes[trunk].to]; };
        const auto isStillBeingBuilt = [&](int p) {
            const Pipe& pipe = field_.pipes[p];
            return !pipe.fromWell && course.state.platforms[pipe.from].trunk == p &&
                   course.state.platforms[pipe.from].usableFrom > t;
        };
        if ((wish.closes <= t || (state.trunk >= 0 && hostAt(state.trunk).until <= t)) && state.runsIn(t) &&
            std::ranges::none_of(platform.inlets, isStillBeingBuilt))
            course.done.platform(n).closes = state.until = t;
        if (wish.period > t || state.usableFrom != unlimited || !platform.window.holds(t)) continue;
        if (wish.pipe >= 0 && (hostAt(wish.pipe).usableFrom == unlimited || hostAt(wish.pipe).until <= t)) continue;
        const double fixed = platform.fixedCost[t] + (wish.pipe >= 0 ? field_.pipes[wish.pipe].cost[t] : 0);
        if (fixed > budget) continue;
        const double ceiling = platform.capacityCost[t] > 0
                                   ? std::min(wish.ceiling, (budget - fixed) / platform.capacityCost[t])
                                   : wish.ceiling;
        budget -= fixed + ceiling * platform.capacityCost[t];
        state = {t + platform.leadPeriods, unlimited, wish.pipe, ceiling};
        course.done.platform(n) = {t, wish.pipe, ceiling};
        course.orderGroup[n] = scenario;
        for (const int u : indices(field_.uncertainties))
            if (course.actionable[u] > t) course.orderGroup[n] = withOutcome(field_, course.orderGroup[n], u, 0);
    }
}

void PolicySimulator::drillWells(Course& course, const Design& design, int t, double& budget) {
    due_.clear();
    for (const int w : indices(field_.wells)) {
        const Wish& wish = design.well(w);
        if (wish.period <= t && course.state.wells[w].pipe < 0 && field_.wells[w].window.holds(t) &&
            course.state.platforms[field_.pipes[wish.pipe].to].runsIn(t))
            due_.push_back(w);
    }
    if (due_.empty()) return;
    slotsUsed_.assign(field_.platforms.size(), 0);
    nextVisit_.assign(field_.platforms.size(), unlimited);
    for (const int w : indices(field_.wells)) {
        const Wish& wish = design.well(w);
        if (course.state.wells[w].pipe >= 0) ++slotsUsed_[field_.pipes[course.state.wells[w].pipe].to];
        // Only a single scenario may look at its own future; else two plays of the same history could differ.
        if (wish.isSet() && wish.period > t && field_.uncertainties.empty())
            nextVisit_[field_.pipes[wish.pipe].to] = std::min(nextVisit_[field_.pipes[wish.pipe].to], wish.period);
    }
    // First where a rig already is, and last where one is needed again soonest.
    std::ranges::sort(due_, {}, [&](int w) {
        const int n = field_.pipes[design.well(w).pipe].to;
        return std::tuple(!field_.wells[w].lock.isKept, !contains(course.rigPlaces, n), -nextVisit_[n], n, w);
    });
    rigTime_.assign(field_.rigs.size(), 1 + 1e-9);
    for (const int w : due_) {
        const int n = field_.pipes[design.well(w).pipe].to;
        if (slotsUsed_[n] < field_.platforms[n].wellSlots && sendRig(course, w, design.well(w).pipe, t, budget))
            ++slotsUsed_[n];
    }
}

bool PolicySimulator::sendRig(Course& course, int w, int pipe, int t, double& budget) {
    const Well& well = field_.wells[w];
    const int n = field_.pipes[pipe].to;
    const auto moves = [&](int k) { return course.rigPlaces[k] != n && course.rigPlaces[k] >= 0; };
    const auto timeLeft = [&](int k) {
        return rigTime_[k] - well.drillingTime - (moves(k) ? field_.rigs[k].moveTime : 0);
    };
    const auto preference = [&](int k) {
        return std::tuple(course.rigPlaces[k] == n, moves(k) ? -field_.rigs[k].moveCost[t] : 0, timeLeft(k));
    };
    int rig = -1;
    for (const int k : indices(field_.rigs))
        if (field_.rigs[k].window.holds(t) && timeLeft(k) >= 0 && (rig < 0 || preference(k) > preference(rig))) rig = k;
    if (rig < 0) return false;
    const double cost = well.cost[t] + field_.pipes[pipe].cost[t] + (moves(rig) ? field_.rigs[rig].moveCost[t] : 0);
    if (cost > budget) return false;
    budget -= cost;
    course.spent += discounts_[t] * cost;
    rigTime_[rig] = timeLeft(rig);
    course.rigPlaces[rig] = n;
    course.state.wells[w].pipe = pipe;
    course.state.wells[w].since = t;
    course.done.well(w) = {t, pipe};
    if (!course.plan) return true;
    std::vector<RigStep>& steps = course.plan->steps;
    if (steps.empty() || steps.back().rig != rig || steps.back().period != t || steps.back().platform != n)
        steps.push_back({rig, t, n, {}});
    steps.back().wells.push_back(w);
    return true;
}

void PolicySimulator::produce(Course& course, std::span<int> scenarios, int t) {
    const Case* realisation = &field_.realisations[scenarios.front()];
    if (hasHiddenReserves_ && scenarios.size() > 1) {
        for (const int w : indices(realisation->wells)) cautious_.wells[w].reserves = realisation->wells[w].reserves;
        for (const int r : indices(realisation->reservoirs))
            cautious_.reservoirs[r].reserves = realisation->reservoirs[r].reserves;
        for (const int s : scenarios) keepWorstReserves(cautious_, field_.realisations[s]);
        cautious_.oilPrice[t] = realisation->oilPrice[t];
        realisation = &cautious_;
    }
    const Output output = production_.play(*realisation, t, course.state, nullptr);
    // A price may change before it is known. The mean then gives the right total, if not each scenario's share of it.
    double price = 0;
    double probability = 0;
    for (const int s : output.oil > 0 ? scenarios : scenarios.first(1)) {
        price += field_.probabilities[s] * oilMargin(field_.realisations[s], t);
        probability += field_.probabilities[s];
    }
    if (probability > 0)
        course.earned += discounts_[t] * (output.oil * price / probability + output.gas * gasMargin(field_, t));
    for (const int w : upTo(course.plan ? count(field_.wells) : 0))
        course.plan->rates[w][t] = course.state.wells[w].rate;
}

void PolicySimulator::sizePlatforms(const std::vector<Course>& courses, bool adaptive) {
    for (const int n : indices(field_.platforms)) {
        std::ranges::fill(sizes_[n], -1);
        if (field_.platforms[n].existingCapacity) continue;
        for (const Course& course : courses) {
            if (!course.done.platform(n).isSet()) continue;
            double& size = sizes_[n][adaptive ? course.orderGroup[n] : 0];
            const auto feeds = [&](int p) {
                const Pipe& pipe = field_.pipes[p];
                if (pipe.fromWell) return course.state.wells[pipe.from].pipe == p;
                return course.state.platforms[pipe.from].trunk == p &&
                       sizes_[pipe.from][adaptive ? course.orderGroup[pipe.from] : 0] >= 0;
            };
            if (const Lock& lock = field_.platforms[n].lock; lock.isKept)
                size = std::max(size, lock.capacity ? course.done.platform(n).ceiling : 0);
            if (course.state.platforms[n].peak > 0 ||
                (size < 0 && std::ranges::any_of(field_.platforms[n].inlets, feeds)))
                size = std::max(size, course.state.platforms[n].peak);
        }
    }
}

double PolicySimulator::expectedValue(const std::vector<Course>& courses, bool adaptive) {
    sizePlatforms(courses, adaptive);
    double expected = 0;
    for (const int s : indices(courses)) expected += field_.probabilities[s] * (courses[s].earned - courses[s].spent);
    for (const int s : indices(courses)) {
        // A kept investment that could not be made outweighs anything that a plan can earn.
        constexpr double penalty = 1e6;
        for (const int item : kept_)
            expected -= courses[s].done.wishes[item].isSet() ? 0 : penalty * field_.probabilities[s];
    }
    for (const int n : indices(field_.platforms)) {
        const Platform& platform = field_.platforms[n];
        const bool hasClosingCosts = platform.hasClosingCosts();
        for (const int s : indices(courses)) {
            const Wish& order = courses[s].done.platform(n);
            const double size = order.isSet() ? sizes_[n][adaptive ? courses[s].orderGroup[n] : 0] : -1;
            const int t = order.period;
            double cost = size < 0 ? 0
                                   : discounts_[t] * (platform.fixedCost[t] + size * platform.capacityCost[t] +
                                                      (order.pipe >= 0 ? field_.pipes[order.pipe].cost[t] : 0));
            if (hasClosingCosts && (size >= 0 || platform.existingCapacity)) {
                const int end = std::min(order.closes, field_.periods);
                for (const int period : Span(courses[s].state.platforms[n].usableFrom, end))
                    cost += discounts_[period] * platform.operatingCost[period];
                cost += discounts_[end] * platform.abandonmentCost[std::min(end, field_.periods - 1)];
            }
            expected -= field_.probabilities[s] * cost;
        }
    }
    return expected;
}

Policy PolicySimulator::toPolicy(const std::vector<Design>& designs, bool adaptive) {
    std::vector<int> scenarios(designs.size());
    std::iota(scenarios.begin(), scenarios.end(), 0);
    std::vector<Course> courses(designs.size());
    play(scenarios, designs, courses, true);
    sizePlatforms(courses, adaptive);
    Policy policy{adaptive, {}, {}};
    for (Course& course : courses) {
        Plan& plan = policy.plans.emplace_back(std::move(course.plan).value_or(Plan()));
        for (int n = count(field_.platforms) - 1; n >= 0; --n) {
            const Wish& order = course.done.platform(n);
            const double size = order.isSet() ? sizes_[n][adaptive ? course.orderGroup[n] : 0] : -1;
            if (size >= 0)
                plan.orders.push_back({n, order.period, size,
                                       order.pipe >= 0 ? std::optional(field_.pipes[order.pipe].to) : std::nullopt});
            if (order.closes != unlimited && (size >= 0 || field_.platforms[n].existingCapacity))
                plan.abandonments.push_back({n, order.closes});
        }
    }
    return policy;
}

}  // namespace crudeline::field
