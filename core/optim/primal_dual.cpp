#include "optim/primal_dual.h"

#include <numeric>

#include "common/work.h"

namespace crudeline::optim {
namespace {

constexpr float endless = std::numeric_limits<float>::infinity();

/// The maximum of `dual` × value for a value from `low` to `high`. This and `within` also work on SIMD vectors.
template <class Number>
Number mostOf(Number dual, Number low, Number high) {
    return dual > 0 ? dual * high : dual < 0 ? dual * low : Number{};
}

template <class Number>
Number within(Number value, Number low, Number high) {
    value = value > low ? value : low;
    return value < high ? value : high;
}

/// The positions whose length is not negative, sorted by length.
std::vector<int> shortestFirst(const std::vector<int>& lengths) {
    std::vector<int> order;
    for (const int line : indices(lengths))
        if (lengths[line] >= 0) order.push_back(line);
    std::ranges::stable_sort(order, {}, [&](int line) { return lengths[line]; });
    return order;
}

double shiftOf(const Variable& variable) {
    return variable.bounds.hasLow() ? variable.bounds.low : 0;
}

}  // namespace

void PrimalDualSolver::Side::allocate() {
    for (auto* numbers : {&low, &high, &scale, &point, &iterate, &anchor}) numbers->resize(items.size());
    matrix.factors.resize(matrix.positions.size());
    const auto lengthOf = [&](int line) { return matrix.starts[line + 1] - matrix.starts[line]; };
    for (const int line : upTo(count(items) + 1))
        if (line == 0 || line == count(items) || lengthOf(line) != lengthOf(line - 1)) matrix.runs.push_back(line);
}

/// Most lines are short, and a loop whose length is known at compile time takes half as long.
template <class Use>
void PrimalDualSolver::SparseMatrix::multiply(const std::vector<Floats>& values, Use use) const {
    const Floats* value = values.data();
    const Floats* factor = factors.data();
    const int* position = positions.data();
    for (const int run : Span(1, count(runs))) {
        const Span lines(runs[run - 1], runs[run]);
        const auto each = [&](int length) {
            for (const int line : lines) {
                Floats sum{};
#pragma GCC unroll 8
                for (int k = 0; k < length; ++k) sum += factor[k] * value[position[k]];
                use(line, sum);
                factor += length;
                position += length;
            }
        };
        const int entries = starts[runs[run]] - starts[runs[run] - 1];
        const auto eachIfOneOf = [&]<int... Known>(std::integer_sequence<int, Known...>) {
            return ((entries == Known && (each(Known), true)) || ...);
        };
        if (!eachIfOneOf(std::make_integer_sequence<int, 9>())) each(entries);
    }
}

PrimalDualSolver::PrimalDualSolver(const Model& shape)
    : columnOf_(shape.variables.size(), -1), objective_(shape.variables.size()) {
    std::vector<int> columnLengths;
    for (const Variable& variable : shape.variables) {
        columnLengths.push_back(variable.isFixed() ? -1 : 0);
        fixedValues_.push_back(static_cast<float>(shiftOf(variable)));
    }
    std::vector<int> rowLengths(shape.rows.size());
    for (const int i : indices(shape.rows))
        for (const Term& term : shape.rows[i].body.terms)
            if (columnLengths[term.var] >= 0) ++columnLengths[term.var], ++rowLengths[i];
    columns_.items = shortestFirst(columnLengths);
    rows_.items = shortestFirst(rowLengths);
    for (const int j : indices(columns_.items)) {
        columnOf_[columns_.items[j]] = j;
        columns_.matrix.starts.push_back(columns_.matrix.starts.back() + columnLengths[columns_.items[j]]);
    }
    std::vector<int> nextIn = columns_.matrix.starts;
    columns_.matrix.positions.resize(nextIn.back());
    for (const int i : indices(rows_.items)) {
        for (const Term& term : shape.rows[rows_.items[i]].body.terms) {
            if (columnOf_[term.var] < 0) continue;
            rows_.matrix.positions.push_back(columnOf_[term.var]);
            columns_.matrix.positions[transposedAt_.emplace_back(nextIn[columnOf_[term.var]]++)] = i;
        }
        rows_.matrix.starts.push_back(count(transposedAt_));
    }
    for (const Term& term : shape.objective.terms) objective_[term.var] += term.factor;
    columns_.allocate();
    rows_.allocate();
    for (auto* numbers : {&gains_, &shifts_, &reflected_}) numbers->resize(columns_.items.size());
    bestDuals_.resize(rows_.items.size());
}

/// Scales each row by its largest entry, and then applies the scaling of Pock and Chambolle (2011), which keeps the
/// matrix's norm at or below 1. Fixed variables, and rows that cannot bind, get a scale of 0.
void PrimalDualSolver::scaleMatrix(int lane, const Model& model) {
    // A cumulative volume has a far wider range than a rate. Scaling each column by a power of its range cuts the
    // number of steps to about a quarter.
    Values scales;
    for (const int v : columns_.items) {
        const double width = model.variables[v].bounds.width();
        scales.push_back(model.variables[v].isFixed() ? 0
                         : std::isfinite(width)       ? std::pow(std::max(width, 1e-2), 0.6)
                                                      : 1);
    }
    Values entries(transposedAt_.size());
    Values columnSums(scales.size());
    for (const int i : indices(rows_.items)) {
        const Row& row = model.rows[rows_.items[i]];
        Range reach{0, 0};
        double shift = 0;
        double largest = 0;
        double sum = 0;
        int k = rows_.matrix.starts[i];
        for (const auto& [v, factor] : row.body.terms) {
            const auto [low, high] = model.variables[v].bounds;
            reach = {reach.low - mostOf(-factor, low, high), reach.high + mostOf(factor, low, high)};
            shift += factor * shiftOf(model.variables[v]);
            if (columnOf_[v] < 0) continue;
            const double size = std::abs(entries[k++] = factor * scales[columnOf_[v]]);
            largest = std::max(largest, size);
            sum += size;
        }
        const bool mayBind = largest > 1e-9 && (reach.low < row.range.low - 1e-8 || reach.high > row.range.high + 1e-8);
        const double scale = mayBind ? 1 / std::sqrt(largest * sum) : 0;
        for (const int entry : Span(rows_.matrix.starts[i], k)) {
            if (mayBind) columnSums[rows_.matrix.positions[entry]] += std::abs(entries[entry]) / largest;
            entries[entry] *= scale;
        }
        rows_.scale[i][lane] = static_cast<float>(scale);
        rows_.low[i][lane] = mayBind ? static_cast<float>((row.range.low - shift) * scale) : -endless;
        rows_.high[i][lane] = mayBind ? static_cast<float>((row.range.high - shift) * scale) : endless;
    }
    for (const int j : indices(scales)) {
        columnSums[j] = 1 / std::sqrt(std::max(columnSums[j], 1e-2));
        columns_.scale[j][lane] = static_cast<float>(scales[j] * columnSums[j]);
    }
    for (const int k : indices(entries))
        columns_.matrix.factors[transposedAt_[k]][lane] = rows_.matrix.factors[k][lane] =
            static_cast<float>(entries[k] * columnSums[rows_.matrix.positions[k]]);
}

void PrimalDualSolver::load(int lane, const Model& model, const Point& start) {
    countWork(WorkItem::PrimalDualLoad, size());
    scaleMatrix(lane, model);
    const bool isCold = start.values.empty();
    const auto scaled = [](double value, float scale) { return scale > 0 ? static_cast<float>(value / scale) : 0; };
    const auto place = [lane](Side& side, int at, float value) {
        side.point[at][lane] = side.iterate[at][lane] = side.anchor[at][lane] = value;
    };
    constants_.at(lane) = model.objective.constant;
    for (const int v : indices(objective_)) constants_.at(lane) += objective_[v] * shiftOf(model.variables[v]);
    double squares = 0;
    for (const int j : indices(columns_.items)) {
        const int v = columns_.items[j];
        const double shift = shiftOf(model.variables[v]);
        const float scale = columns_.scale[j][lane];
        const float low = columns_.low[j][lane] = scaled(model.variables[v].bounds.low - shift, scale);
        const float high = columns_.high[j][lane] = scaled(model.variables[v].bounds.high - shift, scale);
        const float gain = gains_[j][lane] = static_cast<float>(objective_[v] * scale);
        shifts_[j][lane] = static_cast<float>(shift);
        place(columns_, j, within(isCold ? 0 : scaled(start.values[v] - shift, scale), low, high));
        squares += gain * gain;
    }
    for (const int i : indices(rows_.items))
        place(rows_, i, bestDuals_[i][lane] = isCold ? 0 : scaled(start.duals[rows_.items[i]], rows_.scale[i][lane]));
    weights_[lane] = !isCold ? start.weight : squares > 0 ? static_cast<float>(std::sqrt(squares / count(gains_))) : 1;
    steps_[lane] = sinceRestart_[lane] = 0;
    bounds_[lane] = lastResiduals_[lane] = endless;
}

/// One Halpern step: the iterate is pulled towards the anchor, which is the point of the last restart, with a weight
/// that falls over time. If `Measures` is set, the step stores its point and returns the squared residual.
template <bool Measures>
[[gnu::flatten]] PrimalDualSolver::Floats PrimalDualSolver::step() {
    constexpr float size = 0.998F;
    const Floats primal = size / weights_;
    const Floats dual = size * weights_;
    const Floats pull = 1 / (sinceRestart_ + 2);
    const auto moveOn = [pull](Side& side, Floats& moves) {
        return [&, pull, point = side.point.data(), iterate = side.iterate.data(), anchor = side.anchor.data()](
                   int at, Floats next) {
            const Floats move = next - iterate[at];
            const Floats reflected = next + move;
            iterate[at] = reflected + pull * (anchor[at] - reflected);
            if constexpr (Measures) {
                point[at] = next;
                moves += move * move;
            }
            return reflected;
        };
    };
    Floats primalMoves{};
    Floats dualMoves{};
    columns_.matrix.multiply(
        rows_.iterate,
        [primal, move = moveOn(columns_, primalMoves), x = columns_.iterate.data(), gains = gains_.data(),
         low = columns_.low.data(), high = columns_.high.data(), reflected = reflected_.data()](int j, Floats cost) {
            reflected[j] = move(j, within(x[j] + primal * (gains[j] - cost), low[j], high[j]));
        });
    rows_.matrix.multiply(reflected_, [dual, move = moveOn(rows_, dualMoves), y = rows_.iterate.data(),
                                       low = rows_.low.data(), high = rows_.high.data()](int i, Floats activity) {
        const Floats wanted = y[i] + dual * activity;
        move(i, wanted - within(wanted, dual * low[i], dual * high[i]));
    });
    sinceRestart_ += 1;
    return primalMoves * weights_ + dualMoves / weights_;
}

void PrimalDualSolver::measure() {
    Floats bounds{};
    values_ = Floats{};
    for (const int i : indices(bestDuals_)) bounds += mostOf(rows_.point[i], rows_.low[i], rows_.high[i]);
    columns_.matrix.multiply(rows_.point, [&](int j, Floats cost) {
        bounds += mostOf(gains_[j] - cost, columns_.low[j], columns_.high[j]);
        values_ += gains_[j] * columns_.point[j];
    });
    const auto isBest = bounds <= bounds_;
    for (const int i : indices(bestDuals_)) bestDuals_[i] = isBest ? rows_.point[i] : bestDuals_[i];
    bounds_ = isBest ? bounds : bounds_;
}

/// Both residuals are squared.
void PrimalDualSolver::restartWhereDue(Floats firstResidual, Floats residual) {
    firstResiduals_ = sinceRestart_ == stepsInARound ? firstResidual : firstResiduals_;
    const auto hasStalled = (residual <= 0.64F * firstResiduals_) & (residual > lastResiduals_);
    const auto isDue = hasStalled | (residual <= 0.04F * firstResiduals_) | (sinceRestart_ >= 0.36F * steps_);
    const auto restart = [&](Side& side) {
        Floats squares{};
        for (const int at : indices(side.items)) {
            squares += (side.point[at] - side.anchor[at]) * (side.point[at] - side.anchor[at]);
            side.iterate[at] = isDue ? side.point[at] : side.iterate[at];
            side.anchor[at] = isDue ? side.point[at] : side.anchor[at];
        }
        return squares;
    };
    const Floats primal = restart(columns_);
    const Floats dual = restart(rows_);
    for (const int lane : upTo(lanes))
        if (isDue[lane] != 0 && primal[lane] > 1e-10 && dual[lane] > 1e-10)
            weights_[lane] = within<float>(
                weights_[lane] * std::pow(std::sqrt(dual[lane] / primal[lane]) / weights_[lane], 0.3), 1e-5F, 1e5F);
    sinceRestart_ = isDue ? Floats{} : sinceRestart_;
    lastResiduals_ = isDue ? Floats{} + endless : residual;
}

void PrimalDualSolver::advance() {
    countWork(WorkItem::PrimalDualEntry, size());
    const Floats first = step<true>();
    for (int taken = 2; taken < stepsInARound; ++taken) step<false>();
    const Floats last = step<true>();
    steps_ += stepsInARound;
    measure();
    restartWhereDue(first, last);
}

Range PrimalDualSolver::estimate(int lane) const {
    return {constants_.at(lane) + values_[lane], constants_.at(lane) + bounds_[lane]};
}

PrimalDualSolver::Point PrimalDualSolver::pointOf(int lane) const {
    Point point{fixedValues_, std::vector<float>(rows_.items.size()), weights_[lane]};
    for (const int j : indices(columns_.items))
        point.values[columns_.items[j]] = shifts_[j][lane] + columns_.point[j][lane] * columns_.scale[j][lane];
    for (const int i : indices(rows_.items)) point.duals[rows_.items[i]] = bestDuals_[i][lane] * rows_.scale[i][lane];
    return point;
}

Values solveApproximately(const Model& model, double seconds) {
    const TimeLimit clock(seconds);
    PrimalDualSolver solver(model);
    solver.load(0, model, {});
    for (int settled = 0; settled < 3 && !clock.expired();) {
        solver.advance();
        const Range estimate = solver.estimate(0);
        settled = std::abs(estimate.width()) < 1e-4 * std::abs(estimate.high) ? settled + 1 : 0;
    }
    const std::vector<float> values = solver.pointOf(0).values;
    return {values.begin(), values.end()};
}

DualBound boundAtDuals(const Model& model, const Values& duals) {
    DualBound bound{model.objective.constant, Values(model.variables.size())};
    for (const Term& term : model.objective.terms) bound.reducedCosts[term.var] += term.factor;
    for (const int i : indices(duals)) {
        const Row& row = model.rows[i];
        const double worth = mostOf(duals[i], row.range.low, row.range.high);
        if (duals[i] == 0 || !std::isfinite(duals[i]) || !std::isfinite(worth)) continue;
        bound.value += worth;
        for (const Term& term : row.body.terms) bound.reducedCosts[term.var] -= duals[i] * term.factor;
    }
    for (const int v : indices(model.variables))
        bound.value += mostOf(bound.reducedCosts[v], model.variables[v].bounds.low, model.variables[v].bounds.high);
    return bound;
}

}  // namespace crudeline::optim
