#include "common/work.h"
#include "optim/linear_program.h"
#include "optim/nlp.h"
#include "optim/presolve.h"

namespace crudeline::optim {
namespace {

/// Successive linear programming with an exact penalty. Bilinear rows are elastic, and linear rows are hard.
class SuccessiveLp {
public:
    SuccessiveLp(const Model& model, Values start) : model_(model), point_(std::move(start)) {
        for (const Term& term : model.objective.terms) penalty_ = std::max(penalty_, 20 * std::abs(term.factor));
    }

    Values run(double seconds) {
        constexpr int mostSteps = 80;
        const TimeLimit clock(seconds);
        const double highestPenalty = 1e4 * penalty_;
        double radius = 1;
        double merit = -infinity;
        for (int step = 0; step < mostSteps && !clock.expired(); ++step) {
            if (!solveTangent(radius, clock.remaining())) break;
            Values next = lp_.values();
            next.resize(point_.size());
            const double promised = lp_.objective() + constant_ - merit;
            const double gained = meritAt(next) - merit;
            const double moved = distanceTo(next);
            if (gained > 0) {
                point_ = std::move(next);
                merit = meritAt(point_);
            }
            if (gained < 0.25 * promised) radius = moved / 3;
            if (promised > 1e-9 * (1 + std::abs(merit)) && radius > 1e-9) continue;
            if (model_.violation(point_) <= nlpTolerance || penalty_ >= highestPenalty) break;
            penalty_ *= 30;
            merit = meritAt(point_);
            radius = 0.1;
        }
        return point_;
    }

private:
    double span(int var) const { return std::min(model_.variables[var].bounds.width(), 1e4); }

    double distanceTo(const Values& other) const {
        double distance = 0;
        for (const int v : inProducts_) distance = std::max(distance, std::abs(other[v] - point_[v]) / span(v));
        return distance;
    }

    double meritAt(const Values& values) const {
        double merit = model_.objective.at(values);
        for (const Row& row : model_.rows) {
            if (row.body.products.empty()) continue;
            const double value = row.body.at(values);
            merit -= penalty_ * std::max({0.0, row.range.low - value, value - row.range.high});
        }
        return merit;
    }

    bool solveTangent(double radius, double seconds) {
        lp_.clear();
        for (const int v : indices(point_)) {
            Range bounds = model_.variables[v].bounds;
            if (radius < 1 && std::ranges::binary_search(inProducts_, v)) {
                const double centre = std::clamp(point_[v], bounds.low, bounds.high);
                bounds = {std::max(bounds.low, centre - radius * span(v)),
                          std::min(bounds.high, centre + radius * span(v))};
            }
            lp_.addColumn(bounds, 0, 4ULL * v);
        }
        const Expr objective = model_.objective.linearisedAt(point_);
        for (const Term& term : objective.terms) lp_.addGain(term.var, term.factor);
        constant_ = objective.constant;
        for (const int r : indices(model_.rows)) {
            const Row& row = model_.rows[r];
            Expr body = row.body.linearisedAt(point_);
            if (!row.body.products.empty()) {
                if (row.range.hasLow())
                    body.terms.push_back({lp_.addColumn({0, infinity}, -penalty_, 4ULL * r + 1), 1});
                if (row.range.hasHigh())
                    body.terms.push_back({lp_.addColumn({0, infinity}, -penalty_, 4ULL * r + 2), -1});
            }
            lp_.addRow(body.terms, {row.range.low - body.constant, row.range.high - body.constant}, 4ULL * r + 3);
        }
        if (lp_.solve(&basis_, seconds) != LpStatus::Optimal && lp_.solve(nullptr, seconds) != LpStatus::Optimal)
            return false;
        lp_.remember(basis_);
        return true;
    }

    const Model& model_;
    const std::vector<int> inProducts_ = model_.productVariables();
    Values point_;
    LinearProgram lp_;
    BasisMemory basis_;
    double constant_ = 0;
    double penalty_ = 10;
};

}  // namespace

std::optional<Values> solveBySuccessiveLp(const Model& model, const Values& start, double seconds) {
    model.requireSaneNumbers();
    const auto reduction = reduce(model);
    if (!reduction) return std::nullopt;
    Values values = reduction->expand(SuccessiveLp(reduction->model, reduction->shrink(start)).run(seconds));
    return model.violation(values) <= nlpTolerance ? std::optional(std::move(values)) : std::nullopt;
}

std::optional<Values> solveWithBinariesFixed(Model model, const Values& start, double seconds) {
    const TimeLimit clock(seconds);
    model.fixBinaries(start);
    const std::optional<Values> interior = model.isLinear() ? std::nullopt : solveInIpopt(model, start, seconds / 2);
    std::optional<Values> vertex = solveBySuccessiveLp(model, interior.value_or(start), clock.remaining());
    if (!interior || !vertex) return vertex ? vertex : interior;
    const double best = model.objective.at(*interior);
    return model.objective.at(*vertex) >= best - 1e-7 * (1 + std::abs(best)) ? vertex : interior;
}

}  // namespace crudeline::optim
