#include "solvers/refinery/bound/lineups.h"

#include <set>

namespace crudeline::refinery {
namespace {

class OrderLister {
public:
    OrderLister(const ScaledPlant& plant, int periods, int most) : plant_(plant), periods_(periods), most_(most) {}

    std::vector<LineupOrder> list() {
        listLineups(PlantLineup(plant_.cdus.size()), 0);
        for (const PlantLineup& first : lineups_) listOrders({{first}}, plant_.maxChangeovers);
        return areTooMany() ? std::vector<LineupOrder>() : orders_;
    }

private:
    bool areTooMany() const { return count(lineups_) > most_ || count(orders_) > most_ || partLineups_ > 100 * most_; }

    /// Extends CDU `u`'s line-up with higher-numbered tanks, and then goes on to the next CDU.
    void listLineups(const PlantLineup& lineup, int u) {
        if (areTooMany()) return;
        ++partLineups_;
        if (u == count(lineup)) return lineups_.push_back(lineup);
        if (!lineup[u].empty()) listLineups(lineup, u + 1);
        if (count(lineup[u]) >= plant_.cdus[u].maxTanks) return;
        std::set<int> tanks;
        for (const int p : plant_.cdus[u].inlets) tanks.insert(plant_.pipes[p].from);
        for (const int t : tanks) {
            const auto cdus = std::ranges::count_if(lineup, [&](const auto& feeding) { return contains(feeding, t); });
            if (cdus >= plant_.tanks[t].maxCdus || (!lineup[u].empty() && t <= lineup[u].back())) continue;
            PlantLineup more = lineup;
            more[u].push_back(t);
            listLineups(more, u);
        }
    }

    void listOrders(LineupOrder order, int changeoversLeft) {
        if (areTooMany()) return;
        const PlantLineup last = order.back().back();
        LineupOrder unchanged = order;
        unchanged.push_back({last});
        count(order) == periods_ ? orders_.push_back(order) : listOrders(std::move(unchanged), changeoversLeft);
        order.back().emplace_back();
        for (const PlantLineup& next : lineups_) {
            int changeovers = 0;
            for (const int u : indices(next)) changeovers += next[u] == last[u] ? 0 : 1;
            if (changeovers == 0 || changeovers > changeoversLeft) continue;
            order.back().back() = next;
            listOrders(order, changeoversLeft - changeovers);
        }
    }

    const ScaledPlant& plant_;
    int periods_;
    int most_;
    int partLineups_ = 0;  ///< Counts partial line-ups. Many are dead ends, in which a later CDU has no tank left.
    std::vector<PlantLineup> lineups_;
    std::vector<LineupOrder> orders_;
};

}  // namespace

bool hasFewLineups(const ScaledPlant& plant) {
    return plant.maxChangeovers <= 12 &&
           std::ranges::all_of(plant.cdus, [](const Cdu& cdu) { return cdu.outages.empty(); });
}

std::vector<LineupOrder> allLineupOrders(const ScaledPlant& plant, int periods, int most) {
    return OrderLister(plant, periods, most).list();
}

}  // namespace crudeline::refinery
