#include "solvers/refinery/sequence/families.h"

namespace crudeline::refinery {
namespace {

constexpr ElasticLimit stockLevel{[](const ScaledPlant& plant, const Violation& v) {
    return conflictOfTotal(plant, v, plant.stocks[v.item].id, "level at " + plant.timeText(v.time), "level");
}};
constexpr ElasticLimit finalStock{[](const ScaledPlant& plant, const Violation& v) {
    return conflictOfTotal(plant, v, plant.stocks[v.item].id, "final level", "final_level");
}};

/// What an operation adds to a stock.
struct Gain {
    DualNumber volume;
    bool fills = false;
};

/// The gain of each operation that changes the stock.
std::map<int, Gain> gainsOf(const SequenceModel& x, const Stock& stock) {
    std::map<int, Gain> gains;
    for (const int op : upTo(x.size()))
        for (const int leg : indices(x.at(op).legs)) {
            const Pipe& pipe = x.pipeOf(op, leg);
            const int sign = (pipe.fillsTank() && contains(stock.tanks, pipe.to) ? 1 : 0) -
                             (pipe.drainsTank() && contains(stock.tanks, pipe.from) ? 1 : 0);
            if (sign != 0) gains[op] = {gains[op].volume + sign * x.volume(op, leg), sign > 0};
        }
    return gains;
}

/// The total peaks where a receipt ends or an issue starts, and is lowest where a receipt starts or an issue ends.
void addStockLevels(SequenceModel& x, int s, DualNumber settled) {
    const Stock& stock = x.plant.stocks[s];
    x.limitWithin("stock_start", settled, stock.level, {&stockLevel, s, 0});
    const std::map<int, Gain> gains = gainsOf(x, stock);
    std::vector<int> operations;
    for (const auto& [op, gain] : gains) operations.push_back(op);
    std::vector<TimePoint> underWay;
    for (const TimePoint& turn : timePointsOf(x, operations)) {
        if (turn.ends) {
            std::erase_if(underWay, [&](const TimePoint& begun) { return begun.op == turn.op; });
            settled += gains.at(turn.op).volume;
        }
        DualNumber level = settled;
        for (const TimePoint& begun : underWay)
            level += gains.at(begun.op).volume * (turn.time - begun.time) / x.duration(begun.op).atLeast(briefestFlow);
        if (!turn.ends) underWay.push_back(turn);
        const bool mayPeak = turn.ends == gains.at(turn.op).fills;
        if (mayPeak ? !stock.level.hasHigh() : !stock.level.hasLow()) continue;
        x.program.limit({"stock_level", x.id(turn.op), s, turn.ends ? 1 : 0},
                        mayPeak ? level <= stock.level.high : level >= stock.level.low, 1,
                        {&stockLevel, s, turn.time.value(), 0, mayPeak ? 1.0 : -1.0});
    }
}

void addStockRows(SequenceModel& x) {
    for (const int s : indices(x.plant.stocks)) {
        const Stock& stock = x.plant.stocks[s];
        double atStart = 0;
        DualNumber atEnd;
        for (const int t : stock.tanks) {
            atStart += volumeOf(x.plant.tanks[t].initial);
            atEnd += x.mixing.atEnd(t).level;
        }
        if (stock.level.limits()) addStockLevels(x, s, atStart);
        x.limitWithin("final_stock", atEnd, stock.finalLevel, {&finalStock, s, x.plant.horizon});
    }
}

}  // namespace

const RowFamily stockRows{"stocks: tanks level final_level", addStockRows};

}  // namespace crudeline::refinery
