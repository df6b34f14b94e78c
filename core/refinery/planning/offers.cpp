#include "refinery/planning/offers.h"

#include <fmt/format.h>

#include <numeric>

#include "refinery/planning/runs.h"
#include "refinery/schema.h"
#include "schema/case_editing.h"

namespace crudeline::refinery {
namespace {

/// A saved result may name a vessel that the case lacks.
const Vessel& vesselOf(const Case& plant, const PricedOffer& offer) {
    static const Vessel unknown;
    const int v = indexOfId(plant.vessels, offer.id);
    return v < 0 ? unknown : plant.vessels[v];
}

/// The arrivals for which a schedule was found, with neighbours joined into spans.
std::string possibleDates(const Case& plant, const PricedOffer& offer) {
    if (offer.dates.empty() && !std::isnan(offer.value.bestArrival)) return "not yet tried";
    std::vector<Range> spans;
    bool goesOn = false;
    for (const PricedDate& date : offer.dates)
        if (const bool joins = std::exchange(goesOn, !std::isnan(date.breakEven)); goesOn)
            (joins ? spans.back() : spans.emplace_back(Range{date.arrival, 0})).high = date.arrival;
    std::vector<std::string> parts;
    for (const Range& span : spans)
        parts.push_back(plant.when(span.low) + (span.width() > 0 ? " to " + plant.when(span.high) : ""));
    return fmt::format("{}", fmt::join(parts, "; "));
}

std::string adviceOn(const Vessel& vessel, const PricedOffer& offer) {
    if (std::isnan(offer.value.breakEven))
        return offer.value.isTaken ? "Take it: no schedule was found without it" : "No schedule was found with it";
    const double lead = offer.value.breakEven - vessel.premium;
    if (std::abs(lead) < offer.value.uncertainty) return "Too close to call";
    return offer.value.isTaken ? "Take it" : "Leave it";
}

/// Enough for a cent on a barrel.
int decimalsOfAPremium(const Case& plant) {
    return decimalsFor(possibleFactor("$/bbl", "money/volume", plant.units).value_or(1), 3);
}

}  // namespace

Json withOffersToPrice(Json caseFile) {
    if (!readCase(caseFile).hasOffers())
        throw InputError("the case has no offer within the horizon: an offer is a vessel that is marked as optional");
    for (const char* key : {"method", "events", "event_average"})
        caseFile["solver"] = withMember(member(caseFile, "solver"), key, nullptr);
    caseFile["solver"]["price_offers"] = true;
    caseFile["solver"]["stay_close"] = 0;
    return caseFile;
}

void acceptOffer(Json& caseFile, const std::string& id, std::optional<double> arrival) {
    const ItemRef own = findItem(caseFile, schema(), id);
    const std::string tender = textAt(itemAt(caseFile, own), "one_of");
    for (const char* key : {"optional", "one_of"}) setAttribute(caseFile, schema(), own, key, nullptr);
    if (arrival) {
        setAttribute(caseFile, schema(), own, "latest_arrival", nullptr);
        setAttribute(caseFile, schema(), own, "arrival", tidyNumber(*arrival));
    }
    std::vector<ItemRef> rivals;
    for (const int v : upTo(tender.empty() ? 0 : count(caseFile["vessels"])))
        if (textAt(caseFile["vessels"][v], "one_of") == tender) rivals.push_back({"vessels", v});
    removeItems(caseFile, schema(), rivals);
}

Json withChoicesMade(Json caseFile, const Case& plant, const Replay& replay) {
    std::vector<ItemRef> declined;
    for (const int v : indices(plant.vessels))
        if (plant.vessels[v].isOffer() && !replay.stays[v]) declined.push_back({"vessels", plant.vessels[v].entry});
    removeItems(caseFile, schema(), declined);
    for (const int v : indices(plant.vessels))
        if (const auto& stay = replay.stays[v]; stay && (plant.vessels[v].isOffer() || plant.vessels[v].isNominated()))
            acceptOffer(caseFile, plant.vessels[v].id, plant.vessels[v].arrivalFor(stay->low));
    return caseFile;
}

std::vector<std::string> describeChoices(const Case& plant, const Replay& replay) {
    std::vector<std::string> sentences;
    std::vector<std::string> leftOut;
    for (const int v : indices(plant.vessels)) {
        const Vessel& vessel = plant.vessels[v];
        const std::optional<Range>& stay = replay.stays[v];
        if (vessel.isOffer() && !stay) leftOut.push_back(vessel.id);
        if (stay && (vessel.isOffer() || vessel.isNominated()))
            sentences.push_back(fmt::format("{} is {}to arrive on {}.", vessel.id,
                                            vessel.isOffer() ? "taken, " : "nominated ",
                                            plant.when(vessel.arrivalFor(stay->low))));
    }
    if (!leftOut.empty()) sentences.push_back(fmt::format("Offers that are not taken: {}.", fmt::join(leftOut, ", ")));
    return sentences;
}

std::string describeDisplacement(const Case& plant, const Vessel& offer, const Replay& with, const Replay& without) {
    const double noticeable = 0.1 * offer.cargo();
    const auto amount = [&](double volume) { return readable(std::abs(volume), plant.units.volume, 2); };
    std::vector<std::string> parts;
    for (const int v : indices(plant.vessels)) {
        const Vessel& other = plant.vessels[v];
        const double more = volumeOf(carriedBy(plant, with, other)) - volumeOf(carriedBy(plant, without, other));
        if (&other == &offer || std::abs(more) < noticeable) continue;
        parts.push_back(other.isOffer() ? other.id + (more > 0 ? " is taken too" : " is not taken")
                                        : fmt::format("{} {} {} {}", other.id, other.lifting ? "loads" : "unloads",
                                                      amount(more), more > 0 ? "more" : "less"));
    }
    std::vector<int> cdus(plant.cdus.size());
    std::iota(cdus.begin(), cdus.end(), 0);
    Blend more = plant.byGrade(runWithin(plant, with, cdus, {0, plant.horizon}));
    const Blend before = plant.byGrade(runWithin(plant, without, cdus, {0, plant.horizon}));
    for (const int c : indices(more)) more[c] -= before[c];
    std::vector<std::string> crudes;
    for (const bool isMore : {true, false})
        for (const int c : indices(more))
            if ((isMore ? more[c] : -more[c]) >= noticeable)
                crudes.push_back(
                    fmt::format("{} {} {}", amount(more[c]), isMore ? "more" : "less", plant.crudes[c].id));
    if (!crudes.empty()) parts.push_back(fmt::format("the CDUs run {}", fmt::join(crudes, " and ")));
    double stock = 0;
    for (const int t : indices(plant.tanks))
        stock += volumeOf(with.slices.back().stock[t]) - volumeOf(without.slices.back().stock[t]);
    if (std::abs(stock) >= noticeable)
        parts.push_back(fmt::format("the closing stock is {} {}", amount(stock), stock > 0 ? "higher" : "lower"));
    return fmt::format("{}", fmt::join(parts, "; "));
}

std::string describeBindingLimits(const Case& plant, const Vessel& offer, const Replay& with) {
    constexpr double nearness = 0.01;
    const int crude = std::ranges::max(offer.parcels, {}, &Parcel::volume).crude;
    std::vector<std::string> parts;
    for (const int u : indices(plant.cdus)) {
        const Cdu& cdu = plant.cdus[u];
        const auto shareOfTime = [&](const auto& isAtLimit) {
            double time = 0;
            for (const Run& run : with.runs[u])
                if (isAtLimit(run, cdu.limitsAfter((run.time.low + run.time.high) / 2)))
                    time += overlap(run.time, {offer.arrival, plant.horizon});
            return time / (plant.horizon - offer.arrival);
        };
        std::vector<std::string> reached;
        if (shareOfTime([&](const Run& run, const FeedLimits& limits) {
                return run.rate() >= (1 - nearness) * limits.rate.high;
            }) > 0.8)
            reached.emplace_back("its highest rate");
        for (const int p : indices(plant.properties)) {
            const double own = plant.crudes[crude].properties[p];
            const double near = nearness * plant.propertyScale(p);
            if (shareOfTime([&](const Run& run, const FeedLimits& limits) {
                    const double value = qualityOf(plant, run.first, p);
                    const Range allowed = limits.qualities[p];
                    return (own > allowed.high && value > allowed.high - near) ||
                           (own < allowed.low && value < allowed.low + near) ||
                           (own > value && value * run.rate() > (1 - nearness) * cdu.flowLimits[p].high);
                }) > 0.5)
                reached.push_back("its limit on " + plant.properties[p].id);
        }
        if (shareOfTime([&](const Run& run, const FeedLimits& limits) {
                return plant.byGrade(run.first)[crude] / run.rate() > limits.shares[crude].high - nearness;
            }) > 0.5)
            reached.push_back("its highest share of " + plant.crudes[crude].id);
        if (!reached.empty()) parts.push_back(fmt::format("{} is at {}", cdu.id, fmt::join(reached, " and ")));
    }
    for (const int e : indices(plant.slate))
        if (plant.slate[e].grade == crude && with.slateVolumes[e] >= (1 - nearness) * plant.slate[e].volume.high)
            parts.push_back("the slate of " + plant.crudes[crude].id + " is used up");
    return parts.empty() ? "" : fmt::format("More of it is hard to run: {}.", fmt::join(parts, "; "));
}

std::string describeClosingStock(const Case& plant) {
    if (plant.hasStockValues())
        return "Crude that is left at the end is valued at its stock value, on top of the price on which the margins "
               "rest.";
    return "Crude that is left at the end is valued at the price on which the margins rest: it earns no margin, and "
           "its premium is not recovered. Give the crudes a stock value to count what they will earn later.";
}

Table offerTable(const Case& plant, const std::vector<PricedOffer>& offers) {
    const auto price = [&](const char* key, const std::string& title) {
        const std::string unit = plant.units.tradeLabel("money/volume");
        return Column{key, unit.empty() ? title : title + " (" + unit + ")"};
    };
    Table table{"offers",
                "Offers",
                {{"vessel", "Offer"},
                 {"taken", "In the best schedule"},
                 price("break_even_premium", "Break-even"),
                 price("uncertainty", "±"),
                 {"best_arrival", plant.units.heading("Best arrival", "time")},
                 price("premium", "Premium"),
                 {"advice", "Advice"},
                 {"possible_arrivals", "Possible arrivals"},
                 {"displaces", "With it"},
                 {"limit", "What limits a larger cargo"}}};
    for (const PricedOffer& offer : offers)
        table.rows.push_back({offer.id, offer.value.isTaken ? "true" : "false", offer.value.breakEven,
                              offer.value.uncertainty, offer.value.bestArrival, vesselOf(plant, offer).premium,
                              adviceOn(vesselOf(plant, offer), offer), possibleDates(plant, offer), offer.displaces,
                              offer.limit});
    addDates(table, {"best_arrival"}, plant.calendar);
    return table;
}

Table offerDateTable(const Case& plant, const std::vector<PricedOffer>& offers) {
    const std::string unit = plant.units.tradeLabel("money/volume");
    Table table{"offer_dates",
                "Offers by date",
                {{"vessel", "Offer"},
                 {"arrival", plant.units.heading("If it arrives", "time")},
                 {"break_even_premium", unit.empty() ? "Worth at least" : "Worth at least (" + unit + ")"},
                 {"note", "Note"}}};
    // Finer differences between dates are the noise of the search.
    const int decimals = decimalsOfAPremium(plant) + 1;
    for (const PricedOffer& offer : offers)
        for (const PricedDate& date : offer.dates)
            table.rows.push_back({offer.id, date.arrival,
                                  std::isfinite(date.breakEven) ? roundedTo(decimals, date.breakEven) : notANumber,
                                  std::isnan(date.breakEven) ? "no schedule was found" : ""});
    addDates(table, {"arrival"}, plant.calendar);
    return table;
}

std::vector<std::string> describeOffer(const Case& plant, const PricedOffer& offer) {
    const Vessel& vessel = vesselOf(plant, offer);
    const OfferValue& value = offer.value;
    const int decimals = decimalsOfAPremium(plant);
    std::vector<std::string> sentences{fmt::format("{}: {}.", offer.id, adviceOn(vessel, offer))};
    if (!std::isnan(value.breakEven))
        sentences.push_back(fmt::format("It breaks even at a premium of {:.{}f} ± {:.{}f}{}{}, and {} is asked.",
                                        value.breakEven, decimals, value.uncertainty, decimals,
                                        plant.units.tradeLabel("money/volume").empty() ? "" : " ",
                                        plant.units.tradeLabel("money/volume"), readable(vessel.premium)));
    if (vessel.isNominated() && !std::isnan(value.bestArrival))
        sentences.push_back(fmt::format("Its best arrival is {}. {}", plant.when(value.bestArrival),
                                        offer.dates.empty()
                                            ? "The other days are not yet tried."
                                            : "Schedules were found for " + possibleDates(plant, offer) + "."));
    if (!offer.displaces.empty()) sentences.push_back(fmt::format("With it, {}.", offer.displaces));
    if (!offer.limit.empty()) sentences.push_back(offer.limit);
    return sentences;
}

}  // namespace crudeline::refinery
