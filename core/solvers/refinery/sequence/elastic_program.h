#pragma once

#include "optim/dual_number.h"
#include "optim/linear_program.h"
#include "solvers/refinery/sequence/violation.h"

namespace crudeline::refinery {

using optim::DualNumber;
using optim::Excess;

/// The name of a row or a column, as in docs/refinery-models.md. It stays the same while the sequence around it
/// changes, so that the LP can recall its basis.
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
struct Tally {
    double money = 0;
    double violation = 0;
    std::vector<Violation> violations;

    /// Counts an amount above 0 as broken, at `weight` times the penalty.
    void measure(double amount, double weight, Violation broken);
};

/// A linear program that is written in tangents at a point. Rows may be elastic: they can be broken at a price.
/// A row without variables is not written but measured, so the code that builds a program also evaluates a point.
class ElasticProgram : public Tally {
public:
    void reset(double penalty);
    DualNumber addVariable(Key key, Range bounds, double point);
    /// Of a tangent from this program, once that is solved.
    double solved(const DualNumber& tangent) const;

    void earn(const DualNumber& amount);
    void require(Key key, const Excess& row) {
        if (!row.amount.isConstant()) return addHardRow(key, row.amount);
        contradicted = contradicted || row.amount.value() > hardTolerance;
    }
    /// Pays `price` for each unit by which the row is broken.
    void charge(Key key, const Excess& row, double price);
    /// Pays `price` for each unit by which the amount is off 0, on either side.
    void chargeDistance(Key key, const DualNumber& amount, double price);
    /// Like `charge`, for a limit, at `weight` times the penalty.
    void limit(Key key, const Excess& row, double weight, const Violation& broken) {
        if (!row.amount.isConstant()) return charge(key, row, weight * penalty_);
        if (row.amount.value() > 0) measure(row.amount.value(), weight, broken);
    }
    /// The same for an amount that should be 0 and that other rows keep from being less, so that it needs no row.
    void discourage(const DualNumber& amount, double weight, const Violation& broken);

    optim::LinearProgram lp;
    bool contradicted = false;

private:
    static constexpr double hardTolerance = 1e-6;

    /// Sets `terms_` and `constant_` to the tangent as a line, and returns the values that it can take.
    Range linearise(const DualNumber& tangent);
    void addHardRow(Key key, const DualNumber& excess);

    double penalty_ = 1;
    optim::DualNumberPool pool_;
    std::vector<double> point_;  ///< By column.
    std::vector<optim::Term> terms_;
    double constant_ = 0;
};

}  // namespace crudeline::refinery
