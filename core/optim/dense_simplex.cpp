#include "optim/dense_simplex.h"

#include <numeric>

#include "common/indices.h"
#include "common/work.h"

namespace crudeline::optim {
namespace {

constexpr double negligibleEntry = 1e-11;
constexpr double slopeTolerance = 1e-7;
constexpr double limitTolerance = 1e-9;

Range rangeFrom(double low, double high) {
    return {low < -1e30 ? -infinity : low, high > 1e30 ? infinity : high};
}

void addMultiple(double factor, const double* from, std::span<double> to) {
    for (size_t i = 0; i < to.size(); ++i) to[i] += factor * from[i];
}

}  // namespace

void DenseSimplex::load(const Program& program) {
    const int columns = count(program.costs);
    double hard = 1e4;
    for (const double cost : program.costs) hard = std::max(hard, 1e4 * std::abs(cost));
    std::vector<int> uses(columns);
    for (const Term& entry : program.entries) ++uses[entry.var];

    std::vector<Quantity> rows;
    std::vector<int> variableOf(columns);
    int next = 0;
    for (const int row : indices(program.rowEnds)) {
        Quantity& sum = rows.emplace_back(
            Quantity{columns + row, rangeFrom(program.rowLow[row], program.rowHigh[row]), 0, 0, {hard, hard}});
        sum.isBasic = true;
        for (; next < program.rowEnds[row]; ++next) {
            const auto [c, factor] = program.entries[next];
            const int side = factor < 0 ? 1 : 0;
            const bool pays = uses[c] == 1 && std::abs(factor) == 1 && program.costs[c] > 0 &&
                              program.columnLow[c] == 0 && program.starts[c] == 0;
            if (!pays || sum.elasticColumns[side] >= 0) continue;
            sum.elasticColumns[side] = c;
            sum.penalties[side] = program.costs[c];
            variableOf[c] = -1;
        }
    }
    quantities_.clear();
    for (const int c : upTo(columns)) {
        if (variableOf[c] < 0) continue;
        variableOf[c] = count(quantities_);
        const Range range = rangeFrom(program.columnLow[c], program.columnHigh[c]);
        quantities_.push_back(
            {c, range, program.costs[c], std::max(range.low, std::min(program.starts[c], range.high)), {hard, hard}});
    }
    variables_ = count(quantities_);
    quantities_.insert(quantities_.end(), rows.begin(), rows.end());
    entries_.clear();
    rowStarts_ = {0};
    next = 0;
    for (const int end : program.rowEnds) {
        for (; next < end; ++next)
            if (const auto [c, factor] = program.entries[next]; variableOf[c] >= 0)
                entries_.push_back({variableOf[c], factor});
        rowStarts_.push_back(count(entries_));
    }
}

void DenseSimplex::addUpRows(Values& amounts) const {
    countWork(WorkItem::DenseStepEntry, count(entries_) + count(quantities_));
    for (const int row : upTo(count(rowStarts_) - 1)) {
        double sum = 0;
        for (const int k : Span(rowStarts_[row], rowStarts_[row + 1]))
            sum += entries_[k].factor * amounts[entries_[k].var];
        amounts[variables_ + row] = sum;
    }
}

void DenseSimplex::addGradient(int quantity, double factor, Values& to) const {
    if (quantity < variables_) return addMultiple(factor, &inverse_[quantity * to.size()], to);
    for (const int k : Span(rowStarts_[quantity - variables_], rowStarts_[quantity - variables_ + 1]))
        addGradient(entries_[k].var, factor * entries_[k].factor, to);
}

void DenseSimplex::pivot(int leaving, int nonbasic) {
    countWork(WorkItem::DenseCell, count(inverse_));
    const double element = pivotRow_[nonbasic];
    const double weight = weights_[nonbasic] / (element * element);
    for (const int j : indices(weights_)) weights_[j] = std::max(weights_[j], pivotRow_[j] * pivotRow_[j] * weight);
    weights_[nonbasic] = std::max(1.0, weight);
    const auto substitute = [&](std::span<double> gradient) {
        const double ratio = gradient[nonbasic] / element;
        if (std::abs(gradient[nonbasic]) > negligibleEntry) addMultiple(-ratio, pivotRow_.data(), gradient);
        gradient[nonbasic] = ratio;
    };
    for (const int v : upTo(variables_)) substitute({&inverse_[v * slopes_.size()], slopes_.size()});
    substitute(slopes_);
    quantities_[std::exchange(nonbasics_[nonbasic], leaving)].isBasic = true;
    quantities_[leaving].isBasic = false;
}

/// Pivots in as much of `basis` as has large enough pivots. A variable that does not enter keeps its starting value.
void DenseSimplex::enterBasis(const std::vector<BasisStatus>& basis) {
    std::vector<int> waiting;
    for (const int q : indices(quantities_)) {
        Quantity& quantity = quantities_[q];
        const BasisStatus basisStatus = basis[quantity.item];
        if (q < variables_ && basisStatus == BasisStatus::Basic) waiting.push_back(q);
        const double end = basisStatus == BasisStatus::AtHigh ? quantity.range.high : quantity.range.low;
        const auto isPaidBy = [&](int payer) { return payer >= 0 && basis[payer] == BasisStatus::Basic; };
        if (basisStatus < BasisStatus::AtLow || !std::isfinite(end) ||
            std::ranges::any_of(quantity.elasticColumns, isPaidBy))
            continue;
        quantity.value = end;
        if (q < variables_ || waiting.empty()) continue;
        std::ranges::fill(pivotRow_, 0);
        addGradient(q, 1, pivotRow_);
        int& best = *std::ranges::max_element(waiting, {}, [&](int v) { return std::abs(pivotRow_[v]); });
        if (std::abs(pivotRow_[best]) < 1e-3) continue;
        pivot(q, std::exchange(best, waiting.back()));
        waiting.pop_back();
    }
}

/// Recomputes the basic quantities' values, sides and slopes from the inverse, which removes accumulated round-off.
void DenseSimplex::refresh() {
    Values& values = speeds_;
    for (const int j : indices(nonbasics_)) pivotRow_[j] = quantities_[nonbasics_[j]].value;
    for (const int v : upTo(variables_))
        values[v] = std::inner_product(pivotRow_.begin(), pivotRow_.end(), &inverse_[v * pivotRow_.size()], 0.0);
    addUpRows(values);
    std::ranges::fill(slopes_, 0);
    for (const int q : indices(quantities_)) {
        Quantity& own = quantities_[q];
        if (!own.isBasic) continue;
        own.value = values[q];
        constexpr double room = 10 * limitTolerance;
        const int least = own.value > own.range.high + room ? 1 : own.value > own.range.low + room ? 0 : -1;
        const int most = own.value < own.range.low - room ? -1 : own.value < own.range.high - room ? 0 : 1;
        own.side = std::max(least, std::min(own.side, most));
        if (const double slope = own.slopeOn(own.side); slope != 0) addGradient(q, slope, slopes_);
    }
}

DenseSimplex::Direction DenseSimplex::chooseDirection() const {
    Direction best;
    double steepest = 0;
    for (const int j : indices(nonbasics_)) {
        const Quantity& own = quantities_[nonbasics_[j]];
        const int sign = slopes_[j] + own.cost < 0 ? 1 : -1;
        const double slope = sign * (slopes_[j] + own.slopeOn(own.leavesRange(sign) ? sign : 0));
        if (slope > -slopeTolerance || slope * slope <= steepest * weights_[j]) continue;
        steepest = slope * slope / weights_[j];
        best = {j, sign, slope};
    }
    return best;
}

void DenseSimplex::listBreakpoints(int entering) {
    breakpoints_.clear();
    for (const int q : indices(quantities_)) {
        const double speed = speeds_[q];
        const Quantity& own = quantities_[q];
        if (std::abs(speed) <= limitTolerance || (!own.isBasic && q != entering)) continue;
        const int sign = speed > 0 ? 1 : -1;
        for (int side = own.side; side != sign; side += sign) {
            const bool isHigh = 2 * side + sign > 0;
            const double distance = std::max(0.0, sign * ((isHigh ? own.range.high : own.range.low) - own.value));
            if (distance == infinity) continue;
            const double pace = 1 / std::abs(speed);
            breakpoints_.push_back(
                {(distance + (side == 0 ? 1 : 0.5) * limitTolerance) * pace, distance * pace, speed, q, isHigh});
        }
    }
}

/// Moves along `direction` until the cost stops falling. Returns false if the direction is unbounded.
bool DenseSimplex::move(Direction direction) {
    const int entering = nonbasics_[direction.nonbasic];
    quantities_[entering].side = quantities_[entering].leavesRange(direction.sign) ? direction.sign : 0;
    for (const int v : upTo(variables_))
        speeds_[v] = direction.sign * inverse_[v * slopes_.size() + direction.nonbasic];
    addUpRows(speeds_);
    listBreakpoints(entering);
    Breakpoint last{};
    for (double slope = direction.slope;; breakpoints_.pop_back()) {
        if (breakpoints_.empty()) return false;
        std::swap(*std::ranges::min_element(breakpoints_, {}, &Breakpoint::order), breakpoints_.back());
        last = breakpoints_.back();
        Quantity& reached = quantities_[last.quantity];
        const double penalty = reached.penalties[last.isHigh ? 1 : 0];
        if ((slope += std::abs(last.speed) * penalty) > -slopeTolerance) break;
        reached.side += last.speed > 0 ? 1 : -1;
        if (reached.isBasic) addGradient(last.quantity, last.speed > 0 ? penalty : -penalty, slopes_);
    }
    for (const int q : indices(quantities_))
        if (quantities_[q].isBasic || q == entering) quantities_[q].value += last.step * speeds_[q];
    Quantity& leaving = quantities_[last.quantity];
    leaving.value = last.isHigh ? leaving.range.high : leaving.range.low;
    if (last.quantity == entering) return true;
    std::ranges::fill(pivotRow_, 0);
    addGradient(last.quantity, 1, pivotRow_);
    // `slopes_` covers only basic quantities, so add the entering one's cost and remove the leaving one's.
    slopes_[direction.nonbasic] += quantities_[entering].slopeOn(quantities_[entering].side);
    pivot(last.quantity, direction.nonbasic);
    slopes_[direction.nonbasic] -= leaving.slopeOn(leaving.side);
    return true;
}

bool DenseSimplex::optimise() {
    int stepsLeft = 100 + 2 * count(quantities_);
    for (bool hasMoved = true; hasMoved;) {
        refresh();
        hasMoved = false;
        for (Direction direction = chooseDirection(); direction.nonbasic >= 0; direction = chooseDirection()) {
            if (--stepsLeft < 0 || !move(direction)) return false;
            hasMoved = true;
        }
    }
    return true;
}

/// Writes out the solution and the basis. Returns false if the solution violates a row or a bound of the program.
bool DenseSimplex::read(const Program& program, std::vector<BasisStatus>& basis, Values& values) const {
    std::ranges::fill(basis, BasisStatus::AtLow);
    values.assign(program.costs.size(), 0);
    for (const Quantity& own : quantities_) {
        if (own.item < count(values)) values[own.item] = own.value;
        if (!own.isBasic) {
            basis[own.item] = own.value == own.range.low    ? BasisStatus::AtLow
                              : own.value == own.range.high ? BasisStatus::AtHigh
                                                            : BasisStatus::Unknown;
        } else if (const int payer = own.elasticColumns[own.side > 0 ? 1 : 0]; own.side != 0 && payer >= 0) {
            basis[own.item] = own.side > 0 ? BasisStatus::AtHigh : BasisStatus::AtLow;
            basis[payer] = BasisStatus::Basic;
            values[payer] = own.side > 0 ? own.value - own.range.high : own.range.low - own.value;
        } else {
            basis[own.item] = BasisStatus::Basic;
        }
    }
    const auto isWithin = [](double value, double low, double high) {
        return value >= low - 20 * limitTolerance && value <= high + 20 * limitTolerance;
    };
    int next = 0;
    for (const int row : indices(program.rowEnds)) {
        double sum = 0;
        for (; next < program.rowEnds[row]; ++next)
            sum += program.entries[next].factor * values[program.entries[next].var];
        if (!isWithin(sum, program.rowLow[row], program.rowHigh[row])) return false;
    }
    for (const int c : indices(values))
        if (!isWithin(values[c], program.columnLow[c], program.columnHigh[c])) return false;
    return true;
}

bool DenseSimplex::solve(const Program& program, std::vector<BasisStatus>& basis, Values& values) {
    // The work of the dense method grows with the cube of the size, so Clp is faster on larger programs.
    constexpr int mostVariables = 450;
    load(program);
    if (variables_ > mostVariables) return false;
    nonbasics_.resize(variables_);
    std::iota(nonbasics_.begin(), nonbasics_.end(), 0);
    inverse_.assign(nonbasics_.size() * nonbasics_.size(), 0);
    for (const int v : nonbasics_) inverse_[v * nonbasics_.size() + v] = 1;
    for (Values* byNonbasic : {&slopes_, &weights_, &pivotRow_}) byNonbasic->assign(variables_, 0);
    speeds_.resize(quantities_.size());
    enterBasis(basis);
    std::ranges::fill(weights_, 1);
    return optimise() && read(program, basis, values);
}

}  // namespace crudeline::optim
