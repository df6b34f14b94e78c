#include "optim/presolve.h"

#include <unordered_map>

#include "common/work.h"

namespace crudeline::optim {
namespace {

constexpr double feasibilityTolerance = 1e-6;

/// Multiplies as interval arithmetic does: zero times infinity is zero.
double safeProduct(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
}

Range scaled(Range range, double factor) {
    return productRange(range, {factor, factor});
}

/// A sum of intervals from which one interval can be removed again, even an infinite one.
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
    if (variable.isInteger()) implied = {std::ceil(implied.low - 1e-5), std::floor(implied.high + 1e-5)};
    const double step = std::isfinite(bounds.width()) ? 1e-3 * bounds.width() + 1e-9 : 1e-3;
    const bool raises = implied.low > bounds.low + step;
    const bool lowers = implied.high < bounds.high - step;
    if (raises) bounds.low = std::min(implied.low, bounds.high);
    if (lowers) bounds.high = std::max(implied.high, bounds.low);
    return raises || lowers;
}

/// Whether a linear row has so much slack that it tightens no bound. This is true of most rows.
bool hasRoom(const Row& row, const Model& model) {
    Range total{0, 0};
    double widest = 0;
    for (const Term& term : row.body.terms) {
        const auto [a, b] = model.variables[term.var].bounds.times(term.factor);
        total = {total.low + std::min(a, b), total.high + std::max(a, b)};
        widest = std::max(widest, std::abs(b - a));
    }
    widest -= 1e-9;
    return row.body.products.empty() && std::isfinite(total.width()) && widest <= row.range.high - total.low &&
           widest <= total.high - row.range.low;
}

void substituteFixed(Expr& expr, const Model& model) {
    const auto isFixed = [&](int var) { return model.variables[var].isFixed(); };
    const auto valueOf = [&](int var) { return model.variables[var].bounds.low; };
    std::erase_if(expr.products, [&](const Product& p) {
        if (!isFixed(p.first) && !isFixed(p.second)) return false;
        expr.terms.push_back(isFixed(p.first) ? Term{p.second, p.factor * valueOf(p.first)}
                                              : Term{p.first, p.factor * valueOf(p.second)});
        return true;
    });
    std::erase_if(expr.terms, [&](const Term& term) {
        if (isFixed(term.var)) expr.constant += term.factor * valueOf(term.var);
        return isFixed(term.var);
    });
    expr.simplify();
}

/// Merges linear rows with the same terms, such as the two halves of an equality. Returns false if they conflict.
bool joinRepeatedRows(Model& model) {
    const auto isSame = [](const Term& a, const Term& b) { return a.var == b.var && a.factor == b.factor; };
    std::unordered_map<size_t, Row*> seen(model.rows.size());
    for (Row& row : model.rows) {
        if (!row.body.products.empty()) continue;
        const double sign = row.body.terms.front().factor < 0 ? -1 : 1;
        size_t hash = 0;
        for (Term& term : row.body.terms)
            hash = (hash * 1'000'003 + term.var) * 1'000'003 + std::hash<double>()(term.factor *= sign);
        row.range = scaled(row.range, sign);
        Row& first = *seen.emplace(hash, &row).first->second;
        if (&first == &row || !std::ranges::equal(first.body.terms, row.body.terms, isSame)) continue;
        Range& range = first.range;
        range = {std::max(range.low, row.range.low), std::min(range.high, row.range.high)};
        if (range.width() < -feasibilityTolerance) return false;
        range.low = std::min(range.low, range.high);
        row.range = {};
    }
    std::erase_if(model.rows, [](const Row& row) { return !row.range.limits(); });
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
    const int terms = model.termCount();
    for (bool moved = true; moved && passes-- > 0;) {
        moved = false;
        countWork(WorkItem::PropagationTerm, terms);
        for (const Row& row : model.rows) {
            if (hasRoom(row, model)) continue;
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

Values PresolvedModel::expand(const Values& values) const {
    Values all = fixed;
    for (const int v : indices(originals)) all[originals[v]] = values[v];
    return all;
}

Values PresolvedModel::shrink(const Values& values) const {
    Values kept;
    for (const int original : originals) kept.push_back(values[original]);
    return kept;
}

bool simplifyRows(Model& model) {
    countWork(WorkItem::PresolveTerm, count(model.rows) + model.termCount());
    if (!propagateBounds(model)) return false;
    substituteFixed(model.objective, model);
    for (Row& row : model.rows) {
        substituteFixed(row.body, model);
        const double constant = std::exchange(row.body.constant, 0);
        const Range range{row.range.low - constant, row.range.high - constant};
        const Range reach = rangeOf(row.body, model);
        if (reach.low > range.high + feasibilityTolerance || reach.high < range.low - feasibilityTolerance)
            return false;
        const bool isIdle =
            row.body.isConstant() || (reach.low >= range.low - 1e-10 && reach.high <= range.high + 1e-10);
        row.range = isIdle ? Range{} : range;
    }
    std::erase_if(model.rows, [](const Row& row) { return !row.range.limits(); });
    return joinRepeatedRows(model);
}

std::optional<PresolvedModel> reduce(const Model& model) {
    PresolvedModel reduction{model, {}, {}};
    Model& smaller = reduction.model;
    if (!simplifyRows(smaller)) return std::nullopt;
    std::vector<int> position;
    for (const int v : indices(smaller.variables)) {
        const Variable& variable = smaller.variables[v];
        reduction.fixed.push_back(variable.isFixed() ? variable.bounds.low : 0);
        position.push_back(count(reduction.originals));
        if (!variable.isFixed()) reduction.originals.push_back(v);
    }
    std::erase_if(smaller.variables, std::mem_fn(&Variable::isFixed));
    const auto renumber = [&](Expr& expr) {
        for (Term& term : expr.terms) term.var = position[term.var];
        for (Product& p : expr.products) p = {position[p.first], position[p.second], p.factor};
    };
    renumber(smaller.objective);
    for (Row& row : smaller.rows) renumber(row.body);
    smaller.envelopes.clear();
    return reduction;
}

}  // namespace crudeline::optim
