#include <IpIpoptApplication.hpp>
#include <IpTNLP.hpp>
#include <map>

#include "common/work.h"
#include "optim/nlp.h"
#include "optim/presolve.h"

namespace crudeline::optim {
namespace {

using Ipopt::Index;
using Ipopt::Number;

/// Adds `weight` times the expression's derivative by each variable, through `add(variable, amount)`.
template <class Add>
void differentiate(const Expr& expr, const Number* x, double weight, const Add& add) {
    for (const Term& term : expr.terms) add(term.var, weight * term.factor);
    for (const Product& p : expr.products) {
        add(p.first, weight * p.factor * x[p.second]);
        add(p.second, weight * p.factor * x[p.first]);
    }
}

/// Ipopt minimises, so it sees the negated objective.
class BilinearProblem : public Ipopt::TNLP {
public:
    BilinearProblem(const Model& model, Values& point, double seconds) : model_(model), point_(point), limit_(seconds) {
        const auto noteProducts = [&](const Expr& expr) {
            for (const Product& p : expr.products) hessian_.emplace(std::pair(p.second, p.first), count(hessian_));
        };
        noteProducts(model.objective);
        for (const int r : indices(model.rows)) {
            noteProducts(model.rows[r].body);
            differentiate(model.rows[r].body, point.data(), 1,
                          [&](int var, double) { jacobian_.emplace(std::pair(r, var), count(jacobian_)); });
        }
    }

    bool get_nlp_info(Index& n, Index& m, Index& jacobianSize, Index& hessianSize, IndexStyleEnum& style) override {
        n = count(model_.variables);
        m = count(model_.rows);
        jacobianSize = count(jacobian_);
        hessianSize = count(hessian_);
        style = C_STYLE;
        return true;
    }

    bool get_bounds_info(Index n, Number* xLow, Number* xHigh, Index m, Number* rowLow, Number* rowHigh) override {
        const auto write = [](Range range, Number& low, Number& high) {
            low = std::max(range.low, -1e20);
            high = std::min(range.high, 1e20);
        };
        for (const int v : upTo(n)) write(model_.variables[v].bounds, xLow[v], xHigh[v]);
        for (const int r : upTo(m)) write(model_.rows[r].range, rowLow[r], rowHigh[r]);
        return true;
    }

    bool get_starting_point(Index /*n*/, bool /*initX*/, Number* x, bool /*initZ*/, Number* /*zLow*/, Number* /*zHigh*/,
                            Index /*m*/, bool /*initLambda*/, Number* /*lambda*/) override {
        std::ranges::copy(point_, x);
        return true;
    }

    bool eval_f(Index n, const Number* x, bool /*newX*/, Number& value) override {
        value = -model_.objective.at(Values(x, x + n));
        return true;
    }

    bool eval_grad_f(Index n, const Number* x, bool /*newX*/, Number* gradient) override {
        std::fill_n(gradient, n, 0);
        differentiate(model_.objective, x, -1, [&](int var, double amount) { gradient[var] += amount; });
        return true;
    }

    bool eval_g(Index n, const Number* x, bool /*newX*/, Index m, Number* rows) override {
        const Values at(x, x + n);
        for (const int r : upTo(m)) rows[r] = model_.rows[r].body.at(at);
        return true;
    }

    bool eval_jac_g(Index /*n*/, const Number* x, bool /*newX*/, Index m, Index size, Index* rows, Index* columns,
                    Number* values) override {
        if (values == nullptr) return writePattern(jacobian_, rows, columns);
        std::fill_n(values, size, 0);
        for (const int r : upTo(m))
            differentiate(model_.rows[r].body, x, 1, [&](int var, double amount) {
                values[jacobian_.at({r, var})] += amount;
            });
        return true;
    }

