#include "refinery/replay/rule_book.h"

#include <fmt/format.h>

namespace crudeline::refinery {

RuleBook::RuleBook(const Case& plant, Verdict& verdict)
    : plant_(plant), verdict_(verdict), horizon_(plant.horizon), allCrude_(plant.allCrude()) {
    for (const Tank& tank : plant.tanks) smallVolume_ = std::min(smallVolume_, tank.capacity);
}

void RuleBook::reportLasting(const std::string& rule, const std::string& id, Range when, const std::string& message) {
    const auto [last, isFirst] = lastReport_.emplace(std::pair(rule, id), 0);
    if (!isFirst && !isBefore(verdict_.broken[last->second].when.high, when.low)) {
        verdict_.broken[last->second].when.high = when.high;
        return;
    }
    last->second = verdict_.broken.size();
    report(rule, id, when, message);
}

void RuleBook::report(const std::string& rule, const std::string& id, Range when, const std::string& message) {
    verdict_.broken.push_back({rule, id, message, when});
}

std::optional<std::string> RuleBook::outside(double value, Range limits, double scale, const std::string& unit) {
    constexpr int digits = 7;
    if (exceeds(value, limits.high, scale))
        return fmt::format("{}, above the limit of {}", readable(value, unit, digits), readable(limits.high, digits));
    if (exceeds(limits.low, value, scale))
        return fmt::format("{}, below the limit of {}", readable(value, unit, digits), readable(limits.low, digits));
    return std::nullopt;
}

std::optional<std::string> RuleBook::volumeOutside(double value, Range limits) const {
    const double nearest = value > limits.high ? limits.high : std::max(limits.low, 0.0);
    return outside(value, limits, std::max(smallVolume_, nearest), plant_.units.volume);
}

std::string describe(const Case& plant, const Transfer& transfer) {
    return fmt::format("{} → {} at {}", transfer.from, transfer.to, plant.moment(transfer.start));
}

}  // namespace crudeline::refinery
