#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "common/work.h"
#include "optim/dense_simplex.h"
#include "optim/model.h"

class ClpSimplex;

namespace crudeline::optim {

enum class LpStatus { Optimal, Infeasible, Unfinished };

/// Remembers the basis status of columns and rows under keys that the caller chooses, so that an LP that is rebuilt
/// with a few changes gets a warm start. Keys may collide, which costs pivots but never correctness.
class BasisMemory {
public:
    BasisStatus& operator[](std::uint64_t key) { return states_[(key * 0x9E3779B97F4A7C15ULL) >> 46U]; }

private:
    std::vector<BasisStatus> states_ = std::vector<BasisStatus>(1U << 18U);
};

/// An LP to maximise with Clp. It is tuned for solving many small LPs in a row, or one LP many times.
class LinearProgram {
public:
    LinearProgram();
    /// The model must be linear. Binaries are relaxed, and the objective's constant is kept.
    explicit LinearProgram(const Model& model);
    LinearProgram(const LinearProgram&) = delete;
    LinearProgram& operator=(const LinearProgram&) = delete;
    ~LinearProgram();

    void clear();
    /// `solveHeuristically` starts the column at `start` unless the remembered basis has it at a bound.
    int addColumn(Range bounds, double gain, std::uint64_t key = 0, double start = 0);
    void addGain(int column, double gain) { costs_[column] -= gain; }
    /// No column may appear twice in `terms`.
    void addRow(std::span<const Term> terms, Range range, std::uint64_t key = 0);
    Range bounds(int column) const { return {columnLow_[column], columnHigh_[column]}; }
    /// Changes a column's bounds. Call it only before the program is solved.
    void narrow(int column, Range bounds) {
        columnLow_[column] = bounds.low;
        columnHigh_[column] = bounds.high;
    }
    int columnCount() const { return count(costs_); }

    /// Solves what has been added, from the remembered basis where there is one.
    LpStatus solve(BasisMemory* memory = nullptr, double seconds = infinity);
    /// Like `solve`, but tries the dense simplex first, so it is for heuristics only. Afterwards only the values, the
    /// objective and `remember` may be used.
    LpStatus solveHeuristically(BasisMemory& memory);
    void remember(BasisMemory& memory) const;

    /// These change the program that was solved last; `resolve` goes on from its basis.
    void setBounds(int column, Range bounds);
    void setObjective(const Expr& objective);
    /// A program whose optimum is below `cutoff` may be called infeasible.
    LpStatus resolve(double seconds = infinity, double cutoff = -infinity);

    /// The basis of the program that was solved last, to go back to it before a `resolve`.
    std::vector<std::uint8_t> basis() const;
    void setBasis(const std::vector<std::uint8_t>& basis);

    double objective() const;
    double value(int column) const;
    Values values() const;
    /// The gain in the objective for each unit that a row's limit rises.
    double dual(int row) const;
    /// The gain in the objective for each unit that a column at its bound rises.
    double reducedCost(int column) const;

private:
    void load();
    /// An LP that is optimal only when scaled is solved again without scaling.
    LpStatus finishSolve();
    void restoreBasis(BasisMemory& memory);

    TimeLimit limit_;
    std::unique_ptr<ClpSimplex> clp_;
    DenseSimplex dense_;
    bool isFromDense_ = false;  ///< If true, `values_` and `statuses_` hold the solution.
    Values values_;
    std::vector<BasisStatus> statuses_;
    std::vector<double> columnLow_, columnHigh_, costs_, starts_, rowLow_, rowHigh_;
    std::vector<std::uint64_t> columnKeys_, rowKeys_;
    std::vector<Term> entries_;
    std::vector<int> rowEnds_;
    double constant_ = 0;
    bool objectiveChanged_ = false;
    bool basisChanged_ = false;
};

/// Loads a linear model into Clp as a minimisation of its negated objective, without the constant.
void loadNegated(const Model& model, ClpSimplex& clp);

}  // namespace crudeline::optim
