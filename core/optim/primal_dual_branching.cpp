#include "optim/primal_dual_branching.h"

#include "common/work.h"
#include "optim/aggregation.h"
#include "optim/branch_chooser.h"
#include "optim/envelope_rows.h"
#include "optim/presolve.h"
#include "optim/primal_dual.h"

namespace crudeline::optim {
namespace {

using Point = PrimalDualSolver::Point;

/// What a solved node leaves to its children.
struct ParentState {
    std::vector<BoundChange> branches;  ///< The branching decisions from the root to this node.
    std::vector<BoundChange> limits;    ///< The bound changes that the decisions imply, and the decisions themselves.
    Point point = {};                   ///< The warm start. It is dropped when memory is short.
    double value = infinity;

    size_t bytes() const {
        return sizeof(BoundChange) * (branches.size() + limits.size()) +
               sizeof(float) * (point.values.size() + point.duals.size()) + 200;
    }
};

struct TreeNode {
    double bound;
    std::shared_ptr<ParentState> parent;
    std::optional<Branch> branch = {};
    bool isLeaf = false;  ///< The node has nothing left to branch on, so it is solved again, more accurately.

    std::vector<BoundChange> branches() const {
        std::vector<BoundChange> all = parent->branches;
        if (branch) all.push_back(branch->limit);
        return all;
    }
    bool operator<(const TreeNode& other) const { return bound < other.bound; }
};

/// A node in a lane of the solver.
struct ActiveNode {
    TreeNode node;
    std::vector<Range> box;
    int steps = 0;
    double estimate = infinity;
};

class PrimalDualBranching {
public:
    PrimalDualBranching(Model& model, const std::vector<int>& representatives, EnvelopeRows& envelopes,
                        const Frontier& from, const BranchingOptions& options, const WorkLimits& workLimits)
        : model_(model),
          representatives_(representatives),
          envelopes_(envelopes),
          options_(options),
          workLimits_(workLimits),
          root_(presentBox()),
          solver_(model),
          chooser_(model, from.pseudoCosts),
          closed_(from.closed),
          initialBoundChangeCount_(from.limits()) {
        for (const Variable& variable : model.variables) isSplittable_.push_back(variable.isInteger());
        for (const Envelope& envelope : model.envelopes)
            for (const Var argument : envelope.arguments) isSplittable_[argument.index] = true;
        for (const OpenNode& node : from.open)
            push({node.bound, std::make_shared<ParentState>(ParentState{node.limits, node.limits})});
    }

    Frontier run(const TimeLimit& clock) {
        TimeLimit sinceReport;
        // Without a first round of steps there is no bound at all.
        for (bool isFirst = true; (isFirst || (!clock.expired() && !isPauseDue(clock))) && fillLanes();
             isFirst = false) {
            solver_.advance();
            for (const int lane : indices(lanes_))
                if (std::optional<ActiveNode>& work = lanes_.at(lane); work && isSettled(lane, *work)) {
                    firstNodeSeconds_ = firstNodeSeconds_.value_or(clock.elapsed());
                    conclude(lane);
                }
            if (sinceReport.elapsed() < 0.5) continue;
            options_.onBound(bound());
            sinceReport = TimeLimit();
        }
        for (const int lane : indices(lanes_))
            if (std::optional<ActiveNode>& work = lanes_.at(lane)) {
                evaluate(lane, *work);
                push(std::exchange(work, std::nullopt)->node);
            }
        if (!last_.values.empty()) options_.onSolution(lastValues());
        return frontier();
    }

private:
    static constexpr size_t mostBytes = 100U << 20U;

    Values lastValues() const {
        Values values;
        for (const int leader : representatives_) values.push_back(last_.values[leader]);
        return values;
    }

    std::vector<Range> presentBox() const {
        std::vector<Range> box;
        for (const Variable& variable : model_.variables) box.push_back(variable.bounds);
        return box;
    }

    void enter(const std::vector<Range>& box) {
        for (const int v : indices(box)) model_.variables[v].bounds = box[v];
    }

    /// Applies a bound change. Returns false if the variable's range becomes empty.
    bool impose(const BoundChange& limit) {
        Range& bounds = model_.variables[limit.variable].bounds;
        bounds = {std::max<double>(bounds.low, limit.low), std::min<double>(bounds.high, limit.high)};
        return bounds.width() >= 0;
    }

    void push(TreeNode node) {
        boundChangeCount_ += node.parent->branches.size();
        open_.push_back(std::move(node));
        std::push_heap(open_.begin(), open_.end());
    }

    TreeNode pop() {
        std::pop_heap(open_.begin(), open_.end());
        TreeNode node = std::move(open_.back());
        open_.pop_back();
        boundChangeCount_ -= node.parent->branches.size();
        return node;
    }

