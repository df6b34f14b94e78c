#pragma once

#include "field/plan.h"
#include "kind/plan_row.h"

namespace crudeline::field {

/// An appraisal, a platform, an expansion or a well of one scenario's plan, as the user sees it: ids, and periods
/// counted from 1.
struct InvestmentRow : PlanRow {
    std::string item;
    std::optional<int> period;  ///< Empty for an item that already exists.
    std::string at;
    std::string rig;
    std::optional<double> capacity;
    std::optional<int> abandoned;
    Series rates;
    bool isExpansion = false;
    std::optional<double> starts;  ///< The start of a well's drilling, under continuous timing.
    int lastPeriod = 0;
    double periodLength = 1;

    /// Throws InputError.
    static InvestmentRow fromCells(const Case& field, const Json& cells);

    /// "period 2 to P1, capacity 20".
    std::string describe() const;
    /// Whether both rows build the same thing, at the same time and place.
    bool buildsAs(const InvestmentRow& other) const;

    Json cells() const override;
    Json dragged(Range from, Range to) const override;
    std::string itemIn(const std::string& /*column*/) const override { return item; }
    bool standsFor(const Json& edited) const override { return isReleasedWith(edited); }
    bool isKeptBy(const Json& lock) const override { return textAt(lock, "action") == "keep" && isReleasedWith(lock); }
    bool isReleasedWith(const Json& lock) const override {
        return textAt(lock, "item") == item && (member(lock, "expansion") == true) == isExpansion;
    }
    Json keepingLock() const override;
    Json forbiddingLock() const override;
};

Attributes investmentColumns();

/// Returns the appraisals, then the platforms with their expansions, then the wells.
std::vector<InvestmentRow> investmentRows(const Case& field, const Plan& plan);

const RigStep* drillingOf(const Plan& plan, int well);
/// Whether the case allows an expansion that the plan does not have.
bool mayBeExpanded(const Case& field, const Plan& plan, int platform);
bool isBuilt(const Case& field, const Plan& plan, int platform);

}  // namespace crudeline::field
