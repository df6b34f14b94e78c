#pragma once

#include <vector>

#include "common/numbers.h"

/// Sums of linear terms and of products of two variables, written as they are on paper.
namespace crudeline::optim {

struct Var {
    int index = -1;
};

/// A value for each variable of a model.
using Values = std::vector<double>;

struct Term {
    int var;
    double factor;
};

struct Product {
    int first;  ///< Never above `second`.
    int second;
    double factor;
};

struct Expr {
    double constant = 0;
    std::vector<Term> terms;
    std::vector<Product> products;

    Expr() = default;
    Expr(double value) : constant(value) {}   // NOLINT(google-explicit-constructor): numbers and variables
    Expr(Var var) : terms{{var.index, 1}} {}  // NOLINT(google-explicit-constructor): are expressions

    Expr& operator+=(const Expr& other) { return add(other, 1); }
    Expr& operator-=(const Expr& other) { return add(other, -1); }
    Expr& add(const Expr& other, double factor);

    /// Joins like terms and drops those that cancel.
    void simplify();
    bool isConstant() const { return terms.empty() && products.empty(); }
    double at(const Values& values) const;

    /// The tangent at a point.
    Expr linearisedAt(const Values& values) const;
};

Expr operator+(Expr a, const Expr& b);
Expr operator-(Expr a, const Expr& b);
Expr operator-(const Expr& a);

/// At least one side must be a constant, or both linear.
Expr operator*(const Expr& a, const Expr& b);

struct Constraint {
    Expr body;
    Range range;
};

Constraint operator<=(const Expr& a, const Expr& b);
Constraint operator>=(const Expr& a, const Expr& b);
Constraint equal(const Expr& a, const Expr& b);

template <class Items, class Function>
Expr sum(const Items& items, const Function& termOf) {
    Expr total;
    for (const auto& item : items) total += termOf(item);
    return total;
}

template <class Items>
Expr sum(const Items& items) {
    return sum(items, [](const Expr& item) { return item; });
}

}  // namespace crudeline::optim
