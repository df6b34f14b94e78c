#pragma once

#include <map>

#include "optim/model.h"
#include "solvers/refinery/plant/scaled_plant.h"

/// What the event model and the balance model say alike about blends.
namespace crudeline::refinery {

/// A volume for each origin that is present.
using Mix = std::map<int, optim::Expr>;

optim::Expr totalOf(const Mix& mix);
/// The volumes times one blending index. 0 for an index of -1.
optim::Expr amountOf(const ScaledPlant& plant, const Mix& mix, int index);
void addTo(Mix& mix, const Mix& more);
Mix initialMix(const ScaledPlant& plant, int tank);

/// Keeps a mix within limits, leaving out each side that no origin in it can break. An origin that the replay would
/// pass by itself counts as within them.
void addBlendLimits(optim::Model& model, optim::Name name, const ScaledPlant& plant, const Mix& mix,
                    const BlendLimits& limits);

}  // namespace crudeline::refinery
