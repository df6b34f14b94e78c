#include <fmt/format.h>

#include <map>

#include "optim/model.h"

namespace crudeline::optim {
namespace {

class UniqueNames {
public:
    std::string operator()(const Name& name) {
        const std::string text = name.text();
        const int earlier = uses_[text]++;
        return earlier == 0 ? text : fmt::format("{}.{}", text, earlier + 1);
    }

private:
    std::map<std::string, int> uses_;
};

std::string lpExpression(const Expr& expr, const std::vector<std::string>& names) {
    constexpr int termsInALine = 6;
    std::string text;
    int written = 0;
    const auto append = [&](double factor, const std::string& what) {
        if (written++ % termsInALine == termsInALine - 1) text += "\n   ";
        text += fmt::format(" {} {} {}", factor < 0 ? '-' : '+', std::abs(factor), what);
    };
    for (const Term& term : expr.terms) append(term.factor, names[term.var]);
    if (expr.terms.empty()) append(0, "one");
    if (expr.products.empty()) return text;
    text += " + [";
    for (const Product& p : expr.products) append(p.factor, names[p.first] + " * " + names[p.second]);
    return text + " ]";
}

std::string lpComment(std::string line) {
    std::ranges::replace_if(
        line, [](unsigned char letter) { return letter < ' '; }, ' ');
    return "\\ " + line + "\n";
}

}  // namespace

std::string toLpFormat(const Model& model, const std::vector<std::string>& legend) {
    UniqueNames unique;
    std::vector<std::string> names;
    for (const Variable& variable : model.variables) names.push_back(unique(variable.name));

    std::string text;
    for (const std::string& line : legend) text += lpComment(line);
    // Not every reader takes a constant in the objective, so a variable fixed at 1 carries it.
    Expr objective = model.objective;
    objective.simplify();
    for (Product& p : objective.products) p.factor *= 2;
    text += fmt::format("Maximize\n objective: {} one{}{}\nSubject To\n", objective.constant,
                        objective.isConstant() ? "" : lpExpression(objective, names),
                        objective.products.empty() ? "" : " / 2");
    for (const Row& row : model.rows) {
        const auto write = [&](const char* relation, double side) {
            text +=
                fmt::format(" {}:{} {} {}\n", unique(row.name), lpExpression(row.body, names), relation, side + 0.0);
        };
        if (row.range.hasLow()) write(row.range.width() == 0 ? "=" : ">=", row.range.low);
        if (row.range.hasHigh() && row.range.width() != 0) write("<=", row.range.high);
    }
    text += "Bounds\n one = 1\n";
    for (const int v : indices(names)) {
        const Range bounds = model.variables[v].bounds;
        text += fmt::format(" {} <= {}{}\n", bounds.low, names[v],
                            bounds.hasHigh() ? fmt::format(" <= {}", bounds.high) : "");
    }
    text += "Generals\n";
    for (const int v : indices(names))
        if (model.variables[v].isBinary) text += " " + names[v] + "\n";
    return text + "End\n";
}

}  // namespace crudeline::optim
