#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "optim/algebra.h"

namespace crudeline::optim {

/// Where a column or a row stands in a basis.
enum class BasisStatus : std::uint8_t { Unknown, Basic, AtLow, AtHigh };

/// A primal simplex method with a dense inverse, for searches that solve thousands of small programs in a row, where
/// most of Clp's time goes into setting up. It proves nothing: where it is in any doubt, it gives up.
///
/// Each limit is a bend in a convex cost, and one step may pass many of them (Fourer 1985). So it needs no first phase,
/// and a column that only pays for breaking one row takes no room in the inverse.
class DenseSimplex {
public:
    /// A minimisation. An open side is the largest double.
    struct Program {
        std::span<const double> columnLow, columnHigh, costs, starts, rowLow, rowHigh;
        std::span<const Term> entries;
        std::span<const int> rowEnds;
    };

    /// `basis` has the columns and then the rows. It is the start, and need not be one. False where it gives up.
    bool solve(const Program& program, std::vector<BasisStatus>& basis, Values& values);

private:
    /// A variable, or the sum of a row.
    struct Quantity {
        int item;  ///< Its position in a basis.
        Range range;
        double cost;
        double value;
        std::array<double, 2> penalties;       ///< For each unit below its range, and above.
        std::array<int, 2> payers = {-1, -1};  ///< The columns that pay those, unless the limits are hard.
        int side = 0;                          ///< A basic one is below its range (-1), within it, or above it (1).
        bool isBasic = false;

        double slopeOn(int where) const { return cost + (where == 0 ? 0 : where * penalties[where > 0 ? 1 : 0]); }
        bool leavesRange(int sign) const { return sign > 0 ? value >= range.high : value <= range.low; }
    };

    /// Where a step makes a quantity reach an end of its range.
    struct Breakpoint {
        double order;  ///< The step, and a little more where the pivot is small.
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

    /// From the first `variables_` of the amounts, by quantity, the rest.
    void addUpRows(Values& amounts) const;
    /// Adds how a quantity changes with each nonbasic one, times a factor.
    void addGradient(int quantity, double factor, Values& to) const;
    /// `pivotRow_` must be the gradient of the quantity that leaves.
    void pivot(int leaving, int nonbasic);

    int variables_ = 0;                 ///< The program's columns, but for those that pay for a row.
    std::vector<Quantity> quantities_;  ///< The variables, then the rows.
    std::vector<int> rowStarts_;
    std::vector<Term> entries_;
    std::vector<int> nonbasics_;
    Values inverse_;  ///< For each variable, its gradient.
    Values slopes_;   ///< By nonbasic: of the basics' cost.
    Values weights_;  ///< Likewise, for devex pricing (Harris 1973).
    Values pivotRow_;
    Values speeds_;  ///< By quantity, along a step.
    std::vector<Breakpoint> breakpoints_;
};

}  // namespace crudeline::optim
