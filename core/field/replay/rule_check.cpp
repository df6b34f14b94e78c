#include "field/replay/rule_check.h"

namespace crudeline::field {

bool RuleCheck::requirePeriod(const std::string& id, int period, Window window) {
    setReportPeriod(period);
    if (!require(period >= 0 && period < realisation_.periods, "horizon", id, "{}: period {} is outside the plan", id,
                 period + 1))
        return false;
    require(window.holds(period), "window", id, "{}: period {} is outside its earliest and latest period", id,
            period + 1);
    return true;
}

void RuleCheck::checkLock(const std::string& id, const std::string& name, const Lock& lock, int period,
                          const Service& service) {
    setReportPeriod(lock.isKept ? lock.allowed.first : period);
    if (!lock.isKept) {
        require(period == unlimited || lock.allowed.holds(period), "lock", id,
                "a lock or a freeze keeps {} from being built in period {}", name, period + 1);
        return;
    }
    const bool placed = !lock.at || (service.outlet >= 0 && realisation_.pipes[service.outlet].to == *lock.at);
    const bool sized =
        !lock.capacity || !exceeds(std::abs(service.capacity - *lock.capacity), 0, std::max(1.0, *lock.capacity));
    require(lock.allowed.holds(period) && placed && sized, "lock", id,
            "{} is to be kept in period {}, but is changed or missing", name, lock.allowed.first + 1);
}

}  // namespace crudeline::field
