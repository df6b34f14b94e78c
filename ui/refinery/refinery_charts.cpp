#include "refinery/refinery_charts.h"

#include <QDateTime>

#include "refinery/planning/tables.h"
#include "style/text.h"
#include "style/theme.h"

namespace crudeline::ui {
namespace {

using refinery::Blend;

enum ScheduleActivity {
    unloading,
    receiving,
    sending,
    feeding,
    waiting,
    settling,
    outage,
    forbidden,
    flowing,
    campaign
};

DateLabels datesOn(const refinery::Case& plant) {
    if (!plant.calendar) return {};
    const auto label = [calendar = *plant.calendar](double time) {
        const QDateTime date = QDateTime::fromSecsSinceEpoch(std::llround(calendar.dateAt(time).seconds), Qt::UTC);
        return QLocale().toString(date, date.time() == QTime(0, 0) ? "d MMM" : "d MMM HH:mm");
    };
    constexpr double day = 86400;
    if (plant.calendar->unitSeconds() > 7 * day) return {label};
    return {label, day / plant.calendar->unitSeconds(),
            plant.calendar->timeAt({day * std::floor(plant.calendar->dateAt(0).seconds / day)})};
}

/// A quarter of an hour, or else a round share of the horizon.
double stepOfDragging(const refinery::Case& plant) {
    constexpr double quarterHour = 900;
    const double unit = unitSize("time", plant.units.time).value_or(0);
    return unit > 0 && plant.horizon * unit > 100 * quarterHour
               ? quarterHour / unit
               : std::pow(10.0, std::floor(std::log10(plant.horizon / 200)));
}

QString timeSpan(const refinery::Case& plant, Range time) {
    if (plant.calendar)
        return QObject::tr("From %1 to %2")
            .arg(formatDate(plant.calendar->dateAt(time.low)), formatDate(plant.calendar->dateAt(time.high)));
    return QObject::tr("From %1 to %2").arg(formatNumber(time.low, 4), formatQuantity(time.high, plant.units.time, 4));
}

QString transferTip(const refinery::Case& plant, const refinery::Movement& movement) {
    const refinery::Transfer& t = movement.transfer;
    QStringList lines{qs(t.route()), timeSpan(plant, {t.start, t.end}),
                      QObject::tr("%1 at %2")
                          .arg(formatQuantity(t.volume, plant.units.volume),
                               formatQuantity(t.rate(), plant.units.label("volume/time"))),
                      qs(refinery::describeBlend(plant, movement.carried))};
    for (const int p : indices(plant.properties))
        lines << qs(plant.properties[p].id) + ": " +
                     formatQuantity(refinery::qualityOf(plant, movement.carried, p), plant.properties[p].unit, 4);
    return lines.join('\n');
}

void addBackdrop(Gantt& gantt, const refinery::Case& plant, const std::string& lane, Range time,
                 ScheduleActivity activity) {
    if (time.width() > 1e-6 * plant.horizon)
        gantt.bars.push_back(
            {lane,
             time,
             activity,
             {},
             qs(lane) + ": " + gantt.activities[activity].name.toLower() + "\n" + timeSpan(plant, time)});
}

/// "at least 100% O5, sulfur at most 0.5".
QString describeCampaign(const refinery::Case& plant, const refinery::Campaign& own) {
    QStringList parts;
    const auto add = [&](const std::string& name, Range limits, double factor, const QString& unit) {
        if (limits.low > 0)
            parts << QObject::tr("%1 at least %2").arg(qs(name), formatNumber(factor * limits.low, 4) + unit);
        if (limits.hasHigh())
            parts << QObject::tr("%1 at most %2").arg(qs(name), formatNumber(factor * limits.high, 4) + unit);
    };
    for (const int c : indices(plant.crudes)) add(plant.crudes[c].id, own.limits.shares[c], 100, "%");
    for (const int p : indices(plant.properties)) add(plant.properties[p].id, own.limits.qualities[p], 1, {});
    add("rate", own.limits.rate, 1, {});
    add("total", own.demand, 1, {});
    return parts.join('\n');
}

/// A CDU's limit through its campaigns, as a line that steps with them.
void addFeedLimit(Profile& profile, const refinery::Cdu& cdu, const QString& name,
                  const std::function<double(const refinery::FeedLimits&)>& limitIn) {
    Curve curve{name, colours::danger(), true};
    bool steps = false;
    // The times of a feed come in pairs, one pair for each slice.
    for (size_t i = 0; i + 1 < profile.times.size(); i += 2) {
        double limit = limitIn(cdu.limits);
        for (const refinery::Campaign& own : cdu.campaigns)
            if (overlap(own.time, {profile.times[i], profile.times[i + 1]}) > 0) limit = limitIn(own.limits);
        steps = steps || limit != limitIn(cdu.limits);
        curve.values.insert(curve.values.end(), 2, std::isfinite(limit) ? limit : notANumber);
    }
    steps ? profile.lines.push_back(std::move(curve)) : profile.addLimit(name, limitIn(cdu.limits));
}

Profile overHorizon(const refinery::Case& plant, const std::string& id, const std::string& title) {
    return {.title = qs(title),
            .axisLabel = qs(plant.units.heading("Time", "time")),
            .span = {0, plant.horizon},
            .itemId = id,
            .dates = datesOn(plant)};
}

std::vector<Range> faultsOf(const refinery::Replay& replay, const std::string& id,
                            std::initializer_list<std::string_view> rules) {
    std::vector<Range> times;
    for (const BrokenRule& broken : replay.verdict.broken)
        if (broken.id == id && contains(rules, broken.rule)) times.push_back(broken.when);
    return times;
}

/// A blend at each of a profile's times.
struct BlendHistory {
    std::vector<double> times;
    std::vector<Blend> blends;
};

BlendHistory stockHistory(const refinery::Case& plant, const refinery::Replay& replay, int tank) {
    BlendHistory history{{0}, {plant.tanks[tank].initial}};
    for (const refinery::Slice& slice : replay.slices) {
        history.times.push_back(slice.time.high);
        history.blends.push_back(slice.stock[tank]);
    }
    return history;
}

BlendHistory feedRateHistory(const refinery::Case& plant, const refinery::Replay& replay, int cdu) {
    BlendHistory history;
    for (const refinery::Slice& slice : replay.slices) {
        if (slice.time.width() <= 1e-6 * plant.horizon) continue;
        Blend rates = slice.feed[cdu];
        for (double& rate : rates) rate /= slice.time.width();
        history.times.insert(history.times.end(), {slice.time.low, slice.time.high});
        history.blends.insert(history.blends.end(), 2, rates);
    }
    return history;
}

Profile stackedByCrude(const refinery::Case& plant, Profile profile, const BlendHistory& history) {
    profile.times = history.times;
    for (const int c : indices(plant.crudes)) {
        Curve curve{qs(plant.crudes[c].id), colours::ofItem(c)};
        for (const Blend& blend : history.blends) curve.values.push_back(std::max(0.0, blend[c]));
        if (!curve.values.empty() && std::ranges::max(curve.values) > 0) profile.stack.push_back(std::move(curve));
    }
    return profile;
}

/// `valueOf` is the quality or the share of a blend that is not empty.
Profile blendProfile(const refinery::Case& plant, const std::string& id, const std::string& title,
                     const BlendHistory& history, const std::function<double(const Blend&)>& valueOf) {
    double largest = 0;
    for (const Blend& blend : history.blends) largest = std::max(largest, refinery::volumeOf(blend));
    Profile profile = overHorizon(plant, id, id + ": " + title);
    profile.fromZero = false;
    profile.times = history.times;
    profile.lines.push_back({{}, colours::accent()});
    for (const Blend& blend : history.blends)
        profile.lines[0].values.push_back(refinery::volumeOf(blend) > 1e-6 * largest ? valueOf(blend) : notANumber);
    return profile;
}

Profile qualityProfile(const refinery::Case& plant, const std::string& id, int p, const BlendHistory& history) {
    const refinery::Property& property = plant.properties[p];
    return blendProfile(plant, id, property.id + (property.unit.empty() ? "" : " (" + property.unit + ")"), history,
                        [&](const Blend& blend) { return refinery::qualityOf(plant, blend, p); });
}

void addFeedProfiles(std::vector<Profile>& profiles, const refinery::Case& plant, const refinery::Replay& replay,
                     int u) {
    using refinery::FeedLimits;
    const refinery::Cdu& cdu = plant.cdus[u];
    const BlendHistory history = feedRateHistory(plant, replay, u);
    const auto addLimited = [&](Profile profile, const std::function<Range(const FeedLimits&)>& rangeIn, bool always) {
        const auto limitsIt = [&](const refinery::Campaign& own) { return rangeIn(own.limits).limits(); };
        if (!always && !rangeIn(cdu.limits).limits() && std::ranges::none_of(cdu.campaigns, limitsIt)) return;
        addFeedLimit(profile, cdu, QObject::tr("Highest"),
                     [&](const FeedLimits& limits) { return rangeIn(limits).high; });
        addFeedLimit(profile, cdu, QObject::tr("Lowest"),
                     [&](const FeedLimits& limits) { return rangeIn(limits).low; });
        profiles.push_back(std::move(profile));
    };
    addLimited(
        stackedByCrude(plant, overHorizon(plant, cdu.id, plant.units.heading(cdu.id + ": feed", "volume/time")),
                       history),
        [](const FeedLimits& limits) { return limits.rate; }, true);
    profiles.back().faults = faultsOf(replay, cdu.id, {"cdu_rate", "cdu_unfed", "cdu_share"});
    for (const int p : indices(plant.properties))
        addLimited(
            qualityProfile(plant, cdu.id, p, history), [&](const FeedLimits& limits) { return limits.qualities[p]; },
            false);
    for (const int c : indices(plant.crudes))
        addLimited(
            blendProfile(plant, cdu.id, "share of " + plant.crudes[c].id + " (%)", history,
                         [&](const Blend& blend) { return 100 * blend[c] / refinery::volumeOf(blend); }),
            [&](const FeedLimits& limits) { return limits.shares[c].times(100); }, false);
}

Profile stockProfile(const refinery::Case& plant, const refinery::Replay& replay, const refinery::Stock& stock) {
    BlendHistory total = stockHistory(plant, replay, stock.tanks.front());
    for (const int t : std::span(stock.tanks).subspan(1)) {
        const BlendHistory own = stockHistory(plant, replay, t);
        for (const int i : indices(own.blends))
            for (const int c : indices(plant.crudes)) total.blends[i][c] += own.blends[i][c];
    }
    Profile profile =
        stackedByCrude(plant, overHorizon(plant, stock.id, plant.units.heading(stock.id, "volume")), total);
    profile.faults = faultsOf(replay, stock.id, {"stock_level", "stock_final_level"});
    profile.addLimit(QObject::tr("Highest"), stock.level.high);
    profile.addLimit(QObject::tr("Lowest"), stock.level.low);
    profile.addLimit(QObject::tr("Lowest at the end"), stock.finalLevel.low);
    return profile;
}

}  // namespace

Gantt scheduleGantt(const refinery::Case& plant, const refinery::Replay& replay) {
    Gantt gantt{qs(plant.units.heading("Time", "time")), {0, plant.horizon}};
    gantt.dates = datesOn(plant);
    gantt.step = stepOfDragging(plant);
    gantt.frozenUntil = plant.frozenUntil;
    for (const BrokenRule& broken : replay.verdict.broken)
        gantt.marks.push_back({broken.id, broken.when, qs(broken.message)});
    gantt.activities = {{QObject::tr("Unloading"), colours::ofItem(0)},
                        {QObject::tr("Receiving"), colours::ofItem(4)},
                        {QObject::tr("Sending"), colours::ofItem(1)},
                        {QObject::tr("Running"), colours::ofItem(2)},
                        {QObject::tr("Waiting"), QBrush(colours::faintInk(), Qt::BDiagPattern)},
                        {QObject::tr("Settling"), QBrush(colours::ofItem(4), Qt::Dense5Pattern)},
                        {QObject::tr("Outage"), QBrush(colours::danger(), Qt::DiagCrossPattern)},
                        {QObject::tr("Forbidden"), QBrush(colours::danger(), Qt::Dense6Pattern)},
                        {QObject::tr("Line in use"), colours::ofItem(3)},
                        {QObject::tr("Campaign"), QBrush(colours::ofItem(3), Qt::Dense6Pattern)}};
    for (const int v : indices(plant.vessels)) {
        const refinery::Vessel& vessel = plant.vessels[v];
        gantt.lanes.push_back(vessel.id);
        if (replay.stays[v] || plant.mayKeepCargo(vessel))
            addBackdrop(gantt, plant, vessel.id,
                        {vessel.arrival, replay.stays[v] ? replay.stays[v]->high : plant.horizon}, waiting);
    }
    const auto addUnits = [&](const auto& units) {
        for (const auto& unit : units) {
            gantt.lanes.push_back(unit.id);
            for (const Range& time : unit.outages) addBackdrop(gantt, plant, unit.id, time, outage);
        }
    };
    addUnits(plant.tanks);
    addUnits(plant.cdus);
    addUnits(plant.lines);
    for (const refinery::Cdu& cdu : plant.cdus)
        for (const refinery::Campaign& own : cdu.campaigns)
            gantt.bars.push_back({cdu.id,
                                  own.time,
                                  campaign,
                                  {},
                                  QObject::tr("%1: campaign\n%2\n%3")
                                      .arg(qs(cdu.id), timeSpan(plant, own.time), describeCampaign(plant, own))});
    for (const refinery::Pipe& pipe : plant.pipes)
        for (const Range& time : pipe.forbidden)
            gantt.bars.push_back({plant.sourceId(pipe),
                                  time,
                                  forbidden,
                                  {},
                                  QObject::tr("%1 → %2 is forbidden\n%3")
                                      .arg(qs(plant.sourceId(pipe)), qs(plant.targetId(pipe)), timeSpan(plant, time))});
    for (const refinery::Tank& tank : plant.tanks) addBackdrop(gantt, plant, tank.id, {0, tank.settledAt}, settling);
    for (const refinery::Movement& movement : replay.movements) {
        const refinery::Transfer& t = movement.transfer;
        const refinery::Pipe& pipe = plant.pipes[movement.pipe];
        const QString volume = " · " + formatNumber(t.volume, 3);
        const QString tip = transferTip(plant, movement);
        const bool isKept = std::ranges::any_of(plant.kept, [&](const refinery::KeptTransfer& kept) {
            return kept.pipe == movement.pipe && overlap(kept.time, t.time()) > 0.999 * t.time().width();
        });
        gantt.bars.push_back({t.from,
                              {t.start, t.end},
                              pipe.drainsTank() ? sending : unloading,
                              qs("→ " + t.to) + volume,
                              tip,
                              t.to,
                              movement.position,
                              {true, true},
                              isKept});
        gantt.bars.push_back({t.to,
                              {t.start, t.end},
                              pipe.fillsTank() ? receiving : feeding,
                              qs("← " + t.from) + volume,
                              tip,
                              t.from,
                              movement.position,
                              {true, true},
                              isKept});
        if (pipe.line)
            gantt.bars.push_back({t.line,
                                  t.time(),
                                  flowing,
                                  qs(t.from + " → " + t.to) + volume,
                                  tip,
                                  t.to,
                                  movement.position,
                                  {true, true},
                                  isKept});
        if (pipe.fillsTank())
            addBackdrop(gantt, plant, t.to, {t.end, t.end + plant.tanks[pipe.to].settlingTime}, settling);
    }
    return gantt;
}

std::vector<Profile> inventoryProfiles(const refinery::Case& plant, const refinery::Replay& replay) {
    std::vector<Profile> profiles;
    for (const int t : indices(plant.tanks)) {
        const refinery::Tank& tank = plant.tanks[t];
        profiles.push_back(stackedByCrude(plant, overHorizon(plant, tank.id, plant.units.heading(tank.id, "volume")),
                                          stockHistory(plant, replay, t)));
        profiles.back().faults = faultsOf(replay, tank.id, {"tank_level", "final_level", "tank_crudes"});
        profiles.back().addLimit(QObject::tr("Limits"), tank.capacity);
        if (tank.minLevel > 0) profiles.back().addLimit({}, tank.minLevel);
    }
    for (const refinery::Stock& stock : plant.stocks) profiles.push_back(stockProfile(plant, replay, stock));
    return profiles;
}

std::vector<Profile> qualityProfiles(const refinery::Case& plant, const refinery::Replay& replay) {
    std::vector<Profile> profiles;
    for (const int u : indices(plant.cdus)) addFeedProfiles(profiles, plant, replay, u);
    for (const int t : indices(plant.tanks))
        for (const int p : indices(plant.properties)) {
            const Range limits = plant.tanks[t].limits[p];
            if (!limits.limits()) continue;
            profiles.push_back(qualityProfile(plant, plant.tanks[t].id, p, stockHistory(plant, replay, t)));
            profiles.back().addLimit(QObject::tr("Highest"), limits.high);
            profiles.back().addLimit(QObject::tr("Lowest"), limits.low);
        }
    return profiles;
}

}  // namespace crudeline::ui
