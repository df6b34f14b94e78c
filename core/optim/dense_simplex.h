#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "optim/algebra.h"

namespace crudeline::optim {

/// The status of a column or a row in a simplex basis.
enum class BasisStatus : std::uint8_t { Unknown, Basic, AtLow, AtHigh };

/// A primal simplex method with a dense inverse. It is meant for heuristics that solve thousands of small LPs, where
/// Clp spends most of its time on setting up. Its answers are not used as proofs, and it gives up on numerical trouble.
///
/// Each bound is treated as a breakpoint of a piecewise-linear convex cost, and one step may pass many breakpoints
/// (Fourer 1985). So the method needs no phase one, and an elastic column, which only pays for violating one row, takes
/// no room in the inverse.
class DenseSimplex {
public:
    /// An LP to minimise. An infinite bound is written as the largest double.
    struct Program {
        std::span<const double> columnLow, columnHigh, costs, starts, rowLow, rowHigh;
        std::span<const Term> entries;
        std::span<const int> rowEnds;
    };

    /// `basis` lists the columns and then the rows. On entry it is the warm start, which need not be a valid basis.
    /// Returns false if the method gives up.
    bool solve(const Program& program, std::vector<BasisStatus>& basis, Values& values);

private:
    /// A variable, or the activity of a row.
    struct Quantity {
        int item;  ///< Its position in a basis.
        Range range;
        double cost;
        double value;
        std::array<double, 2> penalties;  ///< The cost per unit below the range, and per unit above it.
        std::array<int, 2> elasticColumns = {-1,
                                             -1};  ///< The elastic column for each side, or -1 if that bound is hard.
        int side = 0;                              ///< If basic: -1 below the range, 0 within it, 1 above it.
        bool isBasic = false;

        double slopeOn(int where) const { return cost + (where == 0 ? 0 : where * penalties[where > 0 ? 1 : 0]); }
        bool leavesRange(int sign) const { return sign > 0 ? value >= range.high : value <= range.low; }
    };

    /// The step length at which a quantity reaches one of its bounds.
    struct Breakpoint {
        double order;  ///< The sort key: the step length, plus a little if the pivot is small.
        double step;
        double speed;
        int quantity;
        bool isHigh;
    };

    struct Direction {
        int nonbasic = -1;
        int sign = 0;
        double slope = 0;
    };

    void load(const Program& program);
    void enterBasis(const std::vector<BasisStatus>& basis);
    bool optimise();
    void refresh();
    Direction chooseDirection() const;
    bool move(Direction direction);
    void listBreakpoints(int entering);
    bool read(const Program& program, std::vector<BasisStatus>& basis, Values& values) const;

    /// Fills in the rows' entries of `amounts` from its first `variables_` entries.
    void addUpRows(Values& amounts) const;
    /// Adds `factor` times the quantity's gradient with respect to the nonbasic quantities.
    void addGradient(int quantity, double factor, Values& to) const;
    /// `pivotRow_` must be the gradient of the quantity that leaves.
    void pivot(int leaving, int nonbasic);

    int variables_ = 0;                 ///< The number of columns, not counting the elastic ones.
    std::vector<Quantity> quantities_;  ///< The variables, then the rows.
    std::vector<int> rowStarts_;
    std::vector<Term> entries_;
    std::vector<int> nonbasics_;
    Values inverse_;  ///< The gradient of each variable with respect to the nonbasic quantities.
    Values slopes_;   ///< The derivative of the basic quantities' cost by each nonbasic quantity.
    Values weights_;  ///< The devex weight of each nonbasic quantity (Harris 1973).
    Values pivotRow_;
    Values speeds_;  ///< How fast each quantity changes along the present step.
    std::vector<Breakpoint> breakpoints_;
};

}  // namespace crudeline::optim
