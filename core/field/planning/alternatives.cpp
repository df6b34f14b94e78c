#include "field/planning/alternatives.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "field/first_commitment.h"
#include "field/planning/economics.h"
#include "field/planning/period_names.h"

namespace crudeline::field {
namespace {

bool isProvenNoBetter(double bound, double best) {
    return bound <= best + tieTolerance(best);
}

std::string standingOf(const Alternative& alternative, const Alternative& best) {
    if (&alternative == &best) return "best found";
    if (alternative.objective > best.objective + tieTolerance(best.objective)) return "earns more, changes more";
    if (alternative.isTooClose)
        return std::abs(best.objective - alternative.objective) <= tieTolerance(best.objective) ? "a tie"
                                                                                                : "too close to call";
    return isProvenNoBetter(alternative.bound, best.objective) ? "proven no better" : "behind, not proven";
}

bool isProducing(const Case& field) {
    return std::ranges::any_of(field.platforms,
                               [](const Platform& host) { return host.isProduction && host.existingCapacity; });
}

/// Names the first platform or wells that a policy pays for, for a policy that orders no host and makes no appraisal.
std::string firstInvestmentOf(const Case& field, const Replay& evaluated) {
    const Investment* first = nullptr;
    for (const ScenarioReplay& scenario : evaluated.scenarios)
        for (const Investment& item : scenario.investments)
            if (item.kind != Investment::Kind::Abandonment && item.kind != Investment::Kind::Move &&
                item.kind != Investment::Kind::Mobilisation && (first == nullptr || item.period < first->period))
                first = &item;
    if (first == nullptr) return {};
    const char* verb = first->kind == Investment::Kind::Platform    ? "order"
                       : first->kind == Investment::Kind::Expansion ? "expand"
                                                                    : "drill from";
    return first->platform < 0 ? std::string()
                               : fmt::format("{} {} in {}", verb, field.platforms[first->platform].id,
                                             nameOfPeriod(field, first->period));
}

/// Names the nearest rival with other hosts if it is too close to call, and the runner-up has not named it.
std::string doubtAboutTheHost(const Case& field, const Comparison& comparison, const Choice& choice) {
    const Alternative& best = comparison.alternatives.front();
    const auto rival = std::ranges::find_if(comparison.alternatives, [&](const Alternative& other) {
        return other.isTooClose && !other.hosts.empty() && other.hosts != best.hosts;
    });
    if (rival == comparison.alternatives.end() || &*rival == choice.runnerUp) return {};
    return fmt::format(" The host is in doubt too: the best plan with {} is only {} behind.",
                       fmt::join(rival->hosts, " and "),
                       readable(std::max(0.0, best.objective - rival->objective), field.units.money, 3));
}

}  // namespace

double tieTolerance(double value) {
    return 1e-4 * std::abs(value) + 1e-9;
}

Json figuresOfAlternative(const Case& field, const Policy& policy) {
    const Replay evaluated = replay(field, policy);
    const Spread spread = spreadOf(field, evaluated);
    const Returns returns = returnsOf(field, expectedCash(evaluated));
    Json figures = Json::object();
    for (const auto& [key, value] : {std::pair("p90", spread.p90),
                                     {"p10", spread.p10},
                                     {"chance_of_loss", spread.chanceOfLoss},
                                     {"irr", returns.irr},
                                     {"capital", returns.capital},
                                     {"peak_exposure", returns.peakExposure},
                                     {"oil", spreadOf(evaluated, &ScenarioReplay::totalOil).mean},
                                     {"break_even_price", breakEvenPrice(field, evaluated, Basis::AfterTax)}})
        if (std::isfinite(value)) figures[key] = jsonNumber(value);
    if (const std::string first = firstInvestmentOf(field, evaluated); !first.empty())
        figures["first_investment"] = first;
    return figures;
}

std::vector<Column> figureColumns(const Case& field) {
    const Units& u = field.units;
    return {{"p90", u.heading("P90", "money")},
            {"p10", u.heading("P10", "money")},
            {"chance_of_loss", "Chance of a loss (%)"},
            {"irr", irrHeading(field, "%")},
            {"capital", nominalUnits(field).heading("Capital", "money")},
            {"peak_exposure", nominalUnits(field).heading("Peak exposure", "money")},
            {"oil", u.heading("Oil", "volume")},
            {"break_even_price", u.heading("Break-even", "money/volume")}};
}

std::vector<Cell> figureCells(const Case& field, const Json& figures) {
    std::vector<Cell> cells;
    for (const Column& column : figureColumns(field)) {
        const bool isPercent = column.key == "chance_of_loss" || column.key == "irr";
        cells.emplace_back((isPercent ? 100 : 1) * numberAt(figures, column.key).value_or(notANumber));
    }
    return cells;
}

std::optional<Choice> choiceIn(const Comparison& comparison, double objective) {
    const std::vector<Alternative>& all = comparison.alternatives;
    if (all.empty() || std::abs(all.front().objective - objective) > tieTolerance(objective)) return std::nullopt;
    if (all.size() == 1) return comparison.isComplete ? std::nullopt : std::optional(Choice{Standing::Open});
    // With an issued plan, a rival may earn more and still lose, because it changes more.
    const auto richest = std::max_element(all.begin() + 1, all.end(), [](const Alternative& a, const Alternative& b) {
        return a.objective < b.objective;
    });
    const auto close = std::ranges::find_if(all, &Alternative::isTooClose);
    const Alternative& runnerUp =
        close != all.end() && richest->objective <= objective + tieTolerance(objective) ? *close : *richest;
    Choice choice{Standing::Likely, &runnerUp, objective - runnerUp.objective};
    const bool isProven = isProvenNoBetter(comparison.boundOfOthers, objective) &&
                          std::all_of(all.begin() + 1, all.end(), [&](const Alternative& rival) {
                              return isProvenNoBetter(rival.bound, objective);
                          });
    choice.hostsAreProven =
        !all.front().hosts.empty() && isProvenNoBetter(comparison.boundOfOthers, objective) &&
        std::ranges::all_of(all, [&](const Alternative& rival) {
            return rival.hosts == all.front().hosts || (isProvenNoBetter(rival.bound, objective) && !rival.isTooClose);
        });
    if (!comparison.isComplete && !isProven)
        choice.standing = Standing::Open;
    else if (runnerUp.isTooClose)
        choice.standing = std::abs(choice.margin) <= tieTolerance(objective) ? Standing::Tie : Standing::TooClose;
    else if (isProven)
        choice.standing = Standing::Proven;
    return choice;
}

std::string describe(const Case& field, const Alternative& alternative) {
    std::vector<std::string> parts;
    if (!alternative.hosts.empty()) parts.push_back(fmt::format("order {}", fmt::join(alternative.hosts, " and ")));
    if (!alternative.appraisals.empty())
        parts.push_back(fmt::format("appraise with {}", fmt::join(alternative.appraisals, " and ")));
    const bool hasChoiceOfHost = !hostsToChooseFrom(field).empty();
    if (!alternative.period) {
        const std::string first = textAt(alternative.figures, "first_investment");
        if (!first.empty())
            return first + (hasChoiceOfHost            ? ", with no new host"
                            : field.appraisals.empty() ? ""
                                                       : ", with no appraisal");
        return isProducing(field) ? "make no new investment" : "leave the field undeveloped";
    }
    const std::string when = nameOfPeriod(field, *alternative.period - 1);
    if (parts.empty())
        return fmt::format("{}decide from {} on what is known by then", *alternative.period > 1 ? "wait, and " : "",
                           when);
    return fmt::format("{} in {}{}", fmt::join(parts, " and "), when,
                       alternative.hosts.empty() && hasChoiceOfHost ? ", before any host is ordered" : "");
}

std::string describe(const Case& field, const Comparison& comparison, const Choice& choice) {
    const std::string open = "The choice is open, since the search has not valued every commitment.";
    if (choice.runnerUp == nullptr) return open + " Solve for longer.";
    const std::string rival = describe(field, *choice.runnerUp);
    const std::string margin = readable(std::abs(choice.margin), field.units.money, 3);
    if (choice.margin < -tieTolerance(comparison.alternatives.front().objective))
        return fmt::format("Another plan earns {} more, but changes the issued plan more. It is to {}.", margin, rival);
    const std::string behind = fmt::format(" The runner-up is to {}. It is {} behind.", rival, margin);
    const std::string among =
        comparison.isOfFixedPlans ? " Only plans that fix all investments now were compared." : "";
    const std::string subject =
        choice.hostsAreProven ? "The host is proven to be the best. The choice of appraisal" : "The choice";
    const std::string host = doubtAboutTheHost(field, comparison, choice);
    switch (choice.standing) {
        case Standing::Proven:
            return "The choice is proven: no plan that starts with another commitment earns more." + behind + among;
        case Standing::Likely: return subject + " is likely, but not proven." + behind + among;
        case Standing::TooClose:
            return fmt::format(
                "{} is too close to call. The runner-up is to {}. It is only {} behind, and further search may reverse "
                "that.{}{}",
                subject, rival, margin, host, among);
        case Standing::Tie: return fmt::format("{} is a tie. It earns as much to {}.{}{}", subject, rival, host, among);
        case Standing::Open: return open + behind + among;
    }
    return {};
}

Table alternativesTable(const Case& field, const Findings& findings) {
    const Comparison& comparison = findings.comparison;
    const Units& u = field.units;
    Table table{"alternatives",
                "First commitments",
                {{"commitment", "First commitment"},
                 {"standing", "Standing"},
                 {"npv", u.heading("NPV", "money")},
                 {"bound", u.heading("At most", "money")}}};
    std::ranges::copy(figureColumns(field), std::back_inserter(table.columns));
    for (const Alternative& alternative : comparison.alternatives) {
        std::vector<Cell> row{describe(field, alternative), standingOf(alternative, comparison.alternatives.front()),
                              alternative.objective, std::isfinite(alternative.bound) ? alternative.bound : notANumber};
        std::ranges::copy(figureCells(field, alternative.figures), std::back_inserter(row));
        table.rows.push_back(std::move(row));
    }
    const auto investsNothing = [](const Alternative& own) {
        return !own.period && !own.figures.contains("first_investment");
    };
    if (findings.withoutInvestment && std::ranges::none_of(comparison.alternatives, investsNothing))
        table.rows
            .emplace_back(std::vector<Cell>{"make no new investment", "for comparison", *findings.withoutInvestment})
            .resize(table.columns.size(), notANumber);
    return table;
}

}  // namespace crudeline::field
