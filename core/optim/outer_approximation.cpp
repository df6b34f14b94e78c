#include "optim/outer_approximation.h"

#include <fmt/format.h>

#include <map>
#include <random>
#include <set>

#include "common/work.h"
#include "optim/contraction.h"
#include "optim/lagrangean.h"
#include "optim/milp.h"
#include "optim/nlp.h"
#include "optim/presolve.h"
#include "optim/relaxation.h"
#include "optim/spatial_branching.h"

namespace crudeline::optim {
namespace {

class OuterApproximation {
public:
    OuterApproximation(Model model, const OuterApproximationOptions& options)
        : model_(std::move(model)), options_(options), clock_(options.seconds) {
        result_.objective = options.incumbentValue;
    }

    OuterApproximationResult run() {
        if (!propagateBounds(model_)) return {{}, options_.incumbentValue, options_.incumbentValue};
        exact_ = model_;
        // A short first search finds an incumbent for bound contraction and the subgradient steps. It drops the
        // bilinear rows, which also gives a relaxation and is several times faster than using their envelopes.
        if (!model_.isLinear()) {
            Model light = model_;
            std::erase_if(light.rows, [](const Row& row) { return !row.body.products.empty(); });
            relaxed_ = relax(light).model;
            if (!tryNextChoice(0.15 * options_.seconds) && !result_.values && goesOn())
                tryNextChoice(0.3 * options_.seconds);
            improveSiteBySite(0.3 * options_.seconds);
        }
        relaxAnew();
        if (!model_.isLinear() && options_.contraction && goesOn()) contract();
        if (!model_.isLinear() && options_.lagrangeanCuts && goesOn()) addLagrangeanCuts();
        for (int fruitless = 0; fruitless < options_.patience && goesOn();) {
            const double before = result_.objective;
            if (!tryNextChoice(0.95 * clock_.remaining())) break;
            fruitless = result_.objective > before ? 0 : fruitless + 1;
        }
        return result_;
    }

private:
    bool goesOn() const {
        return !clock_.expired() && !exhausted_ && relativeGap(result_.objective, result_.bound) > options_.gap;
    }

    /// Anything that beats the best solution by less than this is within the gap.
    double cutoff() const {
        if (!std::isfinite(result_.objective)) return -infinity;
        return result_.objective + 0.5 * options_.gap * std::abs(result_.objective);
    }

    /// `open` is a bound on the assignments that no integer cut has excluded yet.
    void tighten(double open) {
        const double bound = std::max({open, excludedBound_, result_.objective});
        if (bound >= result_.bound) return;
        result_.bound = bound;
        options_.onBound(bound);
    }

    void contract() {
        const Contraction contraction =
            contractBounds(model_, model_.productVariables(), result_.objective, 0.05 * options_.seconds);
        options_.log(fmt::format("Bound contraction narrowed the variables by {:.0f}%.", 100 * contraction.shrinkage));
        exhausted_ = contraction.empty;
        if (exhausted_) return tighten(-infinity);
        relaxAnew();
    }

    void relaxAnew() {
        relaxed_ = relax(model_).model;
        for (const Constraint& cut : integerCuts_) relaxed_.add("integer_cut", cut);
    }

    void addLagrangeanCuts() {
        constexpr int rounds = 3;
        const LagrangeanCuts derived =
            deriveLagrangeanCuts(relaxed_, result_.objective, rounds, 0.05 * options_.seconds);
        options_.log(fmt::format("The spatial split gave {} Lagrangean cuts.", derived.cuts.size()));
        for (const Constraint& cut : derived.cuts) relaxed_.add("lagrangean_cut", cut);
        tighten(derived.bound);
    }

