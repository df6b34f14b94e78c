#include "refinery/refinery_gantt.h"

#include "refinery/date_labels.h"
#include "refinery/planning/tables.h"
#include "style/text.h"
#include "style/theme.h"

namespace crudeline::ui {
namespace {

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
    campaign,
    pipeOutage,
    pastDeadline,
    berthOutage,
    turnaround
};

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

/// "Campaign 2 · O1, O4", with the crudes where it bars the others.
QString campaignTitle(const refinery::Case& plant, const refinery::Cdu& cdu, int number) {
    QStringList allowed;
    for (const int c : indices(plant.crudes))
        if (cdu.campaigns[number].limits.shares[c].high > 0) allowed << qs(plant.crudes[c].id);
    return QObject::tr("Campaign %1").arg(number + 1) +
           (allowed.size() < count(plant.crudes) ? " · " + allowed.join(", ") : QString());
}

void addVesselLanes(Gantt& gantt, const refinery::Case& plant, const refinery::Replay& replay) {
    for (const int v : indices(plant.vessels)) {
        const refinery::Vessel& vessel = plant.vessels[v];
        gantt.lanes.push_back(vessel.id);
        if (replay.stays[v] || plant.mayKeepCargo(vessel))
            addBackdrop(gantt, plant, vessel.id,
                        {vessel.arrival, replay.stays[v] ? replay.stays[v]->high : plant.horizon}, waiting);
        if (vessel.deadline < plant.horizon)
            addBackdrop(gantt, plant, vessel.id, {vessel.deadline, plant.horizon}, pastDeadline);
        if (!vessel.berth) continue;
        const refinery::Berth& berth = plant.berths[*vessel.berth];
        const double leaves = replay.stays[v] ? replay.stays[v]->high : plant.horizon;
        addBackdrop(gantt, plant, vessel.id, {leaves, std::min(leaves + berth.turnaround, plant.horizon)}, turnaround);
        for (const Range& time : berth.outages)
            if (overlap(time, {vessel.arrival, leaves}) > 0) addBackdrop(gantt, plant, vessel.id, time, berthOutage);
    }
}

void addCampaigns(Gantt& gantt, const refinery::Case& plant) {
    for (const refinery::Cdu& cdu : plant.cdus)
        for (const int c : indices(cdu.campaigns)) {
            const refinery::Campaign& own = cdu.campaigns[c];
            gantt.bars.push_back({cdu.id, own.time, campaign, campaignTitle(plant, cdu, c),
                                  QObject::tr("%1: campaign\n%2\n%3")
                                      .arg(qs(cdu.id), timeSpan(plant, own.time), describeCampaign(plant, own))});
        }
}

/// A pipe has no lane, so the times at which it is closed stand in that of its source.
void addClosedPipes(Gantt& gantt, const refinery::Case& plant) {
    for (const refinery::Pipe& pipe : plant.pipes) {
        const auto add = [&](const refinery::Outages& times, ScheduleActivity activity, const QString& tip) {
            for (const Range& time : times)
                gantt.bars.push_back(
                    {plant.sourceId(pipe),
                     time,
                     activity,
                     {},
                     tip.arg(qs(plant.sourceId(pipe)), qs(plant.targetId(pipe)), timeSpan(plant, time))});
        };
        add(pipe.forbidden, forbidden, QObject::tr("%1 → %2 is forbidden\n%3"));
        if (!pipe.line) add(pipe.outages, pipeOutage, QObject::tr("%1 → %2 is out of service\n%3"));
    }
}

/// A bar in the lane of its source, of its target and of its line.
void addMovement(Gantt& gantt, const refinery::Case& plant, const refinery::Movement& movement) {
    const refinery::Transfer& t = movement.transfer;
    const refinery::Pipe& pipe = plant.pipes[movement.pipe];
    const QString tip = transferTip(plant, movement);
    const bool isKept = std::ranges::any_of(plant.kept, [&](const refinery::KeptTransfer& kept) {
        return kept.pipe == movement.pipe && overlap(kept.time, t.time()) > 0.999 * t.time().width();
    });
    const auto add = [&](const std::string& lane, ScheduleActivity activity, const std::string& text,
                         const std::string& other) {
        gantt.bars.push_back({lane,
                              t.time(),
                              activity,
                              qs(text) + " · " + formatNumber(t.volume, 3),
                              tip,
                              other,
                              movement.position,
                              {true, true},
                              isKept});
    };
    add(t.from, pipe.drainsTank() ? sending : unloading, "→ " + t.to, t.to);
    add(t.to, pipe.fillsTank() ? receiving : feeding, "← " + t.from, t.from);
    if (pipe.line) {
        const bool blendsOrFeeds = plant.lines[*pipe.line].maxSources > 1 || !pipe.fillsTank();
        add(t.line, flowing, t.from + " → " + t.to, blendsOrFeeds ? t.from : t.to);
    }
    if (pipe.fillsTank()) addBackdrop(gantt, plant, t.to, {t.end, t.end + plant.tanks[pipe.to].settlingTime}, settling);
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
                        {QObject::tr("Campaign"), colours::faintInk()},
                        {QObject::tr("Pipe outage"), QBrush(colours::danger(), Qt::FDiagPattern)},
                        {QObject::tr("Past deadline"), QBrush(colours::danger(), Qt::Dense7Pattern)},
                        {QObject::tr("Berth outage"), QBrush(colours::danger(), Qt::CrossPattern)},
                        {QObject::tr("Turnaround"), QBrush(colours::faintInk(), Qt::Dense5Pattern)}};
    addVesselLanes(gantt, plant, replay);
    const auto addUnits = [&](const auto& units) {
        for (const auto& unit : units) {
            gantt.lanes.push_back(unit.id);
            for (const Range& time : unit.outages) addBackdrop(gantt, plant, unit.id, time, outage);
        }
    };
    addUnits(plant.tanks);
    addUnits(plant.cdus);
    addUnits(plant.lines);
    addCampaigns(gantt, plant);
    addClosedPipes(gantt, plant);
    for (const refinery::Tank& tank : plant.tanks) addBackdrop(gantt, plant, tank.id, {0, tank.settledAt}, settling);
    for (const refinery::Movement& movement : replay.movements) addMovement(gantt, plant, movement);
    return gantt;
}

}  // namespace crudeline::ui