    /// The tree's bound, using each lane's bound as it was last evaluated.
    double lastBound() const {
        double highest = std::max({open_.empty() ? -infinity : open_.front().bound, closed_, options_.cutoff()});
        for (const std::optional<ActiveNode>& work : lanes_)
            highest = std::max(highest, work ? work->node.bound : -infinity);
        return highest;
    }

    double bound() {
        for (const int lane : indices(lanes_))
            if (std::optional<ActiveNode>& work = lanes_.at(lane); work && work->estimate < work->node.bound)
                evaluate(lane, *work);
        return lastBound();
    }

    bool isPauseDue(const TimeLimit& clock) const {
        if (!firstNodeSeconds_) return false;
        // A task that resumes the tree would need as long for its first node as this one did.
        const bool isWorthResuming = clock.remaining() > 2 * *firstNodeSeconds_;
        return boundChangeCount_ - std::min(boundChangeCount_, initialBoundChangeCount_) >
                   workLimits_.mostBoundChanges ||
               (clock.elapsed() > workLimits_.pauseAfter && isWorthResuming) || lastBound() < workLimits_.pauseBelow;
    }

    /// Loads an open node into each idle lane. Returns false if no work is left.
    bool fillLanes() {
        for (const int lane : indices(lanes_))
            while (!lanes_.at(lane) && !open_.empty() && open_.front().bound > std::max(closed_, options_.cutoff()))
                begin(lane, pop());
        return std::ranges::any_of(lanes_, [](const auto& work) { return work.has_value(); });
    }

    void begin(int lane, TreeNode node) {
        enter(root_);
        const auto holds = [&](const BoundChange& limit) { return impose(limit); };
        if (!std::ranges::all_of(node.parent->limits, holds) || (node.branch && !impose(node.branch->limit)) ||
            !envelopes_.narrow(node.branch ? 3 : 8))
            return learnFrom(node, -infinity);
        std::vector<Range> box = presentBox();
        // Loosen the implied bounds of variables that are never branched on. Such a bound would otherwise take the dual
        // from the envelope row that implies it, and that dual shows where to branch.
        for (const int v : upTo(model_.envelopes.empty() ? 0 : count(box)))
            if (const double room = 0.03 * box[v].width(); !isSplittable_[v])
                model_.variables[v].bounds = {std::max(root_[v].low, box[v].low - room),
                                              std::min(root_[v].high, box[v].high + room)};
        solver_.load(lane, model_, node.parent->point.values.empty() ? last_ : node.parent->point);
        lanes_.at(lane) = {std::move(node), std::move(box)};
    }

    /// The distance from a bound to the cutoff, capped at a tenth of the bound.
    double gapOf(double bound) const { return std::min(bound - options_.cutoff(), 0.1 * std::abs(bound) + 1e-6); }

    bool isSettled(int lane, ActiveNode& work) const {
        const Range estimate = solver_.estimate(lane);
        const double fall = std::exchange(work.estimate, estimate.high) - estimate.high;
        work.steps += PrimalDualSolver::stepsInARound;
        const double tolerance = (work.node.isLeaf ? 0.001 : 0.1) * gapOf(std::min(estimate.high, work.node.bound));
        const bool isWarm = work.node.branch && !work.node.parent->point.values.empty();
        return estimate.high < options_.cutoff() - 2e-6 * std::abs(estimate.high) ||
               work.steps >= (isWarm ? 800 : 6000) || (std::abs(estimate.width()) < tolerance && fall < tolerance / 8);
    }

    /// Lowers the node's bound to the bound from the lane's duals. The model keeps the node's variable bounds.
    DualBound evaluate(int lane, ActiveNode& work) {
        last_ = solver_.pointOf(lane);
        enter(work.box);
        envelopes_.rewrite();
        DualBound dualBound = boundAtDuals(model_, {last_.duals.begin(), last_.duals.end()});
        work.node.bound = std::min(work.node.bound, dualBound.value);
        return dualBound;
    }

    void learnFrom(const TreeNode& node, double value) {
        if (const double before = node.parent->value; node.branch && std::isfinite(before))
            chooser_.learn(*node.branch, std::max(0.0, std::min(before - value, gapOf(before))));
    }