    /// Returns whether the relaxation was solved to optimality. If it was not, another round would gain nothing.
    bool tryNextChoice(double seconds) {
        const MilpResult milp = solveMilp(relaxed_, {.seconds = seconds,
                                                     .gap = 0.4 * options_.gap,
                                                     .cutoff = cutoff(),
                                                     .seed = options_.seed,
                                                     .cuts = false,
                                                     .heuristics = false,
                                                     .onSolution = [&](const Values& values) { complete(values); },
                                                     .onBound = [&](double bound) { tighten(bound); }});
        if (milp.values) complete(*milp.values);
        tighten(milp.bound);
        exhausted_ = milp.finished && !milp.values;
        if (milp.values && milp.finished && goesOn()) exclude(*milp.values, milp.bound);
        return milp.finished;
    }

    /// Large neighbourhood search: frees the binaries of some random sites, and fixes the others as in the incumbent.
    void improveSiteBySite(double seconds) {
        constexpr int patience = 15;
        const TimeLimit clock(seconds);
        std::vector<int> siteOf(model_.variables.size(), -1);
        for (const Row& row : model_.rows)
            for (const Term& term : row.body.terms)
                if (siteOf[term.var] < 0) siteOf[term.var] = row.site;
        std::mt19937 random(options_.seed);
        for (int fruitless = 0; result_.values && fruitless < patience && !clock.expired() && goesOn(); ++fruitless) {
            std::map<int, bool> isFree{{-1, true}};
            Model near = relaxed_;
            for (const int v : indices(model_.variables))
                if (model_.variables[v].isBinary && !isFree.emplace(siteOf[v], random() % 2 == 0).first->second &&
                    model_.variables[v].priority == 0)
                    near.fix({v}, std::round((*result_.values)[v]));
            const double before = result_.objective;
            const MilpResult milp = solveMilp(
                near,
                {.seconds = clock.remaining(), .cutoff = cutoff(), .nodes = 300, .cuts = false, .heuristics = false});
            if (milp.values) complete(*milp.values);
            if (result_.objective > before) fruitless = -1;
        }
    }

    std::vector<bool> choiceIn(const Values& values) const {
        std::vector<bool> choice;
        for (const int v : indices(model_.variables)) choice.push_back(model_.variables[v].isBinary && values[v] > 0.5);
        return choice;
    }

    void complete(Values values) {
        if (!tried_.insert(choiceIn(values)).second) return;
        values.resize(exact_.variables.size());
        if (const auto solution = solveWithBinariesFixed(exact_, values, std::max(0.5, 0.1 * options_.seconds)))
            consider(*solution);
    }

    void consider(const Values& values) {
        const double objective = exact_.objective.at(values);
        if (objective <= result_.objective + 1e-9 * std::abs(objective) || !options_.accept(values)) return;
        result_.values = values;
        result_.objective = objective;
    }

    void exclude(const Values& values, double relaxedValue) {
        Model fixed = model_;
        fixed.fixBinaries(values);
        const double proven = branchSpatially(fixed, {.seconds = std::min(0.03 * options_.seconds, clock_.remaining()),
                                                      .cutoff = [&] { return cutoff(); },
                                                      .onSolution = [&](const Values& found) { consider(found); }});
        excludedBound_ = std::max(excludedBound_, std::min(relaxedValue, proven));
        Expr differences;
        for (const int v : indices(model_.variables))
            if (model_.variables[v].isBinary) differences += values[v] > 0.5 ? 1 - Var{v} : Expr(Var{v});
        integerCuts_.push_back(differences >= 1);
        relaxed_.add("integer_cut", integerCuts_.back());
    }

    Model model_;
    Model exact_;  ///< The model before bound contraction, which would leave the NLP no room to move.
    Model relaxed_;
    const OuterApproximationOptions& options_;
    TimeLimit clock_;
    OuterApproximationResult result_;
    std::set<std::vector<bool>> tried_;
    std::vector<Constraint> integerCuts_;
    double excludedBound_ = -infinity;
    bool exhausted_ = false;
};

}  // namespace

OuterApproximationResult solveByOuterApproximation(Model model, const OuterApproximationOptions& options) {
    return OuterApproximation(std::move(model), options).run();
}

}  // namespace crudeline::optim
