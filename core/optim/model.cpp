#include "optim/model.h"

#include <stdexcept>

#include "common/work.h"
#include "optim/presolve.h"

namespace crudeline::optim {
namespace {

bool isSane(const Expr& expr) {
    const auto sane = [](const auto& term) { return std::abs(term.factor) < 1e15; };
    return std::isfinite(expr.constant) && std::ranges::all_of(expr.terms, sane) &&
           std::ranges::all_of(expr.products, sane);
}

bool isSane(Range range) {
    return range.low < infinity && range.high > -infinity;
}

}  // namespace

std::string Name::text() const {
    std::string name = family;
    for (const int position : at)
        if (position >= 0) name += "_" + std::to_string(position + 1);
    return name;
}

Var Model::continuous(Name name, Range bounds) {
    variables.push_back({name, bounds, false});
    return {count(variables) - 1};
}

Var Model::binary(Name name, int priority) {
    variables.push_back({name, {0, 1}, true, priority});
    return {count(variables) - 1};
}

Var Model::variableFor(Name name, const Expr& expr) {
    if (expr.constant == 0 && expr.terms.size() == 1 && expr.terms.front().factor == 1) return {expr.terms.front().var};
    const Var variable = continuous(name, rangeOf(expr, *this));
    if (!expr.isConstant()) add(name, equal(variable, expr));
    return variable;
}

void Model::add(Name name, Constraint constraint) {
    Expr& body = constraint.body;
    body.simplify();
    countWork(WorkItem::ModelTerm, 1 + count(body.terms) + count(body.products));
    const Range range{constraint.range.low - body.constant, constraint.range.high - body.constant};
    body.constant = 0;
    if (!range.limits() || (body.isConstant() && range.low <= 1e-9 && range.high >= -1e-9)) return;
    rows.push_back({name, std::move(body), range, currentSite});
}

void Model::addWithin(Name name, const Expr& value, Range limits, const Expr& scale) {
    if (limits.low == limits.high) return add(name, equal(value, limits.low * scale));
    if (limits.hasLow()) add(name, value >= limits.low * scale);
    if (limits.hasHigh()) add(name, value <= limits.high * scale);
}

void Model::fixBinaries(const Values& values) {
    for (const int v : indices(variables))
        if (variables[v].isBinary) fix({v}, std::round(values[v]));
}

bool Model::isLinear() const {
    return objective.products.empty() &&
           std::ranges::all_of(rows, [](const Row& row) { return row.body.products.empty(); });
}

std::vector<int> Model::productVariables() const {
    std::vector<bool> used(variables.size());
    const auto mark = [&](const Expr& expr) {
        for (const Product& p : expr.products) used[p.first] = used[p.second] = true;
    };
    mark(objective);
    for (const Row& row : rows) mark(row.body);
    std::vector<int> found;
    for (const int v : indices(used))
        if (used[v]) found.push_back(v);
    return found;
}

double Model::violation(const Values& values) const {
    double worst = 0;
    const auto measure = [&](double value, Range range) {
        worst = std::max({worst, range.low - value, value - range.high});
    };
    for (const int v : indices(variables)) measure(values[v], variables[v].bounds);
    for (const Row& row : rows) measure(row.body.at(values), row.range);
    return worst;
}

int Model::termCount() const {
    int terms = 0;
    for (const Row& row : rows) terms += count(row.body.terms) + count(row.body.products);
    return terms;
}

void Model::requireSaneNumbers() const {
    if (!isSane(objective)) throw std::logic_error("the objective has a number out of range");
    for (const Variable& variable : variables)
        if (!isSane(variable.bounds)) throw std::logic_error(variable.name.text() + " has a bound out of range");
    for (const Row& row : rows)
        if (!isSane(row.body) || !isSane(row.range))
            throw std::logic_error(row.name.text() + " has a number out of range");
}

}  // namespace crudeline::optim
