#include "solvers/refinery/sequence/families.h"
#include "solvers/refinery/sequence/transfers.h"

namespace crudeline::refinery {
namespace {

/// Matches the sequence's transfers with the issued ones, and calls `visit(chain, issued)` for each pair. For a
/// transfer without a partner, the other argument is null.
template <class Visit>
void forEachPair(const ScaledPlant& plant, const Sequence& sequence, const Visit& visit) {
    const std::vector<Chain> chains = chainsOf(plant, sequence);
    std::vector<std::vector<const Chain*>> chainsOn(plant.pipes.size());
    for (const Chain& chain : chains)
        chainsOn[sequence[chain.front().op].legs[chain.front().leg].pipe].push_back(&chain);
    std::vector<ChangePenalties::Flow> flows;
    for (const int p : indices(plant.pipes)) {
        const std::vector<ChangePenalties::Flow>& issued = plant.issuedOn[p];
        if (issued.empty() && chainsOn[p].empty()) continue;
        flows.clear();
        for (const Chain* chain : chainsOn[p])
            flows.push_back({{sequence[chain->front().op].time.low, sequence[chain->back().op].time.high},
                             sizeOf(sequence, *chain).volume});
        const std::vector<int> partners = plant.changePrices->match(issued, flows);
        for (const int i : indices(partners)) visit(chainsOn[p][i], partners[i] < 0 ? nullptr : &issued[partners[i]]);
        for (const int i : indices(issued))
            if (!contains(partners, i)) visit(nullptr, &issued[i]);
    }
}

void addDistances(SequenceModel& x) {
    if (!x.plant.changePrices) return;
    forEachPair(x.plant, x.sequence(), [&](const Chain* chain, const ChangePenalties::Flow* issued) {
        if (chain == nullptr || issued == nullptr) return;
        const auto [first, firstLeg] = chain->front();
        const int p = x.at(first).legs[firstLeg].pipe;
        const ChangePenalties::Slopes slopes = x.plant.changePrices->slopesAt(*issued);
        DualNumber volume;
        for (const auto [op, leg] : *chain) volume += x.volume(op, leg);
        x.program.chargeDistance({"issued_start", x.id(first), p}, x.start(first) - issued->time.low, slopes.start);
        x.program.chargeDistance({"issued_end", x.id(first), p}, x.end(chain->back().op) - issued->time.high,
                                 slopes.end);
        x.program.chargeDistance({"issued_volume", x.id(first), p}, volume - issued->volume, slopes.volume);
    });
}

void countAddedAndDropped(const ScaledPlant& plant, const Sequence& sequence, ConstantTerms& tally) {
    if (!plant.changePrices) return;
    forEachPair(plant, sequence, [&](const Chain* chain, const ChangePenalties::Flow* issued) {
        if (chain == nullptr || issued == nullptr)
            tally.money -= plant.changePrices->ofAddingOrDropping(
                chain != nullptr ? sequence[chain->front().op].time.low : issued->time.low);
    });
}

}  // namespace

/// The issued schedule imposes no rule. It only puts a cost on changes.
const RowFamily issuedRows{"", addDistances, countAddedAndDropped};

}  // namespace crudeline::refinery
