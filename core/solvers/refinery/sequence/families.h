#pragma once

#include "schema/rule_keys.h"
#include "solvers/refinery/sequence/sequence_model.h"

namespace crudeline::refinery {

/// One family of rules in the sequence LP. Each has a file of its name here, in the replay and in the bound.
struct RowFamily {
    const char* keys;  ///< Those of the case that it keeps, for `ruleKeys`.
    void (*addRows)(SequenceModel& x);
    /// What depends on the list of operations alone.
    void (*addCounts)(const ScaledPlant& plant, const Sequence& sequence, Tally& tally) = nullptr;
};

extern const RowFamily pipeRows, lineRows, vesselRows, berthRows, tankRows, blendRows, cduRows, runRows, stockRows,
    lockRows, issuedRows, tidinessRows;

inline constexpr std::array rowFamilies{&lockRows, &pipeRows, &lineRows,  &vesselRows, &berthRows,  &tankRows,
                                        &cduRows,  &runRows,  &blendRows, &stockRows,  &issuedRows, &tidinessRows};

inline RuleKeys sequenceKeys() {
    RuleKeys keys;
    for (const RowFamily* family : rowFamilies) keys.merge(ruleKeys(family->keys));
    return keys;
}

}  // namespace crudeline::refinery