    void conclude(int lane) {
        ActiveNode work = std::exchange(lanes_.at(lane), std::nullopt).value();
        const DualBound dualBound = evaluate(lane, work);
        const double bound = work.node.bound;
        learnFrom(work.node, dualBound.value);
        if (bound <= options_.cutoff()) return;
        const Values point(last_.values.begin(), last_.values.end());
        const Values slack = envelopes_.envelopeSlackValues(point, {last_.duals.begin(), last_.duals.end()});
        const auto heir = std::make_shared<ParentState>(
            ParentState{work.node.branches(), reducedCostFixings(dualBound), last_, dualBound.value});
        const auto branches = chooser_.choose(point, slack, gapOf(bound));
        workLimits_.onNode(lastValues(), !branches && work.node.isLeaf);
        if (branches)
            for (const Branch& branch : *branches) push({bound, heir, branch});
        else if (!work.node.isLeaf)
            push({bound, heir, {}, true});
        else
            closed_ = std::max(closed_, bound);
        if ((bytes_ += heir->bytes()) > mostBytes) shedMemory();
    }

    /// Reduced-cost fixing: narrows each branching variable to the values that keep the bound above the cutoff. Returns
    /// the bounds that differ from the root's.
    std::vector<BoundChange> reducedCostFixings(const DualBound& dualBound) {
        const double room = dualBound.value - options_.cutoff();
        std::vector<BoundChange> limits;
        for (const int v : indices(root_)) {
            if (!isSplittable_[v]) continue;
            Range& bounds = model_.variables[v].bounds;
            const double gain = dualBound.reducedCosts[v];
            if (double reach = room / std::abs(gain) + 1e-6; reach < bounds.width()) {
                if (model_.variables[v].isInteger()) reach = std::floor(reach);
                bounds = gain > 0 ? Range{bounds.high - reach, bounds.high} : Range{bounds.low, bounds.low + reach};
            }
            if (bounds != root_[v]) limits.push_back(BoundChange::on(v, bounds));
        }
        return limits;
    }

    /// Frees memory. The worst nodes lose their warm starts, and if that is not enough, they are closed at their
    /// bounds.
    void shedMemory() {
        std::ranges::sort(open_, std::greater(), &TreeNode::bound);
        bytes_ = boundChangeCount_ = 0;
        std::erase_if(open_, [&](const TreeNode& node) {
            if (node.bound <= options_.cutoff() || bytes_ > 0.85 * mostBytes) {
                closed_ = std::max(closed_, node.bound);
                return true;
            }
            if (bytes_ > mostBytes / 3) node.parent->point = {};
            bytes_ += node.parent->bytes() / node.parent.use_count();
            boundChangeCount_ += node.parent->branches.size();
            return false;
        });
    }

    Frontier frontier() const {
        if (!std::isfinite(workLimits_.pauseAfter)) return {{}, lastBound()};
        Frontier left{{}, std::max(closed_, options_.cutoff()), chooser_.pseudoCosts()};
        for (const TreeNode& node : open_) {
            if (node.bound <= left.closed) continue;
            left.open.push_back({node.bound, node.branches()});
        }
        return left;
    }

    Model& model_;  ///< Its bounds are overwritten for each node.
    const std::vector<int>& representatives_;
    EnvelopeRows& envelopes_;
    const BranchingOptions& options_;
    const WorkLimits& workLimits_;
    std::vector<Range> root_;
    std::vector<bool> isSplittable_;
    PrimalDualSolver solver_;
    BranchChooser chooser_;
    std::array<std::optional<ActiveNode>, PrimalDualSolver::lanes> lanes_;
    std::vector<TreeNode> open_;  ///< A heap.
    double closed_;
    size_t initialBoundChangeCount_;
    Point last_;
    std::optional<double> firstNodeSeconds_;
    size_t bytes_ = 0;             ///< An upper estimate of the memory that the open nodes use.
    size_t boundChangeCount_ = 0;  ///< The total number of branching decisions in the open nodes.
};

}  // namespace

Frontier branchByPrimalDual(Model model, const Frontier& from, const BranchingOptions& options,
                            const WorkLimits& workLimits) {
    constexpr int roundsAtTheRoot = 30;
    const TimeLimit clock(options.seconds);
    model.requireSaneNumbers();
    if (!simplifyRows(model)) return {{}, options.cutoff()};
    const std::vector<int> representatives = mergeEqualVariables(model);
    if (!simplifyRows(model)) return {{}, options.cutoff()};
    model.rows.shrink_to_fit();
    EnvelopeRows envelopes(model);
    if (!envelopes.narrow(roundsAtTheRoot)) return {{}, options.cutoff()};
    return PrimalDualBranching(model, representatives, envelopes, from, options, workLimits).run(clock);
}

double boundByBranching(Model model, const BranchingOptions& options) {
    return count(model.rows) > mostRowsForSimplex ? branchByPrimalDual(std::move(model), {}, options).bound()
                                                  : branchSpatially(model, options);
}

}  // namespace crudeline::optim
