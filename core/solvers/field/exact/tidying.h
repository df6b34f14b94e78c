#pragma once

#include "field/simulation/scaled_field.h"

/// Of plans that earn the same, these choose the one that an engineer would write.
namespace crudeline::field {

/// Wells that drain one reservoir to one platform, with no decline or pressure of their own, are all the same to the
/// LP, which turns them on and off at random. An operator lets them share the rate.
Plan withEvenRates(const Case& field, Plan plan);

/// How often a well that was open for a whole period without flowing flows in the next period.
int restartsIn(const Case& field, const Policy& policy);

/// Where wells are shut in and opened again, or go down and up, the rates that rise least.
Policy withSteadyRates(const ScaledField& field, Policy policy, double seconds);

/// Without the rig moves that drill nothing, even where the fiscal terms pay for them. A move that is made before an
/// outcome is known, and that only some outcomes use, stays where the policy would be worth less without it.
Policy withoutIdleMoves(const ScaledField& field, Policy policy);

/// Each platform and expansion, but for one that is kept at a size, at the peak of all scenarios that order it
/// together. Where the fiscal terms pay for a larger one, all stay as they are.
Policy withLeastCapacities(const ScaledField& field, Policy policy);

}  // namespace crudeline::field
