#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/json.h"
#include "common/problems.h"

/// A tax on profit, which the state takes in addition to the royalty. docs/economics.md has the rules.
namespace crudeline::field {

struct Tax {
    std::string id;
    double rate = 0;
    int depreciationPeriods = 1;
    double uplift = 0;
    bool refundsLosses = false;
    std::vector<int> deducts = {};
    double lossesCarried = 0;  ///< The losses carried into the first period.
    /// The depreciation of earlier capital, with its uplift, from the first period on.
    std::vector<double> depreciationDue = {};

    /// Returns the share of a capital payment, with its uplift, that is written off in each period.
    double instalment() const { return (1 + uplift) / depreciationPeriods; }
};

struct Tier {
    double from = 0;  ///< An R-factor, or a cumulative production.
    double contractorShare = 0;
};

/// The balances of a production sharing contract at the start of a period.
struct ContractBalance {
    double unrecoveredCosts = 0;
    double receipts = 0;  ///< The contractor's cost oil and profit oil so far, before tax.
    double costs = 0;

    double rFactor() const;
};

/// A production sharing contract.
struct SharingContract {
    double firstTranche = 0;
    double costOilCap = 1;
    std::vector<Tier> tiers = {};  ///< A flat share is one tier.
    bool isByProduction = false;   ///< If false, the tiers go by the R-factor.
    ContractBalance opening = {};

    /// Returns the largest share of the revenue after royalty that may go to cost recovery.
    double mostCostOil() const { return costOilCap * (1 - firstTranche); }
    int tierAt(double measure) const;
};

struct FiscalTerms {
    std::optional<SharingContract> sharing;
    std::vector<Tax> taxes;
    /// The taxes, each after those that it deducts. Any that lead into a cycle are left out.
    std::vector<int> deductedFirst;

    bool takeAnything() const { return sharing || !taxes.empty(); }
    bool haveTiers() const { return sharing && sharing->tiers.size() > 1; }
    /// Returns the combined tax on one more unit of profit, or `withUplift` the combined relief on one more unit of
    /// capital.
    double marginalRate(bool withUplift) const;
    /// Estimates the share of a profit that the contractor keeps once all costs are recovered.
    double retainedShare() const;
    /// Whether wasteful spending can raise the NPV: by lowering an R-factor, or through tax relief above 100% of the
    /// cost.
    bool rewardSpending() const;
};

/// Needs a file that has passed checkAgainstSchema.
FiscalTerms readFiscalTerms(const Json& caseFile);
/// Runs the checks of the fiscal terms that the attribute tables cannot express.
Problems checkFiscalTerms(const Json& caseFile, const FiscalTerms& terms);

}  // namespace crudeline::field
