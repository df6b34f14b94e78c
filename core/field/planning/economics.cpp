#include "field/planning/economics.h"

namespace crudeline::field {
namespace {

/// Abandonment can give the NPV a second root below 0, so this takes the highest rate at which it is still positive.
double internalRate(const Case& field, const std::vector<CashFlow>& cash) {
    const auto npvAt = [&](double growth) {
        const double delay = std::pow(growth, -field.discountPoint);
        double npv = cash.back().net();
        for (int t = field.periods - 1; t >= 0; --t)
            npv = delay * (cash[t].net() + cash[t].capital) - cash[t].capital + npv / growth;
        return npv;
    };
    constexpr double step = 1.05;
    double low = 100;
    if (npvAt(low) >= 0) return notANumber;
    while (low > 0.01 && npvAt(low) <= 0) low /= step;
    if (npvAt(low) <= 0) return notANumber;
    for (double high = low * step; high - low > 1e-12;) {
        const double middle = (low + high) / 2;
        (npvAt(middle) > 0 ? low : high) = middle;
    }
    return std::pow(low, 1 / field.periodLength) - 1;
}

}  // namespace

Returns returnsOf(const Case& field, const ScenarioReplay& scenario) {
    Returns returns{.irr = internalRate(field, scenario.cash)};
    double cumulative = 0;
    for (const int t : indices(scenario.cash)) {
        const bool wasInDebt = cumulative < 0;
        cumulative += scenario.cash[t].net();
        returns.capital += scenario.cash[t].capital;
        returns.peakExposure = std::max(returns.peakExposure, -cumulative);
        if (cumulative < 0)
            returns.paybackPeriod = notANumber;
        else if (wasInDebt || (std::isnan(returns.paybackPeriod) && returns.capital > 0))
            returns.paybackPeriod = t + 1;
    }
    for (const int t : upTo(field.periods))
        for (const int w : indices(field.wells)) returns.oil += scenario.volumeOf(w, t).oil;
    return returns;
}

Spread spreadOf(const Replay& replay) {
    std::vector<std::pair<double, double>> outcomes;
    Spread spread;
    for (const ScenarioReplay& scenario : replay.scenarios) {
        outcomes.emplace_back(scenario.npv, scenario.probability);
        if (scenario.npv < 0) spread.chanceOfLoss += scenario.probability;
    }
    std::ranges::sort(outcomes, std::greater());
    const auto reachedWith = [&](double chance) {
        double reached = 0;
        for (const auto& [npv, probability] : outcomes)
            if ((reached += probability) >= chance - 1e-9) return npv;
        return outcomes.back().first;
    };
    spread.p90 = reachedWith(0.9);
    spread.p50 = reachedWith(0.5);
    spread.p10 = reachedWith(0.1);
    return spread;
}

}  // namespace crudeline::field
