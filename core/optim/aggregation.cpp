#include "optim/aggregation.h"

#include <numeric>

namespace crudeline::optim {

std::vector<int> mergeEqualVariables(Model& model) {
    std::vector<int> representatives(model.variables.size());
    std::iota(representatives.begin(), representatives.end(), 0);
    if (!model.envelopes.empty()) return representatives;
    const auto leaderOf = [&](int v) {
        while (representatives[v] != v) v = representatives[v] = representatives[representatives[v]];
        return v;
    };
    for (const Row& row : model.rows) {
        const std::vector<Term>& terms = row.body.terms;
        if (terms.size() != 2 || terms[0].factor != -terms[1].factor || row.range != Range{0, 0}) continue;
        const auto [first, second] = std::minmax({leaderOf(terms[0].var), leaderOf(terms[1].var)});
        if (first == second) continue;
        Variable& leader = model.variables[first];
        Variable& follower = model.variables[second];
        leader.bounds = {std::max(leader.bounds.low, follower.bounds.low),
                         std::min(leader.bounds.high, follower.bounds.high)};
        leader.isCount = leader.isInteger() || follower.isInteger();
        leader.stake += follower.stake;
        follower.bounds = {0, 0};
        representatives[second] = first;
    }
    for (const int v : indices(representatives)) representatives[v] = leaderOf(v);
    const auto substitute = [&](Expr& expr) {
        for (Term& term : expr.terms) term.var = representatives[term.var];
        expr.simplify();
    };
    substitute(model.objective);
    for (Row& row : model.rows) substitute(row.body);
    return representatives;
}

}  // namespace crudeline::optim
