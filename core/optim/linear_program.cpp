#include "optim/linear_program.h"

#include <ClpFactorization.hpp>
#include <ClpSimplex.hpp>
#include <ClpSolve.hpp>
#include <numeric>

#include "optim/clp_checks.h"

namespace crudeline::optim {
namespace {

/// Clp's special options for use inside a search.
constexpr unsigned skipChecksAndRays = 128U | 1024U | 2048U | 4096U | 32768U | 131072U | 262144U;

double forClp(double bound) {
    return std::clamp(bound, -COIN_DBL_MAX, COIN_DBL_MAX);
}

/// Clp takes its matrix by columns.
struct ColumnMatrix {
    std::vector<int> starts;
    std::vector<int> rows;
    std::vector<double> factors;

    ColumnMatrix(const std::vector<Term>& entries, const std::vector<int>& rowEnds, int columns)
        : starts(columns + 2), rows(entries.size()), factors(entries.size()) {
        for (const Term& entry : entries) ++starts[entry.var + 2];
        std::partial_sum(starts.begin(), starts.end(), starts.begin());
        int next = 0;
        for (const int row : indices(rowEnds))
            for (; next < rowEnds[row]; ++next) {
                const int slot = starts[entries[next].var + 1]++;
                rows[slot] = row;
                factors[slot] = entries[next].factor;
            }
    }
};

constexpr double leastSeconds = 0.001;

}  // namespace

LinearProgram::LinearProgram() : clp_(std::make_unique<ClpSimplex>()) {
    clp_->setLogLevel(0);
    countIterations(*clp_, &limit_);
    clp_->setPrimalTolerance(1e-8);
    clp_->factorization()->setPersistenceFlag(1);
}

LinearProgram::LinearProgram(const Model& model) : LinearProgram() {
    model.requireSaneNumbers();
    for (const Variable& variable : model.variables) addColumn(variable.bounds, 0);
    for (const Term& term : model.objective.terms) addGain(term.var, term.factor);
    for (const Row& row : model.rows) addRow(row.body.terms, row.range);
    constant_ = model.objective.constant;
}

LinearProgram::~LinearProgram() = default;

void LinearProgram::clear() {
    for (auto* numbers : {&columnLow_, &columnHigh_, &costs_, &starts_, &rowLow_, &rowHigh_}) numbers->clear();
    columnKeys_.clear();
    rowKeys_.clear();
    entries_.clear();
    rowEnds_.clear();
    constant_ = 0;
}

int LinearProgram::addColumn(Range bounds, double gain, std::uint64_t key, double start) {
    starts_.push_back(start);
    columnLow_.push_back(forClp(bounds.low));
    columnHigh_.push_back(forClp(bounds.high));
    costs_.push_back(-gain);
    columnKeys_.push_back(key);
    return count(costs_) - 1;
}

void LinearProgram::addRow(std::span<const Term> terms, Range range, std::uint64_t key) {
    entries_.insert(entries_.end(), terms.begin(), terms.end());
    rowEnds_.push_back(count(entries_));
    rowLow_.push_back(forClp(range.low));
    rowHigh_.push_back(forClp(range.high));
    rowKeys_.push_back(key);
}

LpStatus LinearProgram::solveHeuristically(BasisMemory& memory) {
    countWork(WorkItem::LpEntry, count(entries_) + count(costs_));
    statuses_.clear();
    for (const auto* keys : {&columnKeys_, &rowKeys_})
        for (const std::uint64_t key : *keys) statuses_.push_back(memory[key]);
    isFromDense_ = !costs_.empty() &&
                   dense_.solve({columnLow_, columnHigh_, costs_, starts_, rowLow_, rowHigh_, entries_, rowEnds_},
                                statuses_, values_);
    return isFromDense_ ? LpStatus::Optimal : solve(&memory);
}

LpStatus LinearProgram::solve(BasisMemory* memory, double seconds) {
    isFromDense_ = false;
    // Clp does not solve a program without rows or columns reliably.
    if (costs_.empty()) addColumn({0, 0}, 0);
    if (entries_.empty()) addRow(std::array{Term{0, 1}}, {});
    load();
    limit_ = TimeLimit(std::max(seconds, leastSeconds));
    if (memory == nullptr) {
        ClpSolve options;
        options.setSolveType(ClpSolve::useDual);
        options.setSpecialOption(2, 1);  // Leaves signal handlers alone.
        clp_->setPerturbation(50);
        clp_->initialSolve(options);
        return finishSolve();
    }
    // Callers with a basis memory solve thousands of small, well-scaled LPs, where set-up time outweighs pivoting.
    clp_->scaling(0);
    clp_->setSpecialOptions(skipChecksAndRays);
    clp_->setMaximumIterations(1000 + 10 * count(rowEnds_));
    restoreBasis(*memory);
    clp_->dual();
    return finishSolve();
}

void LinearProgram::load() {
    const ColumnMatrix matrix(entries_, rowEnds_, count(costs_));
    clp_->loadProblem(count(costs_), count(rowEnds_), matrix.starts.data(), matrix.rows.data(), matrix.factors.data(),
                      columnLow_.data(), columnHigh_.data(), costs_.data(), rowLow_.data(), rowHigh_.data());
}

void LinearProgram::restoreBasis(BasisMemory& memory) {
    const auto statusOf = [](BasisStatus basisStatus, double low, double high) {
        if (basisStatus == BasisStatus::Basic) return ClpSimplex::basic;
        const bool upper = high < COIN_DBL_MAX && (basisStatus == BasisStatus::AtHigh || low == -COIN_DBL_MAX);
        return upper ? ClpSimplex::atUpperBound : ClpSimplex::atLowerBound;
    };
    for (const int c : indices(costs_))
        clp_->setColumnStatus(c, statusOf(memory[columnKeys_[c]], columnLow_[c], columnHigh_[c]));
    for (const int r : indices(rowEnds_)) {
        const BasisStatus basisStatus = memory[rowKeys_[r]];
        clp_->setRowStatus(r, statusOf(basisStatus == BasisStatus::Unknown ? BasisStatus::Basic : basisStatus,
                                       rowLow_[r], rowHigh_[r]));
    }
}

void LinearProgram::remember(BasisMemory& memory) const {
    const auto basisStatusOf = [&](int item) {
        if (isFromDense_) return statuses_[item];
        const ClpSimplex::Status status = clp_->getStatus(item);
        return status == ClpSimplex::basic          ? BasisStatus::Basic
               : status == ClpSimplex::atUpperBound ? BasisStatus::AtHigh
                                                    : BasisStatus::AtLow;
    };
    for (const int c : indices(columnKeys_)) memory[columnKeys_[c]] = basisStatusOf(c);
    for (const int r : indices(rowKeys_)) memory[rowKeys_[r]] = basisStatusOf(count(columnKeys_) + r);
}

void LinearProgram::setBounds(int column, Range bounds) {
    columnLow_[column] = forClp(bounds.low);
    columnHigh_[column] = forClp(bounds.high);
    clp_->setColumnBounds(column, columnLow_[column], columnHigh_[column]);
}

void LinearProgram::setObjective(const Expr& objective) {
    std::ranges::fill(costs_, 0);
    for (const Term& term : objective.terms) addGain(term.var, term.factor);
    for (const int c : indices(costs_)) clp_->setObjectiveCoefficient(c, costs_[c]);
    constant_ = objective.constant;
    objectiveChanged_ = true;
}

LpStatus LinearProgram::resolve(double seconds, double cutoff) {
    limit_ = TimeLimit(std::max(seconds, leastSeconds));
    if (std::exchange(objectiveChanged_, false)) {
        clp_->primal();
        return finishSolve();
    }
    // Keeping the work areas and the factorisation spares most of the time of a solve that takes a few pivots.
    constexpr int keepAll = 1 | 2 | 4;
    clp_->setSpecialOptions(skipChecksAndRays);
    clp_->setDualObjectiveLimit(std::isfinite(cutoff) ? constant_ - cutoff : COIN_DBL_MAX);
    clp_->dual(0, std::exchange(basisChanged_, false) ? 1 : keepAll);
    return finishSolve();
}

std::vector<std::uint8_t> LinearProgram::basis() const {
    return {clp_->statusArray(), clp_->statusArray() + count(costs_) + count(rowEnds_)};
}

void LinearProgram::setBasis(const std::vector<std::uint8_t>& basis) {
    clp_->copyinStatus(basis.data());
    basisChanged_ = true;
}

LpStatus LinearProgram::finishSolve() {
    countSolve(*clp_);
    if (isUnprovenOptimal(*clp_)) {
        const std::vector<std::uint8_t> last = basis();
        clp_->scaling(0);
        load();
        setBasis(last);
        clp_->primal();
        countSolve(*clp_);
    }
    if (clp_->isProvenOptimal()) return isUnprovenOptimal(*clp_) ? LpStatus::Unfinished : LpStatus::Optimal;
    return clp_->isProvenPrimalInfeasible() && !isUnprovenInfeasible(*clp_) ? LpStatus::Infeasible
                                                                            : LpStatus::Unfinished;
}

double LinearProgram::objective() const {
    return constant_ - (isFromDense_ ? std::inner_product(costs_.begin(), costs_.end(), values_.begin(), 0.0)
                                     : clp_->objectiveValue());
}

double LinearProgram::value(int column) const {
    return isFromDense_ ? values_[column] : clp_->getColSolution()[column];
}

Values LinearProgram::values() const {
    if (isFromDense_) return values_;
    return {clp_->getColSolution(), clp_->getColSolution() + count(costs_)};
}

double LinearProgram::dual(int row) const {
    return -clp_->getRowPrice()[row];
}

double LinearProgram::reducedCost(int column) const {
    return -clp_->getReducedCost()[column];
}

void loadNegated(const Model& model, ClpSimplex& clp) {
    model.requireSaneNumbers();
    std::vector<Term> entries;
    std::vector<int> rowEnds;
    for (const Row& row : model.rows) {
        entries.insert(entries.end(), row.body.terms.begin(), row.body.terms.end());
        rowEnds.push_back(count(entries));
    }
    const ColumnMatrix matrix(entries, rowEnds, count(model.variables));
    std::vector<double> costs(model.variables.size());
    for (const Term& term : model.objective.terms) costs[term.var] -= term.factor;
    clp.loadProblem(count(costs), count(rowEnds), matrix.starts.data(), matrix.rows.data(), matrix.factors.data(),
                    nullptr, nullptr, costs.data(), nullptr, nullptr);
    for (const int v : indices(costs))
        clp.setColumnBounds(v, forClp(model.variables[v].bounds.low), forClp(model.variables[v].bounds.high));
    for (const int r : indices(rowEnds))
        clp.setRowBounds(r, forClp(model.rows[r].range.low), forClp(model.rows[r].range.high));
}

}  // namespace crudeline::optim
