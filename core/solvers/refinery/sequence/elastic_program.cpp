#include "solvers/refinery/sequence/elastic_program.h"

namespace crudeline::refinery {
namespace {

constexpr double negligible = 1e-9;

}  // namespace

void ConstantTerms::measure(double amount, double weight, Violation broken) {
    if (amount <= 20 * negligible) return;
    violation += weight * amount;
    broken.amount = amount;
    violations.push_back(broken);
}

void ElasticProgram::reset(double penalty) {
    penalty_ = penalty;
    lp.clear();
    pool_.clear();
    point_.clear();
    violations.clear();
    money = violation = 0;
    isInfeasible = false;
}

DualNumber ElasticProgram::addVariable(Key key, Range bounds, double point) {
    const int column = lp.addColumn(bounds, 0, key.hash, point);
    point_.resize(column);
    point_.push_back(point);
    return DualNumber::variable(pool_, column, point);
}

double ElasticProgram::solved(const DualNumber& tangent) const {
    double value = tangent.value();
    tangent.forEachSlope([&](int column, double slope) { value += slope * (lp.value(column) - point_[column]); });
    return value;
}

Range ElasticProgram::linearise(const DualNumber& tangent) {
    constant_ = tangent.value();
    terms_.clear();
    Range reach{0, 0};
    tangent.forEachSlope([&](int column, double slope) {
        if (std::abs(slope) < negligible) return;
        // The blend of a nearly empty tank can have a huge derivative, on which Clp aborts.
        isInfeasible = isInfeasible || !(std::abs(slope) < 1e15);
        terms_.push_back({column, slope});
        constant_ -= slope * point_[column];
        const Range bounds = lp.bounds(column);
        reach.low += slope * (slope > 0 ? bounds.low : bounds.high);
        reach.high += slope * (slope > 0 ? bounds.high : bounds.low);
    });
    return {reach.low + constant_, reach.high + constant_};
}

void ElasticProgram::earn(const DualNumber& amount) {
    money += amount.value();
    amount.forEachSlope([&](int column, double slope) {
        isInfeasible = isInfeasible || !(std::abs(slope) < 1e15);
        lp.addGain(column, slope);
        money -= slope * point_[column];
    });
}

void ElasticProgram::addHardRow(Key key, const DualNumber& excess) {
    const Range reach = linearise(excess);
    isInfeasible = isInfeasible || reach.low > hardTolerance;
    if (terms_.empty() || reach.high <= 0) return;
    if (terms_.size() > 1) return lp.addRow(terms_, {-infinity, -constant_}, key.hash);
    const auto [column, slope] = terms_.front();
    Range bounds = lp.bounds(column);
    (slope > 0 ? bounds.high : bounds.low) = std::clamp(-constant_ / slope, bounds.low, bounds.high);
    lp.narrow(column, bounds);
}

void ElasticProgram::charge(Key key, const Excess& row, double price) {
    const Range reach = linearise(row.amount);
    if (reach.high <= negligible) return;
    if (terms_.empty()) {
        money -= price * constant_;
        return;
    }
    terms_.push_back({lp.addColumn({0, reach.high + 1}, -price, ~key.hash), -1});
    lp.addRow(terms_, {-infinity, -constant_}, key.hash);
}

void ElasticProgram::chargeDistance(Key key, const DualNumber& amount, double price) {
    if (price == 0) return;
    const Range reach = linearise(amount);
    if (terms_.empty()) {
        money -= price * std::abs(constant_);
        return;
    }
    terms_.push_back({lp.addColumn({0, std::max(0.0, reach.high) + 1}, -price, ~key.hash), -1});
    terms_.push_back({lp.addColumn({0, std::max(0.0, -reach.low) + 1}, -price, ~key.hash + 1), 1});
    lp.addRow(terms_, {-constant_, -constant_}, key.hash);
}

void ElasticProgram::penalise(const DualNumber& amount, double weight, const Violation& broken) {
    if (amount.isConstant()) return measure(amount.value(), weight, broken);
    earn(-weight * penalty_ * amount);
}

}  // namespace crudeline::refinery
