#include "optim/algebra.h"

#include <algorithm>
#include <stdexcept>

namespace crudeline::optim {
namespace {

template <class Item, class Key>
void joinLike(std::vector<Item>& items, const Key& keyOf) {
    std::ranges::sort(items, {}, keyOf);
    size_t kept = 0;
    for (const Item& item : items) {
        if (kept > 0 && keyOf(items[kept - 1]) == keyOf(item))
            items[kept - 1].factor += item.factor;
        else
            items[kept++] = item;
    }
    items.resize(kept);
    std::erase_if(items, [](const Item& item) { return std::abs(item.factor) < 1e-13; });
}

}  // namespace

Expr& Expr::add(const Expr& other, double factor) {
    if (factor == 0) return *this;
    constant += factor * other.constant;
    for (const Term& term : other.terms) terms.push_back({term.var, factor * term.factor});
    for (const Product& p : other.products) products.push_back({p.first, p.second, factor * p.factor});
    return *this;
}

void Expr::simplify() {
    joinLike(terms, [](const Term& term) { return term.var; });
    joinLike(products, [](const Product& p) { return std::pair(p.first, p.second); });
}

double Expr::at(const Values& values) const {
    double total = constant;
    for (const Term& term : terms) total += term.factor * values[term.var];
    for (const Product& p : products) total += p.factor * values[p.first] * values[p.second];
    return total;
}

Expr Expr::linearisedAt(const Values& values) const {
    Expr tangent(constant);
    tangent.terms = terms;
    for (const Product& p : products) {
        tangent.terms.push_back({p.first, p.factor * values[p.second]});
        tangent.terms.push_back({p.second, p.factor * values[p.first]});
        tangent.constant -= p.factor * values[p.first] * values[p.second];
    }
    tangent.simplify();
    return tangent;
}

Expr operator+(Expr a, const Expr& b) {
    a += b;
    return a;
}

Expr operator-(Expr a, const Expr& b) {
    a -= b;
    return a;
}

Expr operator-(const Expr& a) {
    return Expr() - a;
}

Expr operator*(const Expr& a, const Expr& b) {
    Expr result;
    if (a.isConstant()) return result.add(b, a.constant);
    if (b.isConstant()) return result.add(a, b.constant);
    if (!a.products.empty() || !b.products.empty()) throw std::logic_error("a product of more than two variables");
    result.add(a, b.constant).add(b, a.constant);
    result.constant = a.constant * b.constant;
    for (const Term& x : a.terms)
        for (const Term& y : b.terms)
            result.products.push_back({std::min(x.var, y.var), std::max(x.var, y.var), x.factor * y.factor});
    return result;
}

Constraint operator<=(const Expr& a, const Expr& b) {
    return {a - b, {-infinity, 0}};
}

Constraint operator>=(const Expr& a, const Expr& b) {
    return {a - b, {0, infinity}};
}

Constraint equal(const Expr& a, const Expr& b) {
    return {a - b, {0, 0}};
}

}  // namespace crudeline::optim
