#include "optim/presolve.h"

#include <map>

namespace crudeline::optim {
namespace {

constexpr double feasibilityTolerance = 1e-6;

/// Multiplies as intervals do: zero times an open side is zero.
double safeProduct(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
}

Range scaled(Range range, double factor) {
    return productRange(range, {factor, factor});
}

/// A sum of ranges from which one can be taken out again, also where it is open.
struct Activity {
    Range finite{0, 0};
    int openBelow = 0;
    int openAbove = 0;

    void add(Range part, int sign) {
        if (part.hasLow())
            finite.low += sign * part.low;
        else
            openBelow += sign;
        if (part.hasHigh())
            finite.high += sign * part.high;
        else
            openAbove += sign;
    }
    Range total() const { return {openBelow > 0 ? -infinity : finite.low, openAbove > 0 ? infinity : finite.high}; }
    Range without(Range part) const {
        Activity rest = *this;
        rest.add(part, -1);
        return rest.total();
    }
};

Activity activityOf(const Expr& expr, const Model& model) {
    Activity activity{{expr.constant, expr.constant}};
    for (const Term& term : expr.terms) activity.add(scaled(model.variables[term.var].bounds, term.factor), 1);
    for (const Product& p : expr.products)
        activity.add(scaled(productRange(model.variables[p.first].bounds, model.variables[p.second].bounds), p.factor),
                     1);
    return activity;
}

/// Returns whether the bounds moved enough to be worth another pass.
bool narrow(Variable& variable, Range implied) {
    Range& bounds = variable.bounds;
    if (variable.isBinary) implied = {std::ceil(implied.low - 1e-5), std::floor(implied.high + 1e-5)};
    const double step = std::isfinite(bounds.width()) ? 1e-3 * bounds.width() + 1e-9 : 1e-3;
    const bool raises = implied.low > bounds.low + step;
    const bool lowers = implied.high < bounds.high - step;
    if (raises) bounds.low = std::min(implied.low, bounds.high);
    if (lowers) bounds.high = std::max(implied.high, bounds.low);
    return raises || lowers;
}

Expr substituted(const Expr& expr, const Values& fixed, const std::vector<int>& position) {
    Expr result(expr.constant);
    const auto addTerm = [&](int var, double factor) {
        if (position[var] < 0)
            result.constant += factor * fixed[var];
        else
            result.terms.push_back({position[var], factor});
    };
    for (const Term& term : expr.terms) addTerm(term.var, term.factor);
    for (const Product& p : expr.products) {
        if (position[p.first] < 0)
            addTerm(p.second, p.factor * fixed[p.first]);
        else if (position[p.second] < 0)
            addTerm(p.first, p.factor * fixed[p.second]);
        else
            result.products.push_back({position[p.first], position[p.second], p.factor});
    }
    result.simplify();
    return result;
}

/// Joins linear rows with the same terms, such as the two halves of an equality. False where they contradict.
bool joinRepeatedRows(Model& model) {
    std::map<std::vector<std::pair<int, double>>, size_t> seen;
    std::vector<Row> kept;
    for (Row& row : model.rows) {
        if (row.body.products.empty()) {
            const double sign = row.body.terms.front().factor < 0 ? -1 : 1;
            std::vector<std::pair<int, double>> key;
            for (Term& term : row.body.terms) key.emplace_back(term.var, term.factor *= sign);
            row.range = scaled(row.range, sign);
            if (const auto [first, isNew] = seen.emplace(std::move(key), kept.size()); !isNew) {
                Range& range = kept[first->second].range;
                range = {std::max(range.low, row.range.low), std::min(range.high, row.range.high)};
                if (range.width() < -feasibilityTolerance) return false;
                range.low = std::min(range.low, range.high);
                continue;
            }
        }
        kept.push_back(std::move(row));
    }
    model.rows = std::move(kept);
    return true;
}

}  // namespace

Range productRange(Range a, Range b) {
    const auto [low, high] = std::minmax({safeProduct(a.low, b.low), safeProduct(a.low, b.high),
                                          safeProduct(a.high, b.low), safeProduct(a.high, b.high)});
    return {low, high};
}

Range rangeOf(const Expr& expr, const Model& model) {
    return activityOf(expr, model).total();
}

bool propagateBounds(Model& model, int passes) {
    if (std::ranges::any_of(model.variables,
                            [](const Variable& v) { return v.bounds.width() < -feasibilityTolerance; }))
        return false;
    for (bool moved = true; moved && passes-- > 0;) {
        moved = false;
        for (const Row& row : model.rows) {
            const Activity activity = activityOf(row.body, model);
            const Range total = activity.total();
            if (total.low > row.range.high + feasibilityTolerance || total.high < row.range.low - feasibilityTolerance)
                return false;
            for (const Term& term : row.body.terms) {
                Variable& variable = model.variables[term.var];
                if (variable.isFixed() || std::abs(term.factor) < 1e-6) continue;
                const Range rest = activity.without(scaled(variable.bounds, term.factor));
                moved |=
                    narrow(variable, scaled({row.range.low - rest.high, row.range.high - rest.low}, 1 / term.factor));
            }
        }
    }
    return true;
}

Values Reduction::expand(const Values& values) const {
    Values all = fixed;
    for (const int v : indices(originals)) all[originals[v]] = values[v];
    return all;
}

Values Reduction::shrink(const Values& values) const {
    Values kept;
    for (const int original : originals) kept.push_back(values[original]);
    return kept;
}

std::optional<Reduction> reduce(const Model& model) {
    Model tight = model;
    if (!propagateBounds(tight)) return std::nullopt;
    Reduction reduction;
    std::vector<int> position;
    for (const int v : indices(tight.variables)) {
        const Variable& variable = tight.variables[v];
        reduction.fixed.push_back(variable.isFixed() ? variable.bounds.low : 0);
        position.push_back(variable.isFixed() ? -1 : count(reduction.originals));
        if (variable.isFixed()) continue;
        reduction.originals.push_back(v);
        reduction.model.variables.push_back(variable);
    }
    reduction.model.objective = substituted(tight.objective, reduction.fixed, position);
    for (const Row& row : tight.rows) {
        Expr body = substituted(row.body, reduction.fixed, position);
        const Range reach = rangeOf(body, reduction.model);
        if (reach.low > row.range.high + feasibilityTolerance || reach.high < row.range.low - feasibilityTolerance)
            return std::nullopt;
        if (body.isConstant() || (reach.low >= row.range.low - 1e-10 && reach.high <= row.range.high + 1e-10)) continue;
        reduction.model.currentSite = row.site;
        reduction.model.add(row.name, {std::move(body), row.range});
    }
    if (!joinRepeatedRows(reduction.model)) return std::nullopt;
    return reduction;
}

}  // namespace crudeline::optim
