#include "solvers/field/shared_tree.h"

namespace crudeline::field {

SharedTree::SharedTree(const ScaledField& field, search::Search& search, int mostCores)
    : field_(field), search_(search), turns_(mostCores) {
    int first = unlimited;
    for (const Uncertainty& uncertainty : field.uncertainties) first = std::min(first, field.firstLearnt(uncertainty));
    const bool splits = !field.isContinuous && search.settings().adaptive && first < field.periods;
    parts_ = {splits ? Part{{first, true}} : Part{}};
}

int SharedTree::running() const {
    return static_cast<int>(count(turns_) - std::ranges::count(turns_, std::optional<double>()));
}

/// Below the best plan, or a node that nothing splits, a lower bound changes nothing.
double SharedTree::worthBranchingAbove() const {
    double floor = search_.best() / field_.moneyUnit;
    for (const Part& part : parts_) floor = std::max(floor, part.waiting.closed);
    return floor;
}

double SharedTree::mattersAbove(double bound) const {
    return std::isfinite(bound) && parts_.size() > 1 ? std::lerp(bound, worthBranchingAbove(), 0.3) : -infinity;
}

double SharedTree::waitingBound(const Part& part) const {
    return part.waiting.open.empty() ? -infinity : part.waiting.bound();
}

bool SharedTree::hasWaitingNodes() const {
    double floor = worthBranchingAbove();
    for (const std::optional<double>& turn : turns_) floor = std::max(floor, mattersAbove(turn.value_or(-infinity)));
    return std::ranges::any_of(parts_, [&](const Part& part) { return waitingBound(part) > floor; });
}

bool SharedTree::willSplit(const Part& part) const {
    return part.revealing.orLater && part.revealing.firstRevealing < field_.periods;
}

SharedTree::Part& SharedTree::bestPart() {
    Part& best = *std::ranges::max_element(parts_, {}, [&](const Part& part) { return waitingBound(part); });
    if (!willSplit(best) || best.turns == 0) return best;
    const int first = best.revealing.firstRevealing.value_or(0);
    const optim::Frontier whole{{{best.waiting.bound()}}};
    best = {{first, false}, whole};
    parts_.push_back({{first + 1, true}, whole});
    return best;
}

void SharedTree::reportWaiting() const {
    double bound = -infinity;
    for (const Part& part : parts_) bound = std::max(bound, part.waiting.bound());
    search_.reporter().bound(bound * field_.moneyUnit, count(turns_), count(turns_) + 1);
}

bool SharedTree::startTurn(int cores) {
    cores = isInLastTurns_ ? count(turns_) : std::clamp(cores, 1, count(turns_));
    if (!hasWaitingNodes() || running() >= cores) return false;
    Part& part = bestPart();
    // A turn starts without the points of the last, so later ones are longer.
    double seconds = willSplit(part) ? 0 : std::max(0.05 * search_.settings().timeLimit, 0.5 * search_.elapsed());
    double rival = -infinity;
    for (const Part& other : parts_) rival = std::max(rival, &other == &part ? -infinity : waitingBound(other));
    const bool isLarge = part.waiting.limits() > TreeTask::mostBoundChanges / 2;
    const bool isAlone = parts_.size() == 1 && count(turns_) == 1 && search_.cores() > 1;
    const bool appraisalsNeedItsCore = search_.cores() == 1 && !field_.appraisals.empty();
    const bool mayKeepItsCore = rival <= mattersAbove(part.waiting.bound()) && !appraisalsNeedItsCore;
    if (!willSplit(part) && mayKeepItsCore && (isLarge || isAlone || search_.remaining() < 1.5 * seconds)) {
        seconds = infinity;
        cores = count(turns_);
        isInLastTurns_ = true;
    }
    const int share = static_cast<int>(std::ranges::find(turns_, std::optional<double>()) - turns_.begin());
    const int shares = count(turns_) + 1;
    const TreeTask task{part.revealing,
                        part.waiting.deal(willSplit(part) ? 1 : cores - running()),
                        search_.best(),
                        seconds,
                        mattersAbove(rival),
                        share,
                        shares};
    turns_[share] = task.nodes.bound();
    ++part.turns;
    for (const int other : indices(turns_))
        if (other == share || !turns_[other])
            search_.reporter().bound(turns_[other].value_or(-infinity) * field_.moneyUnit, other, shares);
    reportWaiting();
    const double atMost = (appraisalsNeedItsCore ? 0.7 : 1) * search_.remaining();
    search_.start(task, atMost, [this, &part, share, shares, given = task.nodes](const auto& left) {
        turns_[share].reset();
        const bool givesUp = !left && std::exchange(part.hasCrashed, true);
        part.waiting.join(givesUp ? optim::Frontier{{}, given.bound()} : left.value_or(given));
        reportWaiting();
        search_.reporter().bound(-infinity, share, shares);
    });
    return true;
}

}  // namespace crudeline::field
