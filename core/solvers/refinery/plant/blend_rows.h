#pragma once

#include <map>

#include "optim/model.h"
#include "solvers/refinery/plant/scaled_plant.h"

/// Rows and expressions on blends that the event model and the balance model share.
namespace crudeline::refinery {

/// A volume for each origin that is present.
using Mix = std::map<int, optim::Expr>;

optim::Expr totalOf(const Mix& mix);
/// The sum of each volume times its value of one blending index. Returns 0 for an index of -1.
optim::Expr amountOf(const ScaledPlant& plant, const Mix& mix, int index);
void addTo(Mix& mix, const Mix& more);
Mix initialMix(const ScaledPlant& plant, int tank);

/// Keeps a mix within limits, leaving out each side that none of its origins can violate. An origin that is within the
/// replay's tolerance counts as within the limits.
void addBlendLimits(optim::Model& model, optim::Name name, const ScaledPlant& plant, const Mix& mix,
                    const BlendLimits& limits);

}  // namespace crudeline::refinery
