#include "solvers/refinery/sequence/elastic_program.h"

#include <utility>

namespace crudeline::refinery {
namespace {

constexpr double negligible = 1e-9;

}  // namespace

void ElasticProgram::reset(double penalty) {
    penalty_ = penalty;
    lp.clear();
    factors_.clear();
    violations.clear();
    money = violation = 0;
    contradicted = false;
}

Range ElasticProgram::collect() {
    collected_ = std::exchange(constant_, 0);
    Range reach{collected_, collected_};
    terms_.clear();
    for (const int column : touched_) {
        const double factor = std::exchange(factors_[column], 0);
        if (std::abs(factor) < negligible) continue;
        // The blend of a tank that is all but empty can have any slope, and Clp aborts on a huge one.
        contradicted = contradicted || !(std::abs(factor) < 1e15);
        terms_.push_back({column, factor});
        const Range bounds = lp.bounds(column);
        reach.low += factor * (factor > 0 ? bounds.low : bounds.high);
        reach.high += factor * (factor > 0 ? bounds.high : bounds.low);
    }
    touched_.clear();
    return reach;
}

void ElasticProgram::earn() {
    collect();
    money += collected_;
    for (const optim::Term& term : terms_) lp.addGain(term.var, term.factor);
}

void ElasticProgram::require(Range range, std::uint64_t key) {
    constexpr double tolerance = 1e-6;
    const Range reach = collect();
    contradicted = contradicted || reach.low > range.high + tolerance || reach.high < range.low - tolerance;
    if (!terms_.empty() && (reach.low < range.low || reach.high > range.high))
        lp.addRow(terms_, {range.low - collected_, range.high - collected_}, key);
}

void ElasticProgram::charge(double price, std::uint64_t key) {
    const Range reach = collect();
    if (reach.high <= negligible) return;
    if (terms_.empty()) {
        money -= price * collected_;
        return;
    }
    const int slack = addColumn({0, reach.high + 1}, ~key);
    lp.addGain(slack, -price);
    terms_.push_back({slack, -1});
    lp.addRow(terms_, {-infinity, -collected_}, key);
}

void ElasticProgram::forbid(double weight, Strain strain, std::uint64_t key) {
    if (!touched_.empty()) return charge(weight * penalty_, key);
    if (constant_ < 0) constant_ = 0;
    discourage(weight, strain);
}

void ElasticProgram::discourage(double weight, Strain strain) {
    collect();
    for (const optim::Term& term : terms_) lp.addGain(term.var, -weight * penalty_ * term.factor);
    if (terms_.empty() && collected_ <= 20 * negligible) return;
    violation += weight * collected_;
    strain.amount = collected_;
    if (terms_.empty()) violations.push_back(strain);
}

}  // namespace crudeline::refinery
