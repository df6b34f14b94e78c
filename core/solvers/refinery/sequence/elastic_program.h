#pragma once

#include "optim/linear_program.h"

namespace crudeline::refinery {

/// By how much a sequence overshoots one limit. These are the slack variables of section B3.5.
struct Strain {
    enum class Kind {
        Level,  ///< Of tank `item`.
        FinalLevel,
        TankDemand,
        TankQuality,  ///< Property `detail`, or with -1 a crude that it may not hold.
        CduDemand,    ///< Of CDU `item`.
        CduQuality,
        Starved,
        LeftAboard,  ///< Parcel `detail` of vessel `item`.
        Changeovers,
    };
    Kind kind;
    int item;
    double time;
    int detail = 0;
    double direction = 1;  ///< Whether the upper or the lower limit is passed.
    double volume = 1;     ///< What `amount` is spread over: for a quality, the volume that is off its limit.
    double amount = 0;
};

/// Writes rows into a linear program, one term at a time. Rows may be elastic: they can be broken at a price.
/// A row without variables is not written but measured, so the code that builds a program also evaluates a point.
class ElasticProgram {
public:
    void reset(double penalty);
    int addColumn(Range bounds, std::uint64_t key) {
        factors_.push_back(0);
        return lp.addColumn(bounds, 0, key);
    }

    void addConstant(double value) { constant_ += value; }
    void addTerm(int column, double factor) {
        if (factor == 0) return;
        if (factors_[column] == 0) touched_.push_back(column);
        factors_[column] += factor;
    }

    /// Each of these ends the expression that was being written.
    void earn();
    void require(Range range, std::uint64_t key);
    /// Prices what the expression is above 0, at `price` for each unit.
    void charge(double price, std::uint64_t key);
    /// The same as a broken limit, at `weight` times the penalty.
    void forbid(double weight, Strain strain, std::uint64_t key);
    /// The same for an expression that can never be below 0.
    void discourage(double weight, Strain strain);

    optim::LinearProgram lp;
    double money = 0;      ///< The part that does not depend on the variables.
    double violation = 0;  ///< Likewise.
    bool contradicted = false;
    std::vector<Strain> violations;

private:
    /// Moves the expression into `terms_`, and returns the values that it can take.
    Range collect();

    double penalty_ = 1;
    double constant_ = 0;
    double collected_ = 0;
    std::vector<double> factors_;
    std::vector<int> touched_;
    std::vector<optim::Term> terms_;
};

}  // namespace crudeline::refinery
