#pragma once

#include <fmt/format.h>

#include "field/replay/replay.h"

namespace crudeline::field {

/// The base of the rule checks on investments. It holds one scenario's plan, and reports broken rules.
class RuleCheck {
public:
    RuleCheck(const Case& of, const Plan& checked, ScenarioReplay& into)
        : realisation_(of), plan_(checked), replay_(into) {}

protected:
    template <class... Arguments>
    void report(const char* rule, const std::string& id, fmt::format_string<Arguments...> message,
                Arguments&&... arguments) {
        replay_.broken.push_back({rule, id, fmt::format(message, std::forward<Arguments>(arguments)...), now_});
    }

    /// Reports the rule unless it `holds`. The arguments are always evaluated, so use `report` if they are expensive.
    template <class... Arguments>
    bool require(bool holds, const char* rule, const std::string& id, fmt::format_string<Arguments...> message,
                 Arguments&&... arguments) {
        if (!holds) report(rule, id, message, std::forward<Arguments>(arguments)...);
        return holds;
    }

    /// Sets the period that the following reports refer to.
    void setReportPeriod(int period) { now_ = {1.0 * period, period + 1.0}; }

    /// Reports a period that is outside the plan or the window. Returns false only if it is outside the plan.
    bool requirePeriod(const std::string& id, int period, Window window);

    /// Checks an investment against its lock. `name` names the investment, and `period` is when it is made, or
    /// `unlimited`.
    void checkLock(const std::string& id, const std::string& name, const Lock& lock, int period,
                   const Service& service);

    const Case& realisation_;
    const Plan& plan_;
    ScenarioReplay& replay_;
    Range now_;
};

}  // namespace crudeline::field
