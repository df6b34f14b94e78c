#include "solvers/field/annealing/platform_sizing.h"

namespace crudeline::field {

PlatformSizing::PlatformSizing(const ScaledField& field)
    : field_(field),
      platforms_(count(field.platforms)),
      sizes_(2 * field.platforms.size(), Series(field.realisations.size())) {
    for (const int t : upTo(field.periods)) discounts_.push_back(field.discount(t));
    for (const Platform& platform : field.platforms) hasClosingCosts_.push_back(platform.hasClosingCosts());
}

double PlatformSizing::sizeOf(int order, const Course& course) const {
    if (order >= platforms_ && !field_.platforms[order - platforms_].canExpand()) return -1;
    return course.done.platform(order).isSet() ? sizes_[order][groupOf(order, course)] : -1;
}

bool PlatformSizing::stands(int n, const Course& course) const {
    return field_.platforms[n].existingCapacity || sizeOf(n, course) >= 0;
}

void PlatformSizing::sizePlatform(int n, const Course& course) {
    const Platform& platform = field_.platforms[n];
    if (!course.done.platform(n).isSet()) return;
    double& size = sizes_[n][groupOf(n, course)];
    const auto feeds = [&](int p) {
        const Pipe& pipe = field_.pipes[p];
        if (pipe.fromWell) return course.state.wells[pipe.from].pipe == p;
        return course.state.platforms[pipe.from].trunk == p && stands(pipe.from, course);
    };
    if (platform.lock.isKept) size = std::max(size, platform.lock.capacity ? course.done.platform(n).ceiling : 0);
    if (course.state.platforms[n].peak > 0 || (size < 0 && ((platform.expansion && platform.expansion->lock.isKept) ||
                                                            std::ranges::any_of(platform.inlets, feeds))))
        size = std::max(size, course.state.platforms[n].peak);
}

void PlatformSizing::sizeExpansion(int n, const Course& course) {
    const Platform& platform = field_.platforms[n];
    if (!course.done.expansion(n).isSet() || !stands(n, course)) return;
    double& size = sizes_[platforms_ + n][groupOf(platforms_ + n, course)];
    if (const Lock& lock = platform.expansion->lock; lock.isKept)
        size = std::max(size, lock.capacity ? course.done.expansion(n).ceiling : 0);
    const double needed =
        course.state.platforms[n].peakExpanded - platform.existingCapacity.value_or(sizeOf(n, course));
    if (needed > 1e-9) size = std::max(size, needed);
}

void PlatformSizing::size(const std::vector<Course>& courses, bool adaptive) {
    adaptive_ = adaptive;
    for (const int n : Backwards(field_.downstreamFirst)) {
        std::ranges::fill(sizes_[n], -1);
        for (const Course& course : courses) sizePlatform(n, course);
        if (!field_.platforms[n].canExpand()) continue;
        std::ranges::fill(sizes_[platforms_ + n], -1);
        for (const Course& course : courses) sizeExpansion(n, course);
    }
}

template <class Pay>
void PlatformSizing::forEachPayment(int n, const Course& course, const Pay& pay) const {
    const Platform& platform = field_.platforms[n];
    const int last = field_.periods - 1;
    const auto payCapital = [&](int t, double amount) { pay(&CashFlow::capital, std::min(t, last), amount); };
    for (const int t : indices(platform.paymentsDue)) payCapital(t, platform.paymentsDue[t]);
    const Wish& order = course.done.platform(n);
    if (const double size = sizeOf(n, course); size >= 0) {
        const int t = order.period;
        for (const int k : indices(platform.payments))
            payCapital(t + k, platform.payments[k] * (platform.fixedCost[t] + size * platform.capacityCost[t]));
        if (order.pipe >= 0) payCapital(t, field_.pipes[order.pipe].cost[t]);
    }
    if (const double added = sizeOf(platforms_ + n, course); added >= 0 && platform.expansion) {
        const int t = course.done.expansion(n).period;
        payCapital(t, platform.expansion->fixedCost[t] + added * platform.expansion->capacityCost[t]);
    }
    if (!hasClosingCosts_[n] || !stands(n, course)) return;
    const int end = std::min(order.closes, field_.periods);
    pay(&CashFlow::abandonment, std::min(end, last), platform.abandonmentCost[std::min(end, last)]);
    for (const int t : Span(course.state.platforms[n].usableFrom, end))
        pay(&CashFlow::operatingCost, t, platform.operatingCost[t]);
}

double PlatformSizing::costIn(const Course& course) const {
    double cost = 0;
    for (const int n : upTo(platforms_))
        forEachPayment(n, course,
                       [&](double CashFlow::* /*line*/, int t, double amount) { cost += amount * discounts_[t]; });
    return cost;
}

void PlatformSizing::addCosts(const Course& course, CashFlows& cash) const {
    for (const int n : upTo(platforms_))
        forEachPayment(n, course, [&](double CashFlow::*line, int t, double amount) { cash[t].*line += amount; });
}

void PlatformSizing::addOrders(const Course& course, Plan& plan) const {
    for (const int n : field_.downstreamFirst) {
        const Wish& order = course.done.platform(n);
        if (const double size = sizeOf(n, course); size >= 0)
            plan.orders.push_back(
                {n, order.period, size, order.pipe >= 0 ? std::optional(field_.pipes[order.pipe].to) : std::nullopt});
        if (const double added = sizeOf(platforms_ + n, course); added >= 0)
            plan.expansions.push_back({n, course.done.expansion(n).period, added});
        if (order.closes != unlimited && stands(n, course)) plan.abandonments.push_back({n, order.closes});
    }
}

}  // namespace crudeline::field
