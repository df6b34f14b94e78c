#include "refinery/planning/change_list.h"

#include <fmt/format.h>

#include "refinery/schedule.h"

namespace crudeline::refinery {
namespace {

const char* kindOf(const Change& change) {
    return !change.issued ? "added" : !change.now ? "dropped" : "changed";
}

std::string whatChanged(const Case& plant, const Change& change) {
    // Round the amount to the precision of the transfer's whole volume, but never to 0.
    const auto volume = [&](double amount) {
        const double lastDigit = std::pow(10.0, -decimalsFor(change.either().volume, 4));
        const double rounded = std::round(std::abs(amount) / lastDigit) * lastDigit;
        return readable(rounded > 0 ? rounded : std::abs(amount), plant.units.volume, rounded > 0 ? 4 : 1);
    };
    if (!change.issued || !change.now) return fmt::format("{}, {}", kindOf(change), volume(change.either().volume));
    const double blink = leastShift * plant.horizon;
    const double start = change.now->start - change.issued->start;
    const double end = change.now->end - change.issued->end;
    const double more = change.now->volume - change.issued->volume;
    std::vector<std::string> parts;
    const auto addShift = [&](const char* verb, double shift) {
        if (std::abs(shift) > blink)
            parts.push_back(
                fmt::format("{} {} {}", verb, plant.howLong(std::abs(shift)), shift > 0 ? "later" : "earlier"));
    };
    const bool keepsItsLength = std::abs(end - start) <= blink && std::abs(start) > blink;
    addShift(keepsItsLength ? "runs" : "starts", start);
    if (!keepsItsLength) addShift("ends", end);
    if (parts.empty() || std::abs(more) > leastResizing * change.issued->volume)
        parts.push_back(fmt::format("carries {} {}", volume(more), more > 0 ? "more" : "less"));
    return fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace

std::string describe(const Case& plant, const Change& change) {
    return fmt::format("{}, {}: {}", change.either().route(), plant.when(change.issued.value_or(change.either()).start),
                       whatChanged(plant, change));
}

bool isSlight(const Case& plant, const Change& change) {
    if (!change.issued || !change.now) return false;
    const double quarterHour = 900 / unitSize("time", plant.units.time).value_or(infinity);
    return std::max(std::abs(change.now->start - change.issued->start),
                    std::abs(change.now->end - change.issued->end)) < quarterHour &&
           std::abs(change.now->volume / change.issued->volume - 1) < 0.01;
}

const Change* noticeableChangeTo(const Case& plant, const std::vector<Change>& changes, const Transfer& transfer) {
    for (const Change& change : changes)
        if (change.now && change.now->start == transfer.start && change.now->route() == transfer.route())
            return isSlight(plant, change) ? nullptr : &change;
    return nullptr;
}

Json toJson(const Case& plant, const std::vector<Change>& changes) {
    Json list = Json::array();
    for (const Change& change : changes) {
        Json& entry = list.emplace_back(
            Json{{"time", change.time()}, {"change", kindOf(change)}, {"message", describe(plant, change)}});
        if (change.issued) entry["issued"] = toJson(*change.issued);
        if (change.now) entry["now"] = toJson(*change.now);
    }
    return list;
}

Table changeTable(const Case& plant, const std::vector<Change>& changes) {
    const Units& u = plant.units;
    Table table{"changes",
                "Changes to the issued schedule",
                {{"time", u.heading("Time", "time")},
                 {"from", "From"},
                 {"to", "To"},
                 {"line", "Line"},
                 {"change", "Change"},
                 {"issued_start", u.heading("Issued start", "time")},
                 {"issued_end", u.heading("Issued end", "time")},
                 {"issued_volume", u.heading("Issued volume", "volume")},
                 {"start", u.heading("Start", "time")},
                 {"end", u.heading("End", "time")},
                 {"volume", u.heading("Volume", "volume")}}};
    const Transfer none{{}, {}, notANumber, notANumber, notANumber};
    for (const Change& change : changes) {
        const Transfer issued = change.issued.value_or(none);
        const Transfer now = change.now.value_or(none);
        const Transfer& way = change.either();
        table.rows.push_back({change.time(), way.from, way.to, way.line, whatChanged(plant, change), issued.start,
                              issued.end, issued.volume, now.start, now.end, now.volume});
    }
    addDates(table, {"time"}, plant.calendar);
    return table;
}

}  // namespace crudeline::refinery
