#include "optim/primal_dual_branching.h"

#include <queue>

#include "common/stopwatch.h"
#include "optim/presolve.h"
#include "optim/primal_dual.h"

namespace crudeline::optim {
namespace {

struct OpenNode {
    double bound = infinity;
    std::vector<std::pair<int, double>> fixed = {};
    /// Its own or its parent's. Null where memory was short: it then starts from the node before it.
    std::shared_ptr<const PrimalDualSolver::Point> point = {};
    int steps = 0;

    bool operator<(const OpenNode& other) const { return bound < other.bound; }
};

class PrimalDualBranching {
public:
    PrimalDualBranching(Reduction& reduction, const BranchingOptions& options, const Stopwatch& clock)
        : reduction_(reduction),
          options_(options),
          clock_(clock),
          root_(reduction.model.variables),
          solver_(reduction.model),
          point_(solver_.start()) {}

    double run() {
        open_.emplace();
        Stopwatch sinceReport;
        // Without a first round of steps there is no bound at all.
        for (bool isFirst = true;
             !open_.empty() && open_.top().bound > options_.cutoff() && (isFirst || !clock_.expired());
             isFirst = false) {
            OpenNode node = open_.top();
            open_.pop();
            explore(std::move(node));
            if (sinceReport.elapsed() < 0.5) continue;
            options_.onBound(bound());
            sinceReport = Stopwatch();
        }
        const double reached = bound();
        options_.onSolution(reduction_.expand(solver_.valuesAt(point_)));
        return reached;
    }

private:
    double bound() const {
        return std::max({open_.empty() ? -infinity : open_.top().bound, leaves_, options_.cutoff()});
    }

    void explore(OpenNode node) {
        constexpr int stepsInARound = 200;
        constexpr int mostSteps = 6000;
        Model& model = reduction_.model;
        model.variables = root_;
        for (const auto& [variable, value] : node.fixed) model.fix({variable}, value);
        if (!node.fixed.empty() && !propagateBounds(model, 3)) return;
        if (node.point) point_ = *node.point;
        PrimalDualSolver::Run run(solver_, model.variables, point_, node.steps);
        const double rival = std::max(options_.cutoff(), open_.empty() ? -infinity : open_.top().bound);
        for (int rounds = 1;; ++rounds) {
            const double before = node.bound;
            const Range estimate = run.advance(stepsInARound);
            node.bound = std::min(node.bound, estimate.high);
            node.steps += stepsInARound;
            if (node.bound <= options_.cutoff()) return;
            const double gap = std::min(node.bound - options_.cutoff(), 0.1 * std::abs(node.bound));
            const bool isSettled = std::abs(estimate.width()) < 0.04 * gap && before - node.bound < 0.02 * gap;
            if (clock_.expired() || (node.bound < rival - 0.02 * gap && !isSettled))
                return keep(std::move(node), std::nullopt);
            if (isSettled || node.steps >= mostSteps) {
                if (const std::optional<int> variable = chooseBranch(); variable || node.steps >= mostSteps)
                    return variable ? keep(std::move(node), variable) : void(leaves_ = std::max(leaves_, node.bound));
            }
            if (rounds % 2 == 0) options_.onBound(std::max(bound(), node.bound));
        }
    }

    std::optional<int> chooseBranch() const {
        const Values values = solver_.valuesAt(point_);
        std::optional<int> chosen;
        double best = 0;
        for (const int v : indices(values)) {
            const Variable& variable = reduction_.model.variables[v];
            const double distance = std::min(values[v], 1 - values[v]);
            // Of several that stand for nearly the same, the first is preferred.
            if (const double score = distance * (variable.stake + 1e-9);
                variable.isBinary && distance > 0.01 && score > 1.05 * best)
                std::tie(chosen, best) = std::pair(v, score);
        }
        return chosen;
    }

    /// Leaves the node open, or its two children.
    void keep(OpenNode node, std::optional<int> branch) {
        constexpr size_t mostBytes = 120U << 20U;
        const bool hasRoom = open_.size() * sizeof(double) * (point_.x.size() + point_.y.size()) < mostBytes;
        node.point = hasRoom ? std::make_shared<const PrimalDualSolver::Point>(point_) : nullptr;
        if (!branch) return open_.push(std::move(node));
        for (const double side : {0, 1}) {
            OpenNode child{node.bound, node.fixed, node.point};
            child.fixed.emplace_back(*branch, side);
            open_.push(std::move(child));
        }
    }

    Reduction& reduction_;
    const BranchingOptions& options_;
    const Stopwatch& clock_;
    std::vector<Variable> root_;
    PrimalDualSolver solver_;
    PrimalDualSolver::Point point_;
    std::priority_queue<OpenNode> open_;
    double leaves_ = -infinity;
};

}  // namespace

double boundByBranching(Model model, const BranchingOptions& options) {
    return count(model.rows) > mostRowsForSimplex ? boundByPrimalDual(std::move(model), options)
                                                  : branchSpatially(model, options);
}

double boundByPrimalDual(Model model, const BranchingOptions& options) {
    const Stopwatch clock(options.seconds);
    model.requireSaneNumbers();
    std::optional<Reduction> reduction = propagateBounds(model) ? reduce(model) : std::nullopt;
    model = {};
    return reduction ? PrimalDualBranching(*reduction, options, clock).run() : options.cutoff();
}

}  // namespace crudeline::optim
