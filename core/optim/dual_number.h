#pragma once

#include <memory>
#include <span>

#include "optim/algebra.h"

namespace crudeline::optim {

/// An arena for the derivatives of dual numbers, which are created by the thousand and freed all at once.
class DualNumberPool {
public:
    /// Invalidates every dual number that was made from this pool.
    void clear() { block_ = used_ = 0; }

    /// Returns room for `most` terms. Call `keep` afterwards with the number that were written.
    Term* reserve(int most);
    void keep(int terms) { used_ += terms; }

private:
    std::vector<std::vector<Term>> blocks_;
    size_t block_ = 0;
    size_t used_ = 0;
};

/// A value with its partial derivatives, stored sparsely: forward-mode automatic differentiation. Arithmetic on dual
/// numbers carries the derivatives along, so a row is written once and gives both its value and its linearisation.
class DualNumber {
public:
    DualNumber(double value = 0) : value_(value) {}  // NOLINT(google-explicit-constructor): a number is a constant
    static DualNumber variable(DualNumberPool& pool, int index, double value);

    double value() const { return value_; }
    bool isConstant() const { return size_ == 0; }

    /// Calls `use(variable, derivative)`, in order of the variables.
    template <class Use>
    void forEachSlope(const Use& use) const {
        for (const Term& term : std::span(terms_, size_)) use(term.var, scale_ * term.factor);
    }

    /// Raises the value to at least `floor`, but keeps the derivatives. Unlike a true maximum, the result still shows
    /// which direction leads up from the floor.
    DualNumber atLeast(double floor) const { return scaled(std::max(value_, floor), 1); }

    /// Applies a function to this number, given the function's value and derivative at this point.
    DualNumber through(double value, double derivative) const { return scaled(value, derivative); }

    friend DualNumber operator+(const DualNumber& a, const DualNumber& b) {
        return chain(a.value_ + b.value_, a, 1, b, 1);
    }
    friend DualNumber operator-(const DualNumber& a, const DualNumber& b) {
        return chain(a.value_ - b.value_, a, 1, b, -1);
    }
    friend DualNumber operator-(const DualNumber& a) { return a.scaled(-a.value_, -1); }
    friend DualNumber operator*(const DualNumber& a, const DualNumber& b) {
        return chain(a.value_ * b.value_, a, b.value_, b, a.value_);
    }
    friend DualNumber operator/(const DualNumber& a, const DualNumber& b) {
        const double ratio = a.value_ / b.value_;
        return chain(ratio, a, 1 / b.value_, b, -ratio / b.value_);
    }
    DualNumber& operator+=(const DualNumber& other) { return *this = *this + other; }
    DualNumber& operator-=(const DualNumber& other) { return *this = *this - other; }

private:
    DualNumber scaled(double value, double factor) const {
        DualNumber result = *this;
        result.value_ = value;
        result.scale_ *= factor;
        return result;
    }

    /// The chain rule for a function of `a` and `b` with these partial derivatives.
    static DualNumber chain(double value, const DualNumber& a, double byA, const DualNumber& b, double byB) {
        if (b.size_ == 0) return a.scaled(value, byA);
        if (a.size_ == 0) return b.scaled(value, byB);
        return merge(value, a, byA * a.scale_, b, byB * b.scale_);
    }
    static DualNumber merge(double value, const DualNumber& a, double timesA, const DualNumber& b, double timesB);

    double value_;
    double scale_ = 1;  ///< Multiplies the terms, so that scaled copies of a number can share them.
    const Term* terms_ = nullptr;
    DualNumberPool* pool_ = nullptr;
    int size_ = 0;
};

/// The inequality `amount` ≤ 0.
struct Excess {
    DualNumber amount;
};

inline Excess operator<=(const DualNumber& a, const DualNumber& b) {
    return {a - b};
}
inline Excess operator>=(const DualNumber& a, const DualNumber& b) {
    return {b - a};
}

}  // namespace crudeline::optim
