#include <random>

#include "common/random.h"
#include "optim/contraction.h"
#include "optim/lagrangean.h"
#include "optim/linear_program.h"
#include "optim/milp.h"
#include "optim/nlp.h"
#include "optim/outer_approximation.h"
#include "optim/presolve.h"
#include "optim/primal_dual.h"
#include "optim/primal_dual_branching.h"
#include "optim/relaxation.h"
#include "optim/spatial_branching.h"
#include "support/cases.h"

namespace crudeline::optim {
namespace {

/// Haverly's pooling problem (1978), whose optimum is 400 and whose local optima are 0 and 100.
Model haverly() {
    Model m;
    const Var a = m.continuous("a", {0, 300});
    const Var b = m.continuous("b", {0, 300});
    const Var sulfur = m.continuous("sulfur", {1, 3});
    std::array<Var, 2> pooled{m.continuous("px", {0, 100}), m.continuous("py", {0, 200})};
    std::array<Var, 2> direct{m.continuous("cx", {0, 100}), m.continuous("cy", {0, 200})};
    m.add("pool", equal(a + b, sum(pooled)));
    m.add("blend", equal(3 * a + b, sulfur * sum(pooled)));
    m.add("x_demand", pooled[0] + direct[0] <= 100);
    m.add("y_demand", pooled[1] + direct[1] <= 200);
    m.add("x_quality", sulfur * pooled[0] + 2 * direct[0] <= 2.5 * (pooled[0] + direct[0]));
    m.add("y_quality", sulfur * pooled[1] + 2 * direct[1] <= 1.5 * (pooled[1] + direct[1]));
    m.objective = 9 * (pooled[0] + direct[0]) + 15 * (pooled[1] + direct[1]) - 6 * a - 16 * b - 10 * sum(direct);
    return m;
}

/// Two sites with a few rows each over eight binaries, of which they share two.
Model randomBinaryModel(int seed) {
    std::mt19937 random(seed);
    Model m;
    m.objective = 100;
    for (const int i : upTo(8)) m.objective += (static_cast<double>(random() % 21) - 8) * m.binary({"x", i});
    for (const int row : upTo(6)) {
        m.currentSite = row % 2;
        Expr body;
        for (const int i : upTo(5)) body += (static_cast<double>(random() % 13) - 4) * Var{i + 3 * m.currentSite};
        m.add({"row", row}, body <= static_cast<double>(random() % 9) - 2);
    }
    return m;
}

std::vector<Values> allSolutions(const Model& model) {
    std::vector<Values> solutions;
    for (unsigned bits = 0; bits < 256; ++bits) {
        Values point;
        for (unsigned i = 0; i < 8; ++i) point.push_back((bits >> i) & 1U);
        if (model.violation(point) <= 0) solutions.push_back(point);
    }
    return solutions;
}

double optimumOf(const Model& model) {
    double best = -infinity;
    for (const Values& point : allSolutions(model)) best = std::max(best, model.objective.at(point));
    return best;
}

TEST(Algebra, MultipliesOutAndJoinsLikeTerms) {
    const Var x{0};
    const Var y{1};
    Expr e = (x + 2) * (y - 3) - y * x + 3 * x;
    e.simplify();
    EXPECT_TRUE(e.products.empty());
    EXPECT_EQ(e.terms.size(), 1);
    EXPECT_EQ(e.at({5, 7}), 8);
    EXPECT_EQ((x * y).linearisedAt({5, 7}).at({6, 7}), 42);
}

TEST(Milp, AgreesWithEnumeration) {
    for (const int seed : upTo(150)) {
        const Model model = randomBinaryModel(seed);
        const double optimum = optimumOf(model);
        const MilpResult result = solveMilp(model, {.gap = 0});
        EXPECT_TRUE(result.finished);
        EXPECT_THAT(result.objective, testing::DoubleNear(optimum, 1e-6)) << seed;
        EXPECT_THAT(result.bound, testing::DoubleNear(optimum, 1e-6)) << seed;
        EXPECT_GE(solveMilp(model, {.gap = 0.2}).bound, optimum - 1e-6) << seed;
        EXPECT_GE(solveMilp(model, {.nodes = 0, .cuts = false, .heuristics = false}).bound, optimum - 1e-6) << seed;
    }
}

TEST(Milp, RefusesNumbersThatWouldCorruptIt) {
    Model model = randomBinaryModel(1);
    model.objective += notANumber * model.continuous("y", {0, 1});
    EXPECT_THROW(solveMilp(model), std::logic_error);
}

TEST(SpatialBranching, AgreesWithEnumerationOnBinaries) {
    for (const int seed : upTo(150)) {
        const Model model = randomBinaryModel(seed);
        double best = -infinity;
        const double bound = branchSpatially(
            model, {.cutoff = [&] { return best; },
                    .onSolution = [&](const Values& v) { best = std::max(best, model.objective.at(v)); }});
        EXPECT_THAT(best, testing::DoubleNear(optimumOf(model), 1e-5)) << seed;
        EXPECT_THAT(bound, testing::DoubleNear(best, 1e-5)) << seed;
    }
}

TEST(PrimalDualBranching, ItsBoundHoldsAfterTheFirstStepsAndClosesInTheEnd) {
    for (const int seed : upTo(40)) {
        const Model model = randomBinaryModel(seed);
        const double optimum = optimumOf(model);
        if (!std::isfinite(optimum)) continue;
        EXPECT_GE(branchByPrimalDual(model, {}, {.seconds = 0}).bound(), optimum - 1e-9) << seed;
        const double bound = branchByPrimalDual(model, {}, {200, [&] { return optimum - 0.5; }}).bound();
        EXPECT_GE(bound, optimum - 1e-9) << seed;
        EXPECT_LE(bound, optimum + 0.3) << seed;
    }
}

TEST(Lagrangean, CutsKeepEverySolution) {
    size_t cuts = 0;
    for (const int seed : upTo(30)) {
        const Model model = randomBinaryModel(seed);
        const LagrangeanCuts derived = deriveLagrangeanCuts(model, optimumOf(model), 4, infinity);
        EXPECT_GE(derived.bound, optimumOf(model) - 1e-6);
        cuts += derived.cuts.size();
        for (const Constraint& cut : derived.cuts)
            for (const Values& point : allSolutions(model)) EXPECT_LE(cut.body.at(point), 1e-6) << seed;
    }
    EXPECT_GT(cuts, 30);
}

TEST(Nlp, BothLocalSolversReachTheOptimumFromNearby) {
    const Values start{10, 80, 1.3, 5, 85, 5, 90};
    for (const auto solver : {solveInIpopt, solveBySuccessiveLp}) {
        const auto solution = solver(haverly(), start, 100);
        ASSERT_TRUE(solution);
        EXPECT_NEAR(haverly().objective.at(*solution), 400, 1e-3);
    }
}

TEST(Contraction, TightensTheRelaxationAndKeepsTheOptimum) {
    Model model = haverly();
    const double before = solveMilp(relax(model).model).bound;
    EXPECT_FALSE(contractBounds(model, model.productVariables(), 399, infinity).empty);
    EXPECT_LE(model.violation({0, 100, 1, 0, 100, 0, 100}), 1e-9);
    EXPECT_LT(solveMilp(relax(model).model).bound, before - 1);
}

TEST(OuterApproximation, ProvesTheGlobalOptimumAmongLocalOnes) {
    Model model = haverly();
    const Var buysB = model.binary("buys_b");
    model.add("fee", Var{1} <= 300 * buysB);
    model.objective -= 250 * buysB;
    const OuterApproximationResult result = solveByOuterApproximation(model, {.seconds = 200});
    EXPECT_NEAR(result.objective, 150, 1e-3);
    EXPECT_GE(result.bound, 150 - 1e-6);
    EXPECT_LE(result.bound, 150.1);
}

TEST(OuterApproximation, TheBoundCoversAChoiceWhoseSolutionWasRefused) {
    const Model model = randomBinaryModel(3);
    const double optimum = optimumOf(model);
    const auto result = solveByOuterApproximation(
        model, {.seconds = 200, .accept = [&](const Values& v) { return model.objective.at(v) < optimum - 0.5; }});
    EXPECT_LT(result.objective, optimum);
    EXPECT_GE(result.bound, optimum - 1e-6);
}

/// Clp solves a scaled copy, whose tolerances can hide large errors in a badly scaled LP.
TEST(LinearProgram, AnOptimumHoldsWithoutScaling) {
    int solved = 0;
    for (const int seed : upTo(400)) {
        Random random(seed);
        const auto anySize = [&] { return std::pow(10, random.between(-5, 5)); };
        Model model;
        for (int column = 0; column < 12; ++column)
            model.objective += random.between(-1, 1) * anySize() * model.continuous("x", {0, anySize()});
        for (int row = 0; row < 12; ++row) {
            Expr sum;
            for (int term = 0; term < 4; ++term) sum += random.between(-1, 1) * anySize() * Var{random.below(12)};
            model.add("row", sum <= random.fraction());
        }
        LinearProgram lp(model);
        if (lp.solve() != LpStatus::Optimal) continue;
        ++solved;
        Values duals;
        for (const int row : indices(model.rows)) duals.push_back(lp.dual(row));
        EXPECT_LE(model.violation(lp.values()), 1e-5) << seed;
        EXPECT_LE(boundAtDuals(model, duals).value, lp.objective() + 1e-2 + 1e-5 * std::abs(lp.objective())) << seed;
    }
    EXPECT_GT(solved, 380);
}

}  // namespace
}  // namespace crudeline::optim
