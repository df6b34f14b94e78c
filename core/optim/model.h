#pragma once

#include <array>
#include <string>

#include "common/indices.h"
#include "optim/algebra.h"

namespace crudeline::optim {

/// A family and up to four positions, such as {"inventory", tank, event}. It never holds a user's text.
struct Name {
    const char* family;
    std::array<int, 4> at;

    Name(const char* of, int i = -1, int j = -1, int k = -1, int l = -1)  // NOLINT(google-explicit-constructor)
        : family(of), at{i, j, k, l} {}
    std::string text() const;
};

struct Variable {
    Name name;
    Range bounds;
    bool isBinary = false;
    int priority = 0;  ///< Binaries with a higher one are branched on first.
    double stake = 0;  ///< About what a binary moves in the objective, for a search that cannot try it out.

    bool isFixed() const { return bounds.width() <= 1e-10; }
};

struct Row {
    Name name;
    Expr body;  ///< Simplified, and without a constant.
    Range range;
    int site;  ///< The place in a network that the row belongs to, or -1. A spatial split keeps each site whole.
};

/// Maximise the objective over continuous and binary variables, subject to linear and bilinear rows.
struct Model {
    std::vector<Variable> variables;
    std::vector<Row> rows;
    Expr objective;
    int currentSite = -1;  ///< Given to the rows that are added.

    Var continuous(Name name, Range bounds = {0, infinity});
    Var binary(Name name, int priority = 0);
    void add(Name name, Constraint constraint);

    /// low × scale ≤ value ≤ high × scale, for each side that is not open.
    void addWithin(Name name, const Expr& value, Range limits, const Expr& scale = 1);

    void fix(Var var, double value) { variables[var.index].bounds = {value, value}; }
    void fixBinaries(const Values& values);
    bool isLinear() const;

    /// The variables that stand in a product.
    std::vector<int> productVariables() const;

    /// By how much the point breaks its worst row or bound.
    double violation(const Values& values) const;

    /// Throws std::logic_error for a number that would crash a solver or corrupt its answer.
    void requireSaneNumbers() const;
};

/// A model with lines that tell a reader what its names and units stand for.
struct DescribedModel {
    Model model;
    std::vector<std::string> legend;
};

/// The model in the CPLEX LP format, with each line of `legend` as a comment.
std::string toLpFormat(const Model& model, const std::vector<std::string>& legend);

}  // namespace crudeline::optim
