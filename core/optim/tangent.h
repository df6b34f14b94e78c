#pragma once

#include <memory>
#include <span>

#include "optim/algebra.h"

namespace crudeline::optim {

/// Holds the slopes of tangents, which are made by the thousand and dropped all at once.
class TangentPool {
public:
    /// Ends the life of every tangent that was made from it.
    void clear() { block_ = used_ = 0; }

    /// Room for `most` terms, of which `keep` then takes those that were written.
    Term* reserve(int most);
    void keep(int terms) { used_ += terms; }

private:
    std::vector<std::vector<Term>> blocks_;
    size_t block_ = 0;
    size_t used_ = 0;
};

/// A value with its derivative by each variable: forward-mode automatic differentiation, with sparse slopes.
/// Arithmetic on tangents gives the tangent of the result, so a row is written once, and read as a value or as a line.
class Tangent {
public:
    Tangent(double value = 0) : value_(value) {}  // NOLINT(google-explicit-constructor): a number is a constant
    static Tangent variable(TangentPool& pool, int index, double value);

    double value() const { return value_; }
    bool isConstant() const { return size_ == 0; }

    /// Calls `use(variable, derivative)`, in order of the variables.
    template <class Use>
    void forEachSlope(const Use& use) const {
        for (const Term& term : std::span(terms_, size_)) use(term.var, scale_ * term.factor);
    }

    /// The same slope at a value that is no lower. Unlike a true maximum, it still shows the way up from the floor.
    Tangent atLeast(double floor) const { return scaled(std::max(value_, floor), 1); }

    /// A function of it, which has this value and this derivative there.
    Tangent through(double value, double derivative) const { return scaled(value, derivative); }

    friend Tangent operator+(const Tangent& a, const Tangent& b) { return chain(a.value_ + b.value_, a, 1, b, 1); }
    friend Tangent operator-(const Tangent& a, const Tangent& b) { return chain(a.value_ - b.value_, a, 1, b, -1); }
    friend Tangent operator-(const Tangent& a) { return a.scaled(-a.value_, -1); }
    friend Tangent operator*(const Tangent& a, const Tangent& b) {
        return chain(a.value_ * b.value_, a, b.value_, b, a.value_);
    }
    friend Tangent operator/(const Tangent& a, const Tangent& b) {
        const double ratio = a.value_ / b.value_;
        return chain(ratio, a, 1 / b.value_, b, -ratio / b.value_);
    }
    Tangent& operator+=(const Tangent& other) { return *this = *this + other; }
    Tangent& operator-=(const Tangent& other) { return *this = *this - other; }

private:
    Tangent scaled(double value, double factor) const {
        Tangent result = *this;
        result.value_ = value;
        result.scale_ *= factor;
        return result;
    }

    /// The chain rule for a function of `a` and `b` with these partial derivatives.
    static Tangent chain(double value, const Tangent& a, double byA, const Tangent& b, double byB) {
        if (b.size_ == 0) return a.scaled(value, byA);
        if (a.size_ == 0) return b.scaled(value, byB);
        return merge(value, a, byA * a.scale_, b, byB * b.scale_);
    }
    static Tangent merge(double value, const Tangent& a, double timesA, const Tangent& b, double timesB);

    double value_;
    double scale_ = 1;  ///< Multiplies the terms, so that a multiple can share them.
    const Term* terms_ = nullptr;
    TangentPool* pool_ = nullptr;
    int size_ = 0;
};

/// An inequality, as what may not be above 0.
struct Excess {
    Tangent amount;
};

inline Excess operator<=(const Tangent& a, const Tangent& b) {
    return {a - b};
}
inline Excess operator>=(const Tangent& a, const Tangent& b) {
    return {b - a};
}

}  // namespace crudeline::optim
