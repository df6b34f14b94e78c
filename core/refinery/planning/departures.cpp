#include "refinery/planning/departures.h"

#include <fmt/format.h>

#include "refinery/planning/actuals_record.h"
#include "refinery/schema.h"

namespace crudeline::refinery {

Range pumpingOf(const Vessel& vessel, const Schedule& flows) {
    Range time{infinity, -infinity};
    for (const Transfer& t : flows)
        if (t.involves(vessel.id)) time = {std::min(time.low, t.start), std::max(time.high, t.end)};
    return time;
}

bool hasLostBerth(const Case& plant, const Vessel& vessel, const Schedule& flows) {
    if (!vessel.berth) return false;
    const Range own = pumpingOf(vessel, flows);
    std::vector<Range> later;
    for (const Vessel& other : plant.vessels)
        if (const Range stay = pumpingOf(other, flows); other.berth == vessel.berth && !other.moored &&
                                                        (vessel.moored || stay.low > own.low) && stay.high > own.high)
            later.push_back(stay);
    return std::ranges::any_of(later, [&](Range stay) {
        const auto isThere = [&](Range other) {
            return other.low <= stay.low && exceeds(other.high, stay.low, plant.horizon);
        };
        return std::ranges::count_if(later, isThere) >= plant.berths[*vessel.berth].capacity;
    });
}

void removeShips(Json& caseFile, const std::vector<ItemRef>& ships, Notes& notes) {
    for (const ItemRef& ship : ships) {
        const Json item = itemAt(caseFile, ship);
        const std::string id = textAt(item, "id");
        const bool isMoored = member(item, "moored") == true;
        std::erase_if(notes, [&](const Note& note) {
            return note.kind == Note::Kind::Warning && note.text.starts_with(id + " ");
        });
        double aboard = 0;
        for (const Json& parcel : member(item, "parcels")) aboard += numberAt(parcel, "volume").value_or(0);
        if (isMoored && aboard > 0) {
            recordGain(caseFile, id, -aboard);
            notes.push_back(
                fmt::format("{} has left with {} aboard.", id, readable(aboard, Units::of(caseFile).volume, 3)));
        }
        if (std::ranges::any_of(member(caseFile, issuedKey),
                                [&](const Json& t) { return textAt(t, "from") == id || textAt(t, "to") == id; }))
            caseFile[remarksKey].push_back({{"text", fmt::format("{} {}, so its transfers are dropped.", id,
                                                                 isMoored ? "has left" : "is cancelled")},
                                            {"at", 0}});
    }
    removeItems(caseFile, schema(), ships);
}

}  // namespace crudeline::refinery