    bool eval_h(Index /*n*/, const Number* /*x*/, bool /*newX*/, Number objectiveWeight, Index m, const Number* lambda,
                bool /*newLambda*/, Index size, Index* rows, Index* columns, Number* values) override {
        if (values == nullptr) return writePattern(hessian_, rows, columns);
        std::fill_n(values, size, 0);
        const auto add = [&](const Expr& expr, double weight) {
            for (const Product& p : expr.products)
                values[hessian_.at({p.second, p.first})] += weight * p.factor * (p.first == p.second ? 2 : 1);
        };
        add(model_.objective, -objectiveWeight);
        for (const int r : upTo(m)) add(model_.rows[r].body, lambda[r]);
        return true;
    }

    bool intermediate_callback(Ipopt::AlgorithmMode /*mode*/, Index /*iteration*/, Number /*objective*/,
                               Number /*primalInfeasibility*/, Number /*dualInfeasibility*/, Number /*mu*/,
                               Number /*stepNorm*/, Number /*regularisation*/, Number /*dualStep*/,
                               Number /*primalStep*/, Index /*lineSearchTrials*/, const Ipopt::IpoptData* /*data*/,
                               Ipopt::IpoptCalculatedQuantities* /*quantities*/) override {
        countWork(WorkItem::IpoptIteration);
        countWork(WorkItem::IpoptEntry, count(jacobian_) + count(hessian_));
        return !limit_.expired();
    }

    void finalize_solution(Ipopt::SolverReturn /*status*/, Index n, const Number* x, const Number* /*zLow*/,
                           const Number* /*zHigh*/, Index /*m*/, const Number* /*rows*/, const Number* /*lambda*/,
                           Number /*objective*/, const Ipopt::IpoptData* /*data*/,
                           Ipopt::IpoptCalculatedQuantities* /*quantities*/) override {
        point_.assign(x, x + n);
    }

private:
    using Pattern = std::map<std::pair<int, int>, int>;

    static bool writePattern(const Pattern& pattern, Index* rows, Index* columns) {
        for (const auto& [cell, slot] : pattern) std::tie(rows[slot], columns[slot]) = cell;
        return true;
    }

    const Model& model_;
    Values& point_;
    TimeLimit limit_;
    Pattern jacobian_;
    Pattern hessian_;
};

/// Ipopt refuses a model with more equalities than variables, even if they are consistent. This widens the equalities
/// into very narrow ranges.
void widenSurplusEqualities(Model& model) {
    const auto isEquality = [](const Row& row) { return row.range.width() == 0; };
    if (std::ranges::count_if(model.rows, isEquality) < count(model.variables)) return;
    for (Row& row : model.rows)
        if (isEquality(row)) row.range = {row.range.low - nlpTolerance / 10, row.range.high + nlpTolerance / 10};
}

}  // namespace

std::optional<Values> solveInIpopt(const Model& model, const Values& start, double seconds) {
    model.requireSaneNumbers();
    auto reduction = reduce(model);
    if (!reduction) return std::nullopt;
    Values point = reduction->shrink(start);
    if (!point.empty()) {
        widenSurplusEqualities(reduction->model);
        const Ipopt::SmartPtr<Ipopt::IpoptApplication> ipopt = IpoptApplicationFactory();
        const Ipopt::SmartPtr<Ipopt::OptionsList> options = ipopt->Options();
        options->SetIntegerValue("print_level", 0);
        options->SetStringValue("sb", "yes");
        options->SetStringValue("check_derivatives_for_naninf", "yes");  // A NaN would corrupt the heap.
        options->SetNumericValue("bound_relax_factor", 0);               // Relaxed bounds would leave rows violated.
        options->SetStringValue("mu_strategy", "adaptive");
        options->SetNumericValue("constr_viol_tol", nlpTolerance / 10);
        options->SetIntegerValue("max_iter", 150);

        ipopt->Initialize("");  // Stops Ipopt from reading an ipopt.opt in the user's folder.
        const Ipopt::SmartPtr<Ipopt::TNLP> problem =
            new BilinearProblem(reduction->model, point, std::max(seconds, 0.01));
        ipopt->OptimizeTNLP(problem);
    }
    Values values = reduction->expand(point);
    if (!std::ranges::all_of(values, [](double v) { return std::isfinite(v); })) return std::nullopt;
    return model.violation(values) <= nlpTolerance ? std::optional(std::move(values)) : std::nullopt;
}

}  // namespace crudeline::optim
