#include "solvers/refinery/merging.h"

namespace crudeline::refinery {
namespace {

bool haveSameRoute(const Transfer& a, const Transfer& b) {
    return a.from == b.from && a.to == b.to && a.line == b.line && a.parcel == b.parcel;
}

bool isAmong(const Transfer& transfer, const Schedule& schedule) {
    const double hair = 1e-7 * transfer.time().high;
    return std::ranges::any_of(schedule, [&](const Transfer& other) {
        return std::abs(other.time().low - transfer.time().low) <= hair &&
               std::abs(other.time().high - transfer.time().high) <= hair &&
               std::abs(other.volume - transfer.volume) <= 1e-7 * transfer.volume && haveSameRoute(other, transfer);
    });
}

}  // namespace

Schedule withChangesOf(Schedule trunk, const Schedule& base, const Schedule& branch) {
    for (const Transfer& old : base) {
        if (trunk.empty() || isAmong(old, branch)) continue;
        const auto likeness = [&](const Transfer& own) {
            return haveSameRoute(own, old) ? overlap(own.time(), old.time()) : 0;
        };
        if (const auto own = std::ranges::max_element(trunk, {}, likeness); likeness(*own) > 0) trunk.erase(own);
    }
    std::ranges::copy_if(branch, std::back_inserter(trunk),
                         [&](const Transfer& transfer) { return !isAmong(transfer, base); });
    std::ranges::stable_sort(trunk, {}, [](const Transfer& transfer) { return transfer.time().low; });
    return trunk;
}

}  // namespace crudeline::refinery
