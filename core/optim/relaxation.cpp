#include "optim/relaxation.h"

#include <map>

#include "optim/presolve.h"

namespace crudeline::optim {

std::vector<Constraint> envelope(const LiftedProduct& product, Range first, Range second) {
    std::vector<Constraint> sides;
    // (x − a)(y − b) has a known sign at each corner (a, b) of the box, and is linear in x, y and their product.
    const auto addCorner = [&](double a, double b, bool isPositive) {
        if (!std::isfinite(a) || !std::isfinite(b)) return;
        Expr body;
        body.terms = {{product.auxiliary, 1}, {product.first, -b}, {product.second, -a}};
        body.simplify();
        sides.push_back({std::move(body), isPositive ? Range{-a * b, infinity} : Range{-infinity, -a * b}});
    };
    addCorner(first.low, second.low, true);
    addCorner(first.high, second.high, true);
    addCorner(first.low, second.high, false);
    addCorner(first.high, second.low, false);
    return sides;
}

Relaxation relax(const Model& model) {
    Relaxation relaxation;
    Model& linear = relaxation.model;
    linear.variables = model.variables;
    std::map<std::pair<int, int>, int> standIns;
    const auto lifted = [&](Expr expr) {
        for (const Product& p : expr.products) {
            const auto [entry, isNew] = standIns.emplace(std::pair(p.first, p.second), count(linear.variables));
            if (isNew) {
                const Range first = model.variables[p.first].bounds;
                const Range second = model.variables[p.second].bounds;
                linear.continuous({"product", p.first, p.second}, productRange(first, second));
                relaxation.products.push_back({p.first, p.second, entry->second});
                for (Constraint& side : envelope(relaxation.products.back(), first, second))
                    linear.add({envelopeFamily.data(), entry->second}, std::move(side));
            }
            expr.terms.push_back({entry->second, p.factor});
        }
        expr.products.clear();
        return expr;
    };
    for (const Row& row : model.rows) {
        linear.currentSite = row.site;
        linear.add(row.name, {lifted(row.body), row.range});
    }
    linear.currentSite = -1;
    linear.objective = lifted(model.objective);
    return relaxation;
}

}  // namespace crudeline::optim
