#include "optim/contraction.h"

#include "common/work.h"
#include "optim/linear_program.h"
#include "optim/presolve.h"
#include "optim/relaxation.h"

namespace crudeline::optim {

Contraction contractBounds(Model& model, const std::vector<int>& variables, double cutoff, double seconds) {
    constexpr double safetyMargin = 1e-6;
    const TimeLimit clock(seconds);
    Model relaxed = relax(model).model;
    if (std::isfinite(cutoff))
        relaxed.add("cutoff", relaxed.objective >= cutoff - safetyMargin * (1 + std::abs(cutoff)));
    LinearProgram lp(relaxed);
    const LpStatus first = lp.solve(nullptr, seconds);
    if (first != LpStatus::Optimal) return {first == LpStatus::Infeasible};

    // A bound that some LP solution has reached cannot be tightened. Skipping those bounds saves most of the solves.
    std::vector<Range> reached(model.variables.size(), {infinity, -infinity});
    const auto noteSolution = [&] {
        for (const int v : variables)
            reached[v] = {std::min(reached[v].low, lp.value(v)), std::max(reached[v].high, lp.value(v))};
    };
    noteSolution();
    Contraction result;
    for (const int v : variables) {
        Range& bounds = model.variables[v].bounds;
        const double width = bounds.width();
        if (width <= 10 * safetyMargin) continue;
        for (const double direction : {1.0, -1.0}) {
            const double room = direction > 0 ? bounds.high - reached[v].high : reached[v].low - bounds.low;
            if (room < 0.01 * width || clock.expired()) continue;
            lp.setObjective(direction * Var{v});
            if (lp.resolve(clock.remaining()) != LpStatus::Optimal) continue;
            noteSolution();
            const double limit = lp.value(v) + direction * safetyMargin * (1 + std::abs(lp.value(v)));
            if (direction > 0)
                bounds.high =
                    std::clamp(model.variables[v].isBinary ? std::floor(limit + 1e-4) : limit, bounds.low, bounds.high);
            else
                bounds.low =
                    std::clamp(model.variables[v].isBinary ? std::ceil(limit - 1e-4) : limit, bounds.low, bounds.high);
            lp.setBounds(v, bounds);
        }
        if (std::isfinite(width)) result.shrinkage += (1 - bounds.width() / width) / count(variables);
    }
    result.empty = !propagateBounds(model);
    return result;
}

}  // namespace crudeline::optim
