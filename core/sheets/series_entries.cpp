#include "sheets/series_entries.h"

#include <fmt/format.h>

#include "schema/assumed_values.h"

namespace crudeline {
namespace {

constexpr double mostPeriods = 2000;

Json valueOfParts(const SeriesEntries::Parts& parts, const Attribute& series) {
    if (parts.size() == 1) return jsonNumber(parts.begin()->second.first);
    const bool areSpans =
        !series.isPerPeriod && std::ranges::all_of(parts, [](const auto& part) { return part.second.second > 0; });
    double sum = 0;
    double weights = 0;
    for (const auto& [time, part] : parts) {
        sum += part.first * (areSpans ? part.second : 1);
        weights += areSpans ? part.second : 1;
    }
    return tidyNumber(series.isPerPeriod ? sum : sum / weights);
}

/// Whether the given months or quarters cover only part of the period.
bool isPartlyGiven(const SeriesEntries::Parts& parts) {
    double share = 0;
    for (const auto& [time, part] : parts) share += part.second;
    return share > 0 && share < 0.95;
}

}  // namespace

SeriesEntries::SeriesEntries(const Json& caseFile, const CaseSchema& schema)
    : periods_(static_cast<int>(std::clamp(numberAt(caseFile, "periods").value_or(0), 0.0, mostPeriods))),
      assumed_(assumedPlaces(caseFile, schema)) {}

SeriesEntries::Entries& SeriesEntries::entriesOf(const Json::json_pointer& owner, const std::string& who,
                                                 const Attribute& series) {
    return series_
        .try_emplace({owner.to_string(), &series}, Entries{who.empty() ? series.key : series.key + " of " + who})
        .first->second;
}

void SeriesEntries::add(const Json::json_pointer& owner, const std::string& who, const Attribute& series,
                        const CellReader::Periods& periods, double value) {
    const int first = *periods.span.begin();
    const int end = *periods.span.end();
    Entries& entries = entriesOf(owner, who, series);
    if (first > periods_ && periods.isByNumber)
        throw InputError(fmt::format("it is about period {}, but the case has {} periods", first, periods_));
    if (first > periods_ || end <= 1) {
        ++outside_;
        return;
    }
    if (first == end) throw InputError("no period of the plan starts in it: give one value for each period");
    if (series.isPerPeriod && series.limitSide == LimitSide::None)
        value = tidyNumber(value / (end - first));
    else if (series.isPerPeriod && end - first > 1)
        throw InputError(fmt::format("it spans {} periods, but {} is an amount for one", end - first, series.key));
    for (const int period : Span(std::max(first, 1), std::min(end, periods_ + 1))) {
        Parts& parts = entries.byPeriod[period];
        const bool isWhole = !periods.partAt || parts.contains(infinity);
        if ((isWhole && !parts.empty()) ||
            !parts.emplace(periods.partAt.value_or(infinity), std::pair(value, periods.partShare)).second)
            throw InputError(fmt::format("period {} of {} stands in an earlier row too", period, series.key));
    }
}

void SeriesEntries::append(const Json::json_pointer& owner, const std::string& who, const Attribute& series,
                           double value) {
    Entries& entries = entriesOf(owner, who, series);
    entries.isInOrderOfRows = true;
    const int next = entries.byPeriod.empty() ? 1 : entries.byPeriod.rbegin()->first + 1;
    add(owner, who, series, {{next, next + 1}, true}, value);
}

void SeriesEntries::enterInto(Json& caseFile, const std::string& origin, Notes& notes) const {
    if (outside_ > 0)
        notes.push_back(fmt::format("{}: {} value{} for times outside the plan {} left out.", origin, outside_,
                                    outside_ > 1 ? "s" : "", outside_ > 1 ? "were" : "was"));
    for (const auto& [place, entries] : series_) {
        const Attribute& attribute = *place.second;
        if (entries.byPeriod.empty()) continue;
        Json& series = caseFile[Json::json_pointer(place.first)][attribute.key];
        const Json old = series.is_null() && attribute.fallback ? jsonNumber(*attribute.fallback) : series;
        const bool wasAssumed = assumed_.contains(place.first + "/" + attribute.key);
        series = Json::array();
        for (const int period : Span(1, periods_ + 1)) {
            const Json& kept = !old.is_array() ? old : period <= count(old) ? old[period - 1] : Json();
            const auto given = entries.byPeriod.find(period);
            if (given == entries.byPeriod.end() && (kept.is_null() || entries.isInOrderOfRows))
                throw InputError(
                    fmt::format("{}: {} has no value for period {} of {}", origin, entries.name, period, periods_));
            if (given != entries.byPeriod.end())
                series.push_back(valueOfParts(given->second, attribute));
            else if (wasAssumed)
                series.push_back(series.empty() ? valueOfParts(entries.byPeriod.begin()->second, attribute)
                                                : Json(series.back()));
            else
                series.push_back(kept);
        }
        if (std::ranges::any_of(entries.byPeriod, [](const auto& period) { return period.second.size() > 1; }))
            notes.emplace_back(
                fmt::format("{}: {} is given more finely than by period, so each period has the {} of its rows.",
                            origin, entries.name, attribute.isPerPeriod ? "sum" : "mean"));
        for (const auto& [period, parts] : entries.byPeriod)
            if (isPartlyGiven(parts))
                notes.emplace_back(
                    fmt::format("{}: {} is given for only a part of period {}, which then stands for all of it.",
                                origin, entries.name, period),
                    Note::Kind::Warning);
        if (count(entries.byPeriod) < periods_)
            notes.emplace_back(fmt::format("{}: {} is given for {} of the {} periods; {}.", origin, entries.name,
                                           entries.byPeriod.size(), periods_,
                                           wasAssumed ? "each value holds until the next, and the first also before it"
                                                      : "the others keep their values"));
    }
}

}  // namespace crudeline
