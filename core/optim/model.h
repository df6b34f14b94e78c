#pragma once

#include <array>
#include <functional>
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
    int priority = 0;      ///< Binaries with a higher priority are branched on first.
    double stake = 0;      ///< An estimate of a binary's effect on the objective, which replaces strong branching.
    bool isCount = false;  ///< A sum of binaries, and so an implied integer. Only branching uses this flag.

    bool isFixed() const { return bounds.width() <= 1e-10; }
    bool isInteger() const { return isBinary || isCount; }
};

struct Row {
    Name name;
    Expr body;  ///< Simplified, and without a constant.
    Range range;
    int site;  ///< The place in a network that the row belongs to, or -1. A spatial split keeps each site whole.
};

struct Model;

/// Rows that relax a nonconvex relation. They are valid within the variables' bounds, and get tighter as those bounds
/// narrow.
struct Envelope {
    struct Summand {
        double factor;
        Var variable;
    };
    /// Receives one row: the sum is at most the limit, which may be infinite.
    using AtMost = std::function<void(std::initializer_list<Summand>, double)>;

    std::vector<Var> arguments;  ///< Branching on these variables tightens the envelope.
    /// Writes the same number of rows on the same variables, whatever the bounds are.
    std::function<void(const Model&, const AtMost&)> write;
};

/// Maximise the objective over continuous and binary variables, subject to linear and bilinear rows.
struct Model {
    std::vector<Variable> variables;
    std::vector<Row> rows;
    Expr objective;
    std::vector<Envelope> envelopes;  ///< Only `branchByPrimalDual` reads them.
    int currentSite = -1;             ///< The site that newly added rows get.

    Var continuous(Name name, Range bounds = {0, infinity});
    Var binary(Name name, int priority = 0);
    /// Returns the variable if the linear expression is a single variable, and otherwise a new variable that equals it.
    Var variableFor(Name name, const Expr& expr);
    void add(Name name, Constraint constraint);

    /// Adds low × scale ≤ value ≤ high × scale, leaving out an infinite side.
    void addWithin(Name name, const Expr& value, Range limits, const Expr& scale = 1);

    Range boundsOf(Var var) const { return variables[var.index].bounds; }
    void fix(Var var, double value) { variables[var.index].bounds = {value, value}; }
    void fixBinaries(const Values& values);
    bool isLinear() const;

    /// The variables that appear in a product.
    std::vector<int> productVariables() const;

    /// The largest violation of a row or a bound at the point.
    double violation(const Values& values) const;

    /// Throws std::logic_error for a number that would crash a solver or corrupt its answer.
    void requireSaneNumbers() const;
    /// The number of terms in all rows.
    int termCount() const;
};

/// A model with lines that tell a reader what its names and units stand for.
struct DescribedModel {
    Model model;
    std::vector<std::string> legend;
};

/// The model in the CPLEX LP format, with each line of `legend` as a comment.
std::string toLpFormat(const Model& model, const std::vector<std::string>& legend);

}  // namespace crudeline::optim
