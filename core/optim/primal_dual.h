#pragma once

#include "optim/model.h"

namespace crudeline::optim {

/// The restarted Halpern primal-dual hybrid gradient method (Lu and Yang 2024), for linear programs that need not be
/// solved to the last digit. A step only multiplies by the matrix, and any prices on the way give a true bound.
///
/// It works on several programs of one shape at once, in the lanes of the processor's vectors, for about the cost of
/// one. Single precision is enough for that, since `boundAtDuals` does not rely on it.
class PrimalDualSolver {
public:
    static constexpr int lanes = 4;
    static constexpr int stepsInARound = 40;

    struct Point {
        std::vector<float> values;  ///< By variable. Empty for no point at all.
        std::vector<float> duals;   ///< By row.
        float weight = 0;           ///< Of the prices' steps against the variables'.
    };

    /// The model must be linear. Binaries are relaxed.
    explicit PrimalDualSolver(const Model& shape);

    /// The model has the terms of the shape. Its factors and limits may differ, and its bounds may be narrower.
    void load(int lane, const Model& model, const Point& start);

    /// A round of steps in all lanes.
    void advance();

    /// From the value of the lane's point, which may break the rows a little, to about its lowest bound so far.
    Range estimate(int lane) const;
    /// With the prices of that bound.
    Point pointOf(int lane) const;

private:
    using Floats = float __attribute__((vector_size(lanes * sizeof(float))));

    /// By rows, or for the transpose by columns.
    struct SparseMatrix {
        std::vector<int> starts{0};
        std::vector<int> positions;
        std::vector<Floats> factors;

        std::vector<int> runs;  ///< Where each run of lines with one length starts, and where the last ends.

        /// Calls `use(line, product)` for each line times the values.
        template <class Use>
        void multiply(const std::vector<Floats>& values, Use use) const;
    };

    /// The variables, or the rows with their prices. A variable counts from its `shift`.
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
    std::vector<int> columnOf_;       ///< By variable, or -1 where the shape has it fixed.
    std::vector<int> transposedAt_;   ///< By entry of the rows' matrix.
    Values objective_;                ///< By variable.
    std::vector<float> fixedValues_;  ///< Likewise.
    std::vector<Floats> gains_, shifts_, reflected_, bestDuals_;
    std::array<double, lanes> constants_{};
    Floats weights_ = Floats{} + 1;
    Floats steps_{}, sinceRestart_{}, firstResiduals_{}, lastResiduals_{}, values_{}, bounds_{};
};

/// A point near the optimum of a large linear program. It may break the rows a little.
Values approachOptimum(const Model& model, double seconds);

/// What no solution of a linear model beats, whatever the prices on its rows are: their worth, with each variable at
/// the better end of its range. It may be infinite where a variable has no bound.
struct DualBound {
    double value;
    Values reducedCosts;
};
DualBound boundAtDuals(const Model& model, const Values& duals);

}  // namespace crudeline::optim
