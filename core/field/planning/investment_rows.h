#pragma once

#include "field/plan.h"
#include "kind/plan_row.h"

namespace crudeline::field {

/// A platform or a well of one scenario's plan, as the user sees it: ids, and periods counted from 1.
struct InvestmentRow : PlanRow {
    std::string item;
    std::optional<int> period;  ///< None for what already exists.
    std::string at;
    std::string rig;
    std::optional<double> capacity;
    std::optional<int> abandoned;
    Series rates;
    int lastPeriod = 0;

    /// Throws InputError.
    static InvestmentRow fromCells(const Case& field, const Json& cells);

    /// "period 2 to P1, capacity 20".
    std::string describe() const;
    /// Whether the same is built, at the same time and place.
    bool buildsAs(const InvestmentRow& other) const;

    Json cells() const override;
    Json dragged(Range from, Range to) const override;
    std::string itemIn(const std::string& /*column*/) const override { return item; }
    bool standsFor(const Json& edited) const override { return textAt(edited, "item") == item; }
    bool isKeptBy(const Json& lock) const override { return textAt(lock, "action") == "keep" && isReleasedWith(lock); }
    bool isReleasedWith(const Json& lock) const override { return textAt(lock, "item") == item; }
    Json keepingLock() const override;
    Json forbiddingLock() const override { return {{"action", "forbid"}, {"item", item}}; }
};

Attributes investmentColumns();

/// Platforms, then wells, each in the order of the case.
std::vector<InvestmentRow> investmentRows(const Case& field, const Plan& plan);

const RigStep* drillingOf(const Plan& plan, int well);
bool isBuilt(const Case& field, const Plan& plan, int platform);

}  // namespace crudeline::field
