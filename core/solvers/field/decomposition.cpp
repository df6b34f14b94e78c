#include "solvers/field/decomposition.h"

#include "solvers/field/policy_solving.h"

namespace crudeline::field {

Decomposition::Decomposition(const ScaledField& field, search::Search& search)
    : field_(field), search_(search), prices_(field, search.settings().adaptive) {}

void Decomposition::beginRound() {
    if (search_.best() > learntPolicy_) {
        learntPolicy_ = search_.best();
        const Policy best = readPolicy(field_, search_.bestPlan());
        for (const int s : indices(best.plans)) prices_.learn(s, field_.fromUser(best.plans[s]));
    }
    if (rounds_ > 0) {
        double bound = 0;
        for (const int s : indices(bounds_)) bound += field_.probabilities[s] * (std::isfinite(bounds_[s]) ? bounds_[s] : prices_.bestKnown(s));
        prices_.advance(bound, search_.best() / field_.moneyUnit);
    }
    waiting_ = allScenarios(field_);
    unanswered_ = count(waiting_);
    bounds_.assign(waiting_.size(), infinity);
}

bool Decomposition::startBatch() {
    if (unanswered_ == 0) beginRound();
    if (waiting_.empty()) return false;
    const int scenarios = count(field_.worlds);
    const int size = std::min(count(waiting_), 1 + scenarios / (6 * search_.cores()));
    const std::vector<int> batch(waiting_.end() - size, waiting_.end());
    waiting_.resize(waiting_.size() - size);
    // A loose gap will do while the bound itself is still far from the best policy.
    const double best = search_.best();
    const double slack = rounds_ == 0 ? 0.4 * search_.settings().gap * std::abs(best) : (getenv("SLACK") ? atof(getenv("SLACK")) : 0.1) * std::min(bestBound_ - best, std::abs(best));
    Json task = {{"task", "scenarios"}, {"scenarios", batch}, {"slack", slack / field_.moneyUnit}};
    for (const int s : batch) {
        task["prices"].push_back(rounds_ == 0 ? std::vector<double>() : prices_.of(s));
        task["known"].push_back(jsonNumber(prices_.bestKnown(s)));
    }
    const double roundSeconds = 0.25 * search_.settings().timeLimit * search_.cores();
    search_.start(std::move(task), roundSeconds * size / scenarios, [this, batch](const Json& answers) { absorb(batch, answers); });
    return true;
}

void Decomposition::absorb(const std::vector<int>& batch, const Json& answers) {
    for (const int i : indices(answers)) {
        bounds_[batch[i]] = numberAt(answers[i], "bound").value_or(infinity);
        for (const Json& plan : answers[i]["plans"]) prices_.learn(batch[i], readPlan(field_, plan));
    }
    unanswered_ -= count(batch);
    if (unanswered_ == 0) endRound();
}

void Decomposition::endRound() {
    Range value{0, 0};
    for (const int s : indices(bounds_)) {
        const double weight = field_.probabilities[s] * field_.moneyUnit;
        if (weight > 0) value = {value.low + weight * prices_.bestKnown(s), value.high + weight * bounds_[s]};
    }
    if (rounds_++ == 0) perfectInformation_ = value;
    fruitlessRounds_ = value.high < bestBound_ - 1e-4 * std::abs(value.high) ? 0 : fruitlessRounds_ + 1;
    bestBound_ = std::min(bestBound_, value.high);
    search_.reporter().bound(value.high);
}

}  // namespace crudeline::field
