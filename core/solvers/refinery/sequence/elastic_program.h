#pragma once

#include "optim/dual_number.h"
#include "optim/linear_program.h"
#include "solvers/refinery/sequence/violation.h"

namespace crudeline::refinery {

using optim::DualNumber;
using optim::Excess;

/// The name of a row or a column, as in docs/refinery-models.md. It stays the same while the sequence changes, so that
/// the LP can reuse its basis.
struct Key {
    struct Family {
        std::uint64_t hash = 0;
        consteval Family(const char* name) {  // NOLINT(google-explicit-constructor): rows are named by literals
            for (; *name != 0; ++name) hash = (hash ^ static_cast<unsigned char>(*name)) * 0x100000001B3ULL;
        }
    };

    Key(Family family, std::int64_t first, std::int64_t second = 0, std::int64_t third = 0)
        : hash(family.hash + first * 0xD6E8FEB86659FD93ULL + second * 0xA0761D6478BD642FULL +
               third * 0xE7037ED1A0B428DBULL) {}

    std::uint64_t hash;
};

/// Money and violations that depend on no variable.
struct ConstantTerms {
    double money = 0;
    double violation = 0;
    std::vector<Violation> violations;

    /// Records a positive amount as a violation, at `weight` times the penalty.
    void measure(double amount, double weight, Violation broken);
};

/// A linear program whose rows are dual numbers, and so are linearised at a point. Rows may be elastic, which means
/// that they can be violated at a cost. A row without variables is only evaluated, so the code that builds a program
/// also scores a point.
class ElasticProgram : public ConstantTerms {
public:
    void reset(double penalty);
    DualNumber addVariable(Key key, Range bounds, double point);
    /// The linearised value of a dual number from this program at the LP's solution.
    double solved(const DualNumber& tangent) const;

    void earn(const DualNumber& amount);
    void require(Key key, const Excess& row) {
        if (!row.amount.isConstant()) return addHardRow(key, row.amount);
        isInfeasible = isInfeasible || row.amount.value() > hardTolerance;
    }
    /// Charges `price` for each unit by which the row is violated.
    void charge(Key key, const Excess& row, double price);
    /// Charges `price` times the absolute value of `amount`.
    void chargeDistance(Key key, const DualNumber& amount, double price);
    /// Like `charge`, but for an elastic limit, at `weight` times the penalty.
    void limit(Key key, const Excess& row, double weight, const Violation& broken) {
        if (!row.amount.isConstant()) return charge(key, row, weight * penalty_);
        if (row.amount.value() > 0) measure(row.amount.value(), weight, broken);
    }
    /// Like `limit`, for an amount that should be 0 and that other rows keep from being negative. It needs no row.
    void penalise(const DualNumber& amount, double weight, const Violation& broken);

    optim::LinearProgram lp;
    bool isInfeasible = false;

private:
    static constexpr double hardTolerance = 1e-6;

    /// Sets `terms_` and `constant_` to the dual number's linearisation, and returns the range of values that it can
    /// take.
    Range linearise(const DualNumber& tangent);
    void addHardRow(Key key, const DualNumber& excess);

    double penalty_ = 1;
    optim::DualNumberPool pool_;
    std::vector<double> point_;  ///< By column.
    std::vector<optim::Term> terms_;
    double constant_ = 0;
};

}  // namespace crudeline::refinery
