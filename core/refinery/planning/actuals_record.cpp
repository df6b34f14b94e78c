#include "refinery/planning/actuals_record.h"

#include "refinery/schema.h"

namespace crudeline::refinery {

int nearestAlike(const Schedule& transfers, const Transfer& flow) {
    int nearest = -1;
    for (const int i : indices(transfers))
        if (transfers[i].from == flow.from && transfers[i].to == flow.to &&
            (nearest < 0 ||
             std::abs(transfers[i].start - flow.start) < std::abs(transfers[nearest].start - flow.start)))
            nearest = i;
    return nearest;
}

void appendRecord(Json& caseFile, const Schedule& flows, Schedule planned) {
    Json record = member(caseFile, actualsKey);
    const int first = count(record);
    const auto planOf = [](const Transfer& t) {
        return Json{{"planned_start", tidyNumber(t.start)},
                    {"planned_end", tidyNumber(t.end)},
                    {"planned_volume", tidyNumber(t.volume)}};
    };
    for (const Transfer& flow : flows) {
        Json& entry = record.emplace_back(toJson(flow));
        entry["volume"] = tidyNumber(flow.volume);
        if (const int alike = nearestAlike(planned, flow); alike >= 0) {
            entry.update(planOf(planned[alike]));
            planned.erase(planned.begin() + alike);
        }
    }
    for (const Transfer& missed : planned) {
        // One flow, such as a day's total feed, may stand for several planned transfers.
        const auto covering = std::ranges::find_if(flows, [&](const Transfer& flow) {
            return flow.from == missed.from && flow.to == missed.to &&
                   overlap(flow.time(), missed.time()) > missed.time().width() / 2;
        });
        if (covering == flows.end()) {
            record.emplace_back(Json{{"from", missed.from}, {"to", missed.to}, {"volume", 0}}).update(planOf(missed));
            continue;
        }
        Json& entry = record[first + (covering - flows.begin())];
        entry.update(planOf({{},
                             {},
                             std::min(missed.start, entry.value("planned_start", infinity)),
                             std::max(missed.end, entry.value("planned_end", -infinity)),
                             missed.volume + entry.value("planned_volume", 0.0)}));
    }
    if (constexpr int longestRecord = 5000; count(record) > longestRecord)
        record.erase(record.begin(), record.end() - longestRecord);
    caseFile = withMember(std::move(caseFile), actualsKey, record);
}

void recordGain(Json& caseFile, const std::string& item, double volume) {
    caseFile[actualsKey].push_back({{volume > 0 ? "to" : "from", item},
                                    {"end", 0},
                                    {"volume", tidyNumber(std::abs(volume))},
                                    {"what", volume > 0 ? "gain" : "loss"}});
}

Table planAgainstActual(const Json& caseFile, const Case& plant) {
    const Units& u = plant.units;
    const std::optional<double> hour = possibleFactor("h", "time", u);
    Table table{"plan_against_actual",
                "Plan against actual",
                {{"from", "From"},
                 {"to", "To"},
                 {"planned_start", "Planned start"},
                 {"start", "Start"},
                 {"late", hour ? "Late by (h)" : u.heading("Late by", "time")},
                 {"planned_end", "Planned end"},
                 {"end", "End"},
                 {"planned_volume", u.heading("Planned", "volume")},
                 {"volume", u.heading("Actual", "volume")},
                 {"difference", u.heading("Difference", "volume")},
                 {"note", "Note"}}};
    for (const Json& entry : member(caseFile, actualsKey)) {
        const auto number = [&](const char* key) { return numberAt(entry, key).value_or(notANumber); };
        const auto moment = [&](const char* key) {
            return plant.calendar && !std::isnan(number(key)) ? Cell(toTheMinute(plant.calendar->dateAt(number(key))))
                                                              : Cell(number(key));
        };
        const std::string what = textAt(entry, "what");
        const double planned = numberAt(entry, "planned_volume").value_or(0);
        const double actual = (what == "loss" ? -1 : 1) * number("volume");
        const double late = std::round(100 * (number("start") - number("planned_start")) / hour.value_or(1)) / 100;
        table.rows.push_back({textAt(entry, "from"), textAt(entry, "to"), moment("planned_start"), moment("start"),
                              late + 0.0, moment("planned_end"), moment("end"), number("planned_volume"), actual,
                              exceeds(std::abs(actual - planned), 0, planned) ? actual - planned : 0,
                              what == "gain" || what == "loss" ? what
                              : actual == 0                    ? "did not take place"
                              : planned == 0                   ? "not planned"
                                                               : ""});
    }
    return table;
}

}  // namespace crudeline::refinery
