#include "optim/aggregation.h"

#include <numeric>

namespace crudeline::optim {

std::vector<int> mergeEqualVariables(Model& model) {
    std::vector<int> leaders(model.variables.size());
    std::iota(leaders.begin(), leaders.end(), 0);
    if (!model.envelopes.empty()) return leaders;
    const auto leaderOf = [&](int v) {
        while (leaders[v] != v) v = leaders[v] = leaders[leaders[v]];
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
        leaders[second] = first;
    }
    for (const int v : indices(leaders)) leaders[v] = leaderOf(v);
    const auto substitute = [&](Expr& expr) {
        for (Term& term : expr.terms) term.var = leaders[term.var];
        expr.simplify();
    };
    substitute(model.objective);
    for (Row& row : model.rows) substitute(row.body);
    return leaders;
}

}  // namespace crudeline::optim
