#include "optim/lagrangean.h"

#include <set>

#include "common/work.h"
#include "optim/linear_program.h"
#include "optim/milp.h"

namespace crudeline::optim {
namespace {

std::vector<std::set<int>> sitesByVariable(const Model& model) {
    std::vector<std::set<int>> sites(model.variables.size());
    for (const Row& row : model.rows)
        for (const Term& term : row.body.terms)
            if (row.site >= 0) sites[term.var].insert(row.site);
    return sites;
}

/// The number of shared variables per row of the smaller part. It is low for a balanced split that shares little.
double cutRatio(const std::vector<int>& part, const std::vector<std::set<int>>& sites, const std::vector<int>& rows) {
    std::array<int, 2> size{};
    for (const int s : indices(part)) size.at(part[s]) += rows[s];
    const auto shared = std::ranges::count_if(sites, [&](const std::set<int>& at) {
        return std::ranges::any_of(at, [&](int site) { return part[site] != part[*at.begin()]; });
    });
    const int smaller = std::min(size[0], size[1]);
    return smaller == 0 ? infinity : static_cast<double>(shared + 1) / smaller;
}

/// The two parts of a model. Both keep all variables, so that they are numbered alike.
struct SpatialDecomposition {
    std::array<Model, 2> models;
    std::vector<int> shared;
    Values duals;  ///< The Lagrange multiplier of each shared variable.
};

/// A row without a site goes to a part that has all its variables, or else is left out.
SpatialDecomposition halve(const Model& model) {
    const std::vector<int> part = splitSites(model);
    std::array<std::vector<bool>, 2> uses;
    uses.fill(std::vector<bool>(model.variables.size()));
    std::vector<int> sideOfRow(model.rows.size(), -1);
    for (const int r : indices(model.rows)) {
        if (model.rows[r].site < 0) continue;
        sideOfRow[r] = part[model.rows[r].site];
        for (const Term& term : model.rows[r].body.terms) uses.at(sideOfRow[r])[term.var] = true;
    }
    for (const int r : indices(model.rows))
        for (const int side : {0, 1}) {
            const auto& terms = model.rows[r].body.terms;
            const auto fits = [&](const Term& term) { return uses.at(side)[term.var] || !uses.at(1 - side)[term.var]; };
            if (sideOfRow[r] >= 0 || !std::ranges::all_of(terms, fits)) continue;
            sideOfRow[r] = side;
            for (const Term& term : terms) uses.at(side)[term.var] = true;
        }
    SpatialDecomposition halves;
    for (Model& half : halves.models) half.variables = model.variables;
    for (const int r : indices(model.rows))
        if (sideOfRow[r] >= 0) halves.models.at(sideOfRow[r]).rows.push_back(model.rows[r]);
    halves.models[0].objective = model.objective.constant;
    for (const Term& term : model.objective.terms)
        halves.models.at(uses[0][term.var] ? 0 : 1).objective.terms.push_back(term);

    // Starting from the LP's duals makes the first round at least as tight as the LP relaxation.
    LinearProgram lp(model);
    Values duals(model.variables.size());
    if (lp.solve() == LpStatus::Optimal)
        for (const int r : indices(model.rows))
            for (const Term& term : model.rows[r].body.terms)
                if (sideOfRow[r] == 1) duals[term.var] -= lp.dual(r) * term.factor;
    for (const int v : indices(model.variables))
        if (uses[0][v] && uses[1][v] && std::isfinite(model.variables[v].bounds.width())) {
            halves.shared.push_back(v);
            halves.duals.push_back(duals[v]);
        }
    return halves;
}

}  // namespace

std::vector<int> splitSites(const Model& model) {
    std::vector<int> rows;
    for (const Row& row : model.rows) {
        if (row.site >= count(rows)) rows.resize(row.site + 1);
        if (row.site >= 0) ++rows[row.site];
    }
    std::vector<std::set<int>> sites = sitesByVariable(model);
    std::erase_if(sites, [](const std::set<int>& at) { return at.size() < 2; });
    std::vector<int> best(rows.size());
    double bestRatio = infinity;
    // Starting from each of a few seed sites, the second part grows greedily by the site with the lowest cut ratio.
    constexpr int mostSeeds = 6;
    for (int seed = 0; seed < count(rows); seed += 1 + count(rows) / mostSeeds) {
        std::vector<int> part(rows.size());
        part[seed] = 1;
        for (int size = 1; size < count(rows); ++size) {
            if (const double ratio = cutRatio(part, sites, rows); ratio < bestRatio) {
                bestRatio = ratio;
                best = part;
            }
            std::pair<double, int> next{infinity, count(rows)};
            for (const int s : indices(rows)) {
                if (part[s] == 1) continue;
                part[s] = 1;
                next = std::min(next, {cutRatio(part, sites, rows), s});
                part[s] = 0;
            }
            part[next.second] = 1;
        }
    }
    return best;
}

LagrangeanCuts deriveLagrangeanCuts(const Model& model, double target, int rounds, double seconds) {
    const TimeLimit clock(seconds);
    SpatialDecomposition halves = halve(model);
    LagrangeanCuts result;
    double stepFactor = 0.5;
    for (int round = 0; round < rounds && !clock.expired(); ++round) {
        std::array<MilpResult, 2> solved;
        for (const int side : {0, 1}) {
            Model half = halves.models.at(side);
            for (const int s : indices(halves.shared))
                half.objective.add(Var{halves.shared[s]}, side == 0 ? halves.duals[s] : -halves.duals[s]);
            solved.at(side) = solveMilp(half, {.seconds = clock.remaining() / (2 * (rounds - round) - side),
                                               .gap = 1e-3,
                                               .cuts = false,
                                               .heuristics = false});
            // The cut uses the part's bound, not its best solution, so it is valid even if the solve stopped early.
            if (const double most = solved.at(side).bound; std::isfinite(most))
                result.cuts.push_back(half.objective <= most + 1e-6 * (1 + std::abs(most)));
        }
        if (solved[0].bound == -infinity || solved[1].bound == -infinity) return {{}, -infinity};
        const double bound = solved[0].bound + solved[1].bound;
        if (bound >= result.bound) stepFactor /= 2;
        result.bound = std::min(result.bound, bound);
        if (!solved[0].values || !solved[1].values || !std::isfinite(bound)) break;

        const auto disagreement = [&](int v) { return (*solved[0].values)[v] - (*solved[1].values)[v]; };
        double squaredNorm = 0;
        for (const int v : halves.shared) squaredNorm += disagreement(v) * disagreement(v);
        if (squaredNorm < 1e-9) break;
        const double distance = std::isfinite(target) ? bound - target : 0.05 * std::abs(bound);
        for (const int s : indices(halves.shared))
            halves.duals[s] -= stepFactor * distance / squaredNorm * disagreement(halves.shared[s]);
    }
    return result;
}

}  // namespace crudeline::optim
