#include "solvers/refinery/sequence/families.h"

namespace crudeline::refinery {

RuleKeys sequenceKeys() {
    return ruleKeys(R"(
        : horizon max_changeovers frozen_until;
        crudes: margin properties specific_gravity;
        properties: blends_by;
        berths: capacity in_order;
        vessels: arrival parcels.crude parcels.volume berth waiting_cost berth_cost demurrage_cost free_until max_tanks
            max_transfers moored;
        tanks: capacity min_level initial limits limits_at_end demand final_level inventory_cost settling_time
            settled_at max_cdus crudes outages;
        cdus: rate demand limits max_tanks changeover_cost lined_up outages;
        pipes: from to rate min_volume already_carried outages;
        locks: action from to start end volume parcel)");
}

}  // namespace crudeline::refinery
