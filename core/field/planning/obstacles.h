#pragma once

#include "field/case.h"

namespace crudeline::field {

/// What keeps one investment from being made, whatever else is done. Each obstacle is a clause, or nothing.
class Obstacles {
public:
    explicit Obstacles(const Case& field);

    const std::string& toOrdering(int platform) const { return platforms_[platform].obstacle; }
    std::string toExpanding(int platform) const;
    std::string toDrilling(const Well& well) const { return chanceToDrill(well).obstacle; }
    /// Of a well that can be drilled, or already is.
    std::string toFlowing(const Well& well) const;

    /// `unlimited` where there is none.
    int firstPeriodToDrill(const Well& well) const { return chanceToDrill(well).first; }

    /// In periods: no plan has this well open at an earlier time.
    double firstOpening(int well) const { return openings_[well]; }

    /// The first period that is possible, or else what took the last of them away.
    struct Chance {
        int first = 0;
        std::string obstacle = {};
    };

private:
    Chance chanceToOrder(int platform) const;
    Chance chanceToDrill(const Well& well) const;
    int firstUsablePeriod(int platform) const;
    /// `otherwise`, or what keeps the first of these platforms from being ordered, where that is so for them all.
    std::string obstacleAtEndsOf(const std::vector<int>& outlets, const char* otherwise) const;

    const Case& field_;
    std::vector<Chance> platforms_;
    Series
        lowestSeparators_;  ///< By platform: among the hosts that it can reach in time. Infinite where there is none.
    Series openings_;
};

}  // namespace crudeline::field
