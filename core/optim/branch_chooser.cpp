#include "optim/branch_chooser.h"

namespace crudeline::optim {
namespace {

/// A value from the primal-dual method counts as an integer if it is this close to one.
constexpr double wholeWithin = 0.01;
/// The family's average counts as this many samples in a variable's own pseudo-cost.
constexpr double priorSamples = 0.3;
/// The weight of envelope slack in a branch's distance. Branching early on a count gains more than the first samples
/// show, because it tightens the envelopes of all earlier periods.
constexpr double slackAsDistance = 30;

}  // namespace

void BranchChooser::Record::add(double newLoss, double newDistance, double fading) {
    *this = {fading * loss + newLoss, fading * distance + newDistance, fading * samples + 1};
}

BranchChooser::BranchChooser(const Model& model, const std::vector<PseudoCost>& known)
    : model_(model), byVariable_(model.variables.size()) {
    std::map<std::string_view, int> families;
    for (const Variable& variable : model.variables)
        familyOf_.push_back(families.emplace(variable.name.family, count(families)).first->second);
    byFamily_.resize(families.size());
    for (const PseudoCost& cost : known) learn({{cost.variable}, cost.side, 1}, cost.loss);
}

std::optional<std::array<Branch, 2>> BranchChooser::split(int variable, double value, double slack, double gap) const {
    const auto [low, high] = model_.variables[variable].bounds;
    const bool isSlack = slack > 1e-3 * gap;
    value = std::clamp(value, low, high);
    if (!model_.variables[variable].isInteger()) {
        if (!isSlack || high - low < 1e-4) return std::nullopt;
        const double cut = std::lerp(value, (low + high) / 2, 0.3);
        return {
            {{{BoundChange::on(variable, {low, cut}), 0, slack}, {BoundChange::on(variable, {cut, high}), 1, slack}}}};
    }
    // Even if a count is integral, ruling out higher values tightens its envelopes.
    const double below = std::min(std::floor(value + wholeWithin), high - 1);
    const double part = std::max(0.0, value - below);
    if (!isSlack && (part < wholeWithin || part > 1 - wholeWithin)) return std::nullopt;
    return {{{{BoundChange::on(variable, {low, below}), 0, part + slackAsDistance * slack / gap},
              {BoundChange::on(variable, {below + 1, high}), 1, 1 - part}}}};
}

double BranchChooser::stakeOf(int variable) const {
    const Variable& own = model_.variables[variable];
    return own.isInteger() ? own.stake + 1e-6 : 1;
}

double BranchChooser::expectedLoss(const Branch& branch) const {
    const int variable = branch.limit.variable;
    const Record& own = byVariable_[variable].at(branch.side);
    const Record& family = byFamily_[familyOf_[variable]].at(branch.side);
    // If the family has no samples, the variable is expected to lose its whole stake.
    const double prior = stakeOf(variable) * (family.rate() * family.samples + 1) / (family.samples + 1);
    return branch.distance * (own.rate() * own.samples + priorSamples * prior) / (own.samples + priorSamples);
}

std::optional<std::array<Branch, 2>> BranchChooser::choose(const Values& point, const Values& slack, double gap) const {
    std::optional<std::array<Branch, 2>> chosen;
    double best = -1;
    for (const int v : indices(point)) {
        const Variable& variable = model_.variables[v];
        if (variable.isFixed() || (!variable.isInteger() && slack[v] <= 0)) continue;
        const auto branches = split(v, point[v], slack[v], gap);
        if (!branches) continue;
        const auto [less, more] = std::minmax({expectedLoss((*branches)[0]), expectedLoss((*branches)[1])});
        // A branch that lowers only one side still counts a little.
        const double score = std::max(less, 0.02 * more) * more;
        if (score > best) std::tie(chosen, best) = std::pair(branches, score);
    }
    return chosen;
}

void BranchChooser::learn(const Branch& branch, double loss) {
    const int variable = branch.limit.variable;
    const double distance = std::max(branch.distance, 1e-9);
    Record& own = byVariable_[variable].at(branch.side);
    if (own.samples == 0) byFamily_[familyOf_[variable]].at(branch.side).add(loss, distance * stakeOf(variable), 0.99);
    own.add(loss, distance, 0.9);
}

std::vector<PseudoCost> BranchChooser::pseudoCosts() const {
    std::vector<PseudoCost> known;
    for (const int v : indices(byVariable_))
        for (const int side : {0, 1})
            if (const Record& own = byVariable_[v].at(side); own.samples > 0) known.push_back({v, side, own.rate()});
    return known;
}

}  // namespace crudeline::optim
