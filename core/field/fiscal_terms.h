#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/json.h"
#include "common/problems.h"

/// What the state takes, beyond the royalty. docs/economics.md has the rules.
namespace crudeline::field {

struct Tax {
    std::string id;
    double rate = 0;
    int depreciationPeriods = 1;
    double uplift = 0;
    bool refundsLosses = false;
    std::vector<int> deducts = {};
    double lossesCarried = 0;                  ///< Into the first period.
    std::vector<double> depreciationDue = {};  ///< Of earlier capital, with its uplift, from the first period on.

    /// The share of a payment that each of its periods writes off.
    double instalment() const { return (1 + uplift) / depreciationPeriods; }
};

struct Tier {
    double from = 0;  ///< An R-factor, or a cumulative production.
    double contractorShare = 0;
};

/// Where a contract stands at the start of a period.
struct ContractBalance {
    double unrecoveredCosts = 0;
    double receipts = 0;  ///< The contractor's cost oil and profit oil so far, before tax.
    double costs = 0;

    double rFactor() const;
};

/// A production sharing contract.
struct Sharing {
    double firstTranche = 0;
    double costOilCap = 1;
    std::vector<Tier> tiers = {};  ///< A flat share is one tier.
    bool isByProduction = false;   ///< Or else by the R-factor.
    ContractBalance opening = {};

    /// The share of revenue after royalty that costs may come out of.
    double mostCostOil() const { return costOilCap * (1 - firstTranche); }
    int tierAt(double measure) const;
};

struct FiscalTerms {
    std::optional<Sharing> sharing;
    std::vector<Tax> taxes;
    std::vector<int> deductedFirst;  ///< Each tax after those that it deducts. None that leads to a loop.

    bool takeAnything() const { return sharing || !taxes.empty(); }
    bool haveTiers() const { return sharing && sharing->tiers.size() > 1; }
    /// What all taxes together take of one more of profit, or `withUplift` give back for one more of capital.
    double marginalRate(bool withUplift) const;
    /// About what is left of a profit, once all costs are recovered.
    double retainedShare() const;
    /// Whether a plan may gain by spending for nothing: through an R-factor, or a relief above the cost.
    bool rewardSpending() const;
};

/// Needs a file that has passed checkAgainstSchema.
FiscalTerms readFiscalTerms(const Json& caseFile);
/// What the attribute tables cannot tell of them.
Problems checkFiscalTerms(const Json& caseFile, const FiscalTerms& terms);

}  // namespace crudeline::field
