#include "solvers/refinery/sequence/feed.h"

namespace crudeline::refinery {
namespace {

Tangent totalOf(const Feed& feed) {
    Tangent total;
    for (const Portion& portion : feed) total += portion.volume;
    return total;
}

}  // namespace

Feed meanFeedOf(const SequenceModel& x, int run) {
    Feed feed;
    for (const int leg : indices(x.at(run).legs))
        feed.push_back({x.volume(run, leg), &x.mixing.source(x.legNumber(run, leg))});
    return feed;
}

std::vector<Feed> feedsOf(const SequenceModel& x, int run) {
    const std::vector<int>& drift = x.mixing.driftOf(run);
    std::vector<Feed> feeds(std::max<size_t>(1, drift.size()), meanFeedOf(x, run));
    for (const int i : indices(drift))
        for (const int leg : indices(feeds[i]))
            if (const int t = x.pipeOf(run, leg).from; x.plant.tanks[t].hasRunningGauge)
                feeds[i][leg].tank = &x.mixing.moments(t)[drift[i]].state;
    return feeds;
}

Tangent amountOf(const SequenceModel& x, const Feed& feed, int index) {
    Tangent amount;
    for (const auto& [volume, tank] : feed) amount += volume * x.mixing.index(*tank, index);
    return amount;
}

Tangent qualityOf(const SequenceModel& x, const Feed& feed, int property) {
    const QualityIndex& quality = x.plant.qualityIndices[property];
    const bool isOfOneTank = feed.size() == 1 || totalOf(feed).value() < 1e-9;
    const auto meanOf = [&](int index) {
        return isOfOneTank ? x.mixing.index(*feed.front().tank, index) : amountOf(x, feed, index) / totalOf(feed);
    };
    return quality.basis < 0 ? meanOf(quality.amount) : meanOf(quality.amount) / meanOf(quality.basis).atLeast(0.1);
}

Tangent contentOf(const SequenceModel& x, const Feed& feed, int property) {
    const QualityIndex& quality = x.plant.qualityIndices[property];
    return quality.basis < 0 ? amountOf(x, feed, quality.amount) : qualityOf(x, feed, property) * totalOf(feed);
}

}  // namespace crudeline::refinery
