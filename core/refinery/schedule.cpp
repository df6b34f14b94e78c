#include "refinery/schedule.h"

namespace crudeline::refinery {

Transfer readTransfer(const PlanEntry& entry) {
    Transfer transfer{entry.text("from"), entry.text("to"), entry.number("start"), entry.number("end"),
                      entry.number("volume")};
    if (entry.has("parcel")) transfer.parcel = entry.whole("parcel");
    if (entry.has("line")) transfer.line = entry.text("line");
    return transfer;
}

Schedule readSchedule(const Json& result) {
    Schedule schedule;
    for (const PlanEntry& entry : PlanEntry(result, "").entries("transfers")) schedule.push_back(readTransfer(entry));
    return schedule;
}

Json toJson(const Transfer& transfer) {
    Json entry = {{"from", transfer.from},
                  {"to", transfer.to},
                  {"start", jsonNumber(transfer.start)},
                  {"end", jsonNumber(transfer.end)},
                  {"volume", jsonNumber(transfer.volume)}};
    if (transfer.parcel) entry["parcel"] = *transfer.parcel;
    if (!transfer.line.empty()) entry["line"] = transfer.line;
    return entry;
}

Json toJson(const Schedule& schedule) {
    Json transfers = Json::array();
    for (const Transfer& transfer : schedule) transfers.push_back(toJson(transfer));
    return {{"transfers", std::move(transfers)}};
}

}  // namespace crudeline::refinery
