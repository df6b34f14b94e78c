#include "optim/frontier.h"

#include "common/indices.h"

namespace crudeline::optim {

BoundChange BoundChange::on(int variable, Range range) {
    constexpr float most = std::numeric_limits<float>::max();
    const auto low = static_cast<float>(range.low);
    const auto high = static_cast<float>(range.high);
    return {variable, low > range.low ? std::nextafter(low, -most) : low,
            high < range.high ? std::nextafter(high, most) : high};
}

double Frontier::bound() const {
    double highest = closed;
    for (const OpenNode& node : open) highest = std::max(highest, node.bound);
    return highest;
}

size_t Frontier::limits() const {
    size_t total = 0;
    for (const OpenNode& node : open) total += node.limits.size();
    return total;
}

Frontier Frontier::splitOff(int ways) {
    std::ranges::stable_sort(open, std::greater(), &OpenNode::bound);
    Frontier share{{}, -infinity, pseudoCosts};
    std::vector<OpenNode> all = std::exchange(open, {});
    for (const int i : indices(all)) (i % ways == 0 ? share.open : open).push_back(std::move(all[i]));
    return share;
}

void Frontier::join(Frontier other) {
    std::ranges::move(other.open, std::back_inserter(open));
    closed = std::max(closed, other.closed);
    if (!other.pseudoCosts.empty()) pseudoCosts = std::move(other.pseudoCosts);
}

}  // namespace crudeline::optim
