#pragma once

#include "optim/model.h"

namespace crudeline::optim {

/// The restarted Halpern primal-dual hybrid gradient method (Lu and Yang 2024), for linear programs that need only an
/// approximate solution. A step only multiplies by the matrix, and the duals of any iterate give a valid bound.
///
/// The solver works on several programs with the same sparsity pattern at once, one in each SIMD lane, for about the
/// cost of one. Single precision is enough, since `boundAtDuals` recomputes the bound in double precision.
class PrimalDualSolver {
public:
    static constexpr int lanes = 4;
    static constexpr int stepsInARound = 40;

    struct Point {
        std::vector<float> values;  ///< One per variable. Empty for a cold start.
        std::vector<float> duals;   ///< By row.
        float weight = 0;           ///< The primal weight, which balances the dual and primal step sizes.
    };

    /// The model must be linear. Binaries are relaxed.
    explicit PrimalDualSolver(const Model& shape);

    /// `model` must have the sparsity pattern of `shape`. Its coefficients and row limits may differ, and its bounds
    /// may be narrower.
    void load(int lane, const Model& model, const Point& start);

    /// Takes one round of steps in all lanes.
    void advance();

    /// `low` is the objective at the lane's point, which may be slightly infeasible. `high` is approximately the lane's
    /// best dual bound so far.
    Range estimate(int lane) const;
    /// The lane's present values, with the duals that gave its best bound.
    Point pointOf(int lane) const;

private:
    using Floats = float __attribute__((vector_size(lanes * sizeof(float))));

    /// Stored by rows, or by columns for the transpose. A "line" is one such row or column.
    struct SparseMatrix {
        std::vector<int> starts{0};
        std::vector<int> positions;
        std::vector<Floats> factors;

        std::vector<int> runs;  ///< The start of each group of equally long lines, and then the end of the last group.

        /// Calls `use(line, product)` for each line times the values.
        template <class Use>
        void multiply(const std::vector<Floats>& values, Use use) const;
    };

    /// The primal side (the variables) or the dual side (the rows). A variable is measured from its `shift`.
    struct Side {
        std::vector<int> items;  ///< Positions in the model.
        SparseMatrix matrix;
        std::vector<Floats> low, high, scale;
        std::vector<Floats> point, iterate, anchor;

        void allocate();
    };

    int size() const { return count(rows_.items) + count(columns_.items) + count(transposedAt_); }
    void scaleMatrix(int lane, const Model& model);
    template <bool Measures>
    Floats step();
    void measure();
    void restartWhereDue(Floats firstResidual, Floats residual);

    Side columns_, rows_;
    std::vector<int> columnOf_;       ///< The column of each variable, or -1 if it is fixed in `shape`.
    std::vector<int> transposedAt_;   ///< The position in the transpose of each entry of the rows' matrix.
    Values objective_;                ///< By variable.
    std::vector<float> fixedValues_;  ///< By variable.
    std::vector<Floats> gains_, shifts_, reflected_, bestDuals_;
    std::array<double, lanes> constants_{};
    Floats weights_ = Floats{} + 1;
    Floats steps_{}, sinceRestart_{}, firstResiduals_{}, lastResiduals_{}, values_{}, bounds_{};
};

/// A point near the optimum of a large linear program. It may violate the rows slightly.
Values solveApproximately(const Model& model, double seconds);

/// The Lagrangean bound of a linear model, which is valid for any duals: the duals times the rows' limits, plus each
/// reduced cost times the better bound of its variable. It may be infinite if a variable is unbounded.
struct DualBound {
    double value;
    Values reducedCosts;
};
DualBound boundAtDuals(const Model& model, const Values& duals);

}  // namespace crudeline::optim
