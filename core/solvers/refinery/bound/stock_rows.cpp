#include "solvers/refinery/bound/balance_model.h"

namespace crudeline::refinery {
namespace {

void limitStocks(BalanceModel& x, const char* family, Range Stock::*limits) {
    for (const int s : indices(x.plant.stocks))
        x.model.addWithin({family, s}, optim::sum(x.plant.stocks[s].tanks, [&](int t) { return totalOf(x.held[t]); }),
                          x.plant.stocks[s].*limits);
}

}  // namespace

/// A stock's level is enforced only at the ends of the periods.
const BoundFamily stockBound{"stocks: tanks level final_level",
                             [](BalanceModel& x) { limitStocks(x, "stock_level", &Stock::level); },
                             [](BalanceModel& x) { limitStocks(x, "final_stock", &Stock::finalLevel); }};

}  // namespace crudeline::refinery
