#include "field/planning/economics.h"

#include <fmt/format.h>

namespace crudeline::field {
namespace {

/// Returns the IRR. Abandonment can give the NPV a second root below 0, so this takes the highest rate at which the NPV
/// is still positive.
double internalRate(const Case& field, const std::vector<CashFlow>& cash) {
    const auto npvAt = [&](double growth) {
        double npv = 0;
        for (int t = count(cash) - 1; t >= 0; --t) npv = cash[t].net() + npv / growth;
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
    return std::pow(low, unitsInAYear(field).value_or(1) / field.periodLength) - 1;
}

/// Computes the expected NPV at other oil prices, with the same volumes and costs.
class Repricing {
public:
    Repricing(const Case& field, const Replay& replay, Basis basis) : field_(field), replay_(replay), basis_(basis) {
        for (const int t : upTo(field.periods)) discounts_.push_back(field.discount(t));
    }

    double npvAt(double price) {
        double npv = 0;
        for (const ScenarioReplay& evaluated : replay_.scenarios) {
            cash_ = onBasis(evaluated.cash, Basis::BeforeTax);
            for (const int t : indices(cash_)) {
                cash_[t].oilRevenue = price * field_.priceIndex[t] * evaluated.volumes[t].oil;
                cash_[t].royalty = field_.royalty[t] * (cash_[t].oilRevenue + cash_[t].gasRevenue);
            }
            if (basis_ == Basis::AfterTax) applyFiscalTerms(field_, evaluated.oil(), cash_, accounts_);
            for (const int t : indices(cash_)) npv += evaluated.probability * discounts_[t] * cash_[t].net();
        }
        return npv;
    }

private:
    const Case& field_;
    const Replay& replay_;
    Basis basis_;
    Series discounts_;
    CashFlows cash_;
    FiscalAccounts accounts_;
};

}  // namespace

CashFlows onBasis(CashFlows cash, Basis basis) {
    if (basis == Basis::BeforeTax)
        for (CashFlow& period : cash) period.stateShare = period.tax = 0;
    return cash;
}

CashFlows expectedCash(const Replay& replay) {
    CashFlows expected(replay.scenarios.front().cash.size());
    for (const ScenarioReplay& scenario : replay.scenarios)
        for (const int t : indices(expected)) expected[t].add(scenario.cash[t], scenario.probability);
    return expected;
}

std::string spanOfRates(const Case& field) {
    if (unitsInAYear(field)) return "a year";
    return "for each " + (field.units.time.empty() ? "unit of time" : field.units.time);
}

std::string irrHeading(const Case& field, const std::string& unit) {
    return fmt::format("{}IRR ({} {})", field.inflation > 0 ? "Nominal " : "", unit, spanOfRates(field));
}

Units nominalUnits(const Case& field) {
    Units units = field.units;
    if (field.inflation > 0) units.money = units.money.empty() ? "nominal" : "nominal " + units.money;
    return units;
}

bool hasEmissions(const Case& field) {
    return std::ranges::any_of(
        field.platforms, [](const Platform& platform) { return platform.co2Rate > 0 || platform.co2Intensity > 0; });
}

bool hasTariffs(const Case& field) {
    return std::ranges::any_of(field.platforms, [](const Platform& host) {
        return std::ranges::max(host.tariff) > 0 || std::ranges::max(host.gasTariff) > 0;
    });
}

std::string describeDiscounting(const Case& field) {
    return fmt::format("each period's net cash, capital too, counts from its {}", field.discountPoint == 0  ? "start"
                                                                                  : field.discountPoint < 1 ? "middle"
                                                                                                            : "end");
}

double peakExposureOf(const CashFlows& cash) {
    double cumulative = 0;
    double deepest = 0;
    for (const CashFlow& period : cash) deepest = std::max(deepest, cumulative -= period.net());
    return deepest;
}

Returns returnsOf(const Case& field, const CashFlows& cash) {
    Returns returns{.irr = internalRate(field, cash), .peakExposure = peakExposureOf(cash)};
    returns.realIrr = (1 + returns.irr) / (1 + statedRate(field, field.inflation)) - 1;
    double cumulative = 0;
    for (const int t : indices(cash)) {
        const bool wasInDebt = cumulative < 0;
        cumulative += cash[t].net();
        returns.capital += cash[t].capital;
        if (cumulative < 0)
            returns.paybackPeriod = notANumber;
        else if (wasInDebt || (t == 0 && returns.capital > 0))
            returns.paybackPeriod = t + 1;
    }
    return returns;
}

/// Tiers make the NPV drop in steps as the price rises, so bisection finds a price at which the NPV rises through 0.
double breakEvenPrice(const Case& field, const Replay& replay, Basis basis) {
    constexpr int doublings = 30;
    constexpr int halvings = 45;
    Repricing plan(field, replay, basis);
    const double atNoPrice = plan.npvAt(0);
    Range prices{0, std::ranges::max(field.oilPrice) > 0 ? std::ranges::max(field.oilPrice) : 1};
    if (atNoPrice >= 0) return plan.npvAt(prices.high) > 0 ? 0 : notANumber;
    if (basis == Basis::BeforeTax || !field.fiscal.takeAnything()) {
        const double gain = plan.npvAt(prices.high) - atNoPrice;
        return gain > 0 ? -atNoPrice / gain * prices.high : notANumber;
    }
    for (int step = 0; plan.npvAt(prices.high) < 0; prices = {prices.high, 2 * prices.high})
        if (++step > doublings) return notANumber;
    for (int step = 0; step < halvings; ++step) {
        const double middle = (prices.low + prices.high) / 2;
        (plan.npvAt(middle) < 0 ? prices.low : prices.high) = middle;
    }
    return prices.high;
}

Spread spreadOf(const Replay& replay, const std::function<double(const ScenarioReplay&)>& valueIn) {
    std::vector<std::pair<double, double>> outcomes;
    Spread spread;
    for (const ScenarioReplay& scenario : replay.scenarios) {
        const double value = valueIn(scenario);
        outcomes.emplace_back(value, scenario.probability);
        spread.mean += scenario.probability * value;
        if (value < 0) spread.chanceOfLoss += scenario.probability;
    }
    std::ranges::sort(outcomes, std::greater());
    const auto reachedWith = [&](double chance) {
        double reached = 0;
        for (const auto& [value, probability] : outcomes)
            if ((reached += probability) >= chance - 1e-9) return value;
        return outcomes.back().first;
    };
    spread.p90 = reachedWith(0.9);
    spread.p50 = reachedWith(0.5);
    spread.p10 = reachedWith(0.1);
    return spread;
}

Spread spreadOf(const Case& field, const Replay& replay, Basis basis) {
    return spreadOf(replay, [&](const ScenarioReplay& scenario) {
        return presentValue(field, onBasis(scenario.cash, basis)).net();
    });
}

}  // namespace crudeline::field
