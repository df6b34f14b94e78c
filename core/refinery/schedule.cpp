#include "refinery/schedule.h"

#include "common/plan_reading.h"

namespace crudeline::refinery {

Schedule readSchedule(const Json& result) {
    Schedule schedule;
    for (const PlanEntry& entry : PlanEntry(result, "").entries("transfers")) {
        schedule.push_back(
            {entry.text("from"), entry.text("to"), entry.number("start"), entry.number("end"), entry.number("volume")});
        if (entry.has("parcel")) schedule.back().parcel = entry.whole("parcel");
    }
    return schedule;
}

Json toJson(const Schedule& schedule) {
    Json transfers = Json::array();
    for (const Transfer& transfer : schedule) {
        Json entry = {{"from", transfer.from},
                      {"to", transfer.to},
                      {"start", jsonNumber(transfer.start)},
                      {"end", jsonNumber(transfer.end)},
                      {"volume", jsonNumber(transfer.volume)}};
        if (transfer.parcel) entry["parcel"] = *transfer.parcel;
        transfers.push_back(std::move(entry));
    }
    return {{"transfers", std::move(transfers)}};
}

}  // namespace crudeline::refinery
