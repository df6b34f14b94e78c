#include "solvers/field/decomposition/decomposition.h"

#include "solvers/field/exact/policy_solving.h"

namespace crudeline::field {

Decomposition::Decomposition(const ScaledField& field, search::Search& search)
    : field_(field), search_(search), multipliers_(field, search.settings().adaptive) {}

void Decomposition::beginRound() {
    const double timeLimit = search_.settings().timeLimit;
    if (search_.best() > learntPolicy_) {
        learntPolicy_ = search_.best();
        const Policy best = readPolicy(field_, search_.bestPlan());
        for (const int s : indices(best.plans)) multipliers_.learn(s, field_.fromUser(best.plans[s]));
    }
    roundSeconds_ = (rounds_ > 0 ? 0.2 : field_.isContinuous ? 0.06 : 0.1) * timeLimit;
    if (rounds_ > 0) {
        double bound = 0;
        for (const int s : indices(values_))
            bound +=
                field_.probabilities[s] * (values_[s].hasHigh() ? values_[s].high : multipliers_.bestKnown(s, false));
        multipliers_.advance(bound, search_.best() / field_.moneyUnit);
        constexpr int patience = 12;
        const bool settled = multipliers_.hasConverged() || fruitlessRounds_ >= patience;
        round_ = settled || (rounds_ > 2 && search_.remaining() < 0.2 * timeLimit) ? Round::Last : Round::Quick;
    }
    if (round_ == Round::Last) {
        multipliers_.returnToBest();
        roundSeconds_ = 0.8 * search_.remaining();
    }
    waiting_ = allScenarios(field_);
    unanswered_ = count(waiting_);
    values_.assign(waiting_.size(), {});
    roundStart_ = search_.elapsed();
}

bool Decomposition::startBatch() {
    if (unanswered_ == 0 && !hasEnded()) beginRound();
    if (waiting_.empty()) return false;
    const int size = std::min(count(waiting_), 1 + count(values_) / (5 * search_.cores()));
    const double coreSecondsLeft = std::max(0.0, roundStart_ + roundSeconds_ - search_.elapsed()) * search_.cores();
    const double seconds = coreSecondsLeft * size / unanswered_;
    const std::vector<int> batch(waiting_.end() - size, waiting_.end());
    waiting_.resize(waiting_.size() - size);
    // No scenario's bound counts until all are in, so very many of them get less than is usually worth while.
    const double least = std::min(usefulSeconds, 0.3 * search_.settings().timeLimit * search_.cores() / count(values_));
    const double allowed = std::max(seconds, least * size);
    const auto then = [this, batch](const auto& answers) { absorb(batch, answers.value_or(ScenarioAnswers())); };
    if (round_ == Round::Foresight) {
        search_.start(WaitAndSeeTask{batch}, allowed, then);
        return true;
    }
    // A loose answer will do while the bound itself is still far from the best policy.
    const double gap = std::min(bestBound_ - search_.best(), std::abs(search_.best())) / field_.moneyUnit;
    LagrangeanScenariosTask task{.scenarios = batch,
                                 .slack = std::max(1e-9, (round_ == Round::Last ? 0.02 : 0.1) * gap),
                                 .wholeWells = round_ == Round::Last};
    for (const int s : batch) {
        task.multipliers.push_back(multipliers_.of(s));
        task.incumbentValue.push_back(std::max(multipliers_.bestKnown(s, round_ == Round::Last), -1e9));
    }
    search_.start(task, allowed, then);
    return true;
}

void Decomposition::absorb(const std::vector<int>& batch, const ScenarioAnswers& answers) {
    for (const int i : indices(answers)) {
        values_[batch[i]] = answers[i].value;
        if (!answers[i].plan.is_null()) multipliers_.learn(batch[i], readPlan(field_, answers[i].plan));
        for (const ScenarioOption& option : answers[i].options) {
            std::vector<optim::Term> commitments;
            for (const int c : indices(option.commitments))
                if (option.commitments[c] > 1e-6) commitments.push_back({c, option.commitments[c]});
            multipliers_.learn(batch[i], option.npv, std::move(commitments));
        }
    }
    unanswered_ -= count(batch);
    if (unanswered_ == 0) endRound();
}

void Decomposition::endRound() {
    Range value{0, 0};
    for (const int s : indices(values_)) {
        const double weight = field_.probabilities[s] * field_.moneyUnit;
        if (weight > 0) value = {value.low + weight * values_[s].low, value.high + weight * values_[s].high};
    }
    if (rounds_++ == 0) perfectInformation_ = value;
    fruitlessRounds_ = value.high < bestBound_ - 1e-4 * std::abs(value.high) ? 0 : fruitlessRounds_ + 1;
    bestBound_ = std::min(bestBound_, value.high);
    search_.reporter().bound(value.high);
}

}  // namespace crudeline::field
