#include "field/field_charts.h"

#include <QDate>

#include "style/text.h"
#include "style/theme.h"

namespace crudeline::ui {
namespace {

using Kind = field::Investment::Kind;

enum PlanActivity { building, inService, moving, drilling, producing, shutIn, lockedOut };

/// Period t is drawn from t − ½ to t + ½, so that its number stands under its middle.
constexpr double firstEdge = 0.5;

Range periodsSpan(const field::Case& realisation) {
    return {firstEdge, realisation.periods + firstEdge};
}

/// The day on which each period starts, to the precision that its length needs.
DateLabels datesOn(const field::Case& realisation) {
    if (!realisation.calendar) return {};
    return {[calendar = *realisation.calendar, length = realisation.periodLength](double tick) {
        // A tick stands in the middle of its period. So it gets the period's name, or else the date of that middle.
        const auto dayAt = [&](double at) {
            return QDate::fromString(formatDate(calendar.dateAt((at - 0.5) * length)).left(10), Qt::ISODate);
        };
        const QDate first = dayAt(std::round(tick) - 0.5);
        const QDate next = dayAt(std::round(tick) + 0.5);
        const auto lasts = [&](int months) {
            return first.day() == 1 && (first.month() - 1) % months == 0 && first.addMonths(months) == next;
        };
        if (lasts(12)) return QString::number(first.year());
        if (lasts(3)) return QString("Q%1 %2").arg(1 + first.month() / 3).arg(first.year());
        return (lasts(1) ? first : dayAt(tick))
            .toString(lasts(1) || first.daysTo(next) > 360 ? "yyyy-MM" : "yyyy-MM-dd");
    }};
}

Profile byPeriod(const field::Case& realisation, const std::string& title, const std::string& unit,
                 const std::string& id = {}) {
    Profile profile{.title = qs(realisation.units.heading(title, unit)),
                    .axisLabel = QObject::tr("Period"),
                    .span = periodsSpan(realisation),
                    .wholeNumbers = true,
                    .itemId = id,
                    .dates = datesOn(realisation)};
    for (const int t : upTo(realisation.periods))
        profile.times.insert(profile.times.end(), {t + firstEdge, t + 1 + firstEdge});
    return profile;
}

/// Level within each period.
Curve steps(const field::Case& realisation, const QString& name, const QColor& colour,
            const std::function<double(int)>& valueIn) {
    Curve curve{name, colour};
    for (const int t : upTo(realisation.periods)) curve.values.insert(curve.values.end(), 2, valueIn(t));
    return curve;
}

/// From its value at each period's start to that at its end.
Curve slope(const field::Case& realisation, const QString& name, const QColor& colour,
            const std::function<double(int)>& valueAt) {
    Curve curve{name, colour};
    for (const int t : upTo(realisation.periods)) curve.values.insert(curve.values.end(), {valueAt(t), valueAt(t + 1)});
    return curve;
}

void addUnlessZero(std::vector<Curve>& curves, Curve curve) {
    if (std::ranges::any_of(curve.values, [](double value) { return std::abs(value) > 0; }))
        curves.push_back(std::move(curve));
}

void addInvestmentBars(Gantt& gantt, const field::Case& realisation, const field::ScenarioReplay& played) {
    for (const field::Investment& item : played.investments) {
        const std::string& platform = realisation.platforms[item.platform].id;
        const Range time{firstEdge + item.time.low / realisation.periodLength,
                         firstEdge + item.time.high / realisation.periodLength};
        const QString cost = QObject::tr("\nPeriod %1, cost %2")
                                 .arg(item.period + 1)
                                 .arg(formatQuantity(item.cost, realisation.units.money));
        if (item.kind == Kind::Platform) {
            if (time.width() > 0)
                gantt.bars.push_back({platform, time, building, QObject::tr("Ordered"),
                                      QObject::tr("%1 is ordered").arg(qs(platform)) + cost});
        } else if (item.kind == Kind::Move) {
            const std::string& rig = realisation.rigs[item.rig].id;
            gantt.bars.push_back({rig, time, moving, qs("→ " + platform),
                                  QObject::tr("%1 moves to %2").arg(qs(rig), qs(platform)) + cost, platform});
        } else if (item.kind == Kind::Well) {
            const std::string& rig = realisation.rigs[item.rig].id;
            const std::string& well = realisation.wells[item.well].id;
            // A well that takes no time still needs a bar that can be read.
            const Range shown = time.width() > 0 ? time : Range{time.low, time.low + 0.4};
            gantt.bars.push_back({rig, shown, drilling, qs(well),
                                  QObject::tr("%1 drills %2 from %3").arg(qs(rig), qs(well), qs(platform)) + cost,
                                  well});
        }
    }
}

void addWellBars(Gantt& gantt, const field::Case& realisation, const field::ScenarioReplay& played, int w) {
    const std::string& id = realisation.wells[w].id;
    const std::string& platform = realisation.platforms[realisation.pipes[played.wells[w].outlet].to].id;
    gantt.lanes.push_back(id);
    for (const int t : Span(played.wells[w].from, std::min(realisation.periods, played.wells[w].until))) {
        const double rate = played.wellFlow[t][w].oil;
        const QString tip = QObject::tr("%1 in period %2, to %3\n%4")
                                .arg(qs(id), QString::number(t + 1), qs(platform),
                                     formatQuantity(rate, realisation.units.label("volume/time")));
        gantt.bars.push_back(
            {id, {t + firstEdge, t + 1 + firstEdge}, rate > 0 ? producing : shutIn, formatNumber(rate, 3), tip});
    }
}

}  // namespace

Gantt planGantt(const field::Case& realisation, const field::ScenarioReplay& played,
                const std::vector<field::InvestmentRow>& rows) {
    Gantt gantt{QObject::tr("Period"), periodsSpan(realisation), true};
    gantt.dates = datesOn(realisation);
    gantt.step = 1;
    gantt.frozenUntil = firstEdge + realisation.frozenPeriods;
    for (const BrokenRule& broken : played.broken) {
        const Range periods = broken.when.limits() ? broken.when : Range{0, 1};
        gantt.marks.push_back({broken.id, {periods.low + firstEdge, periods.high + firstEdge}, qs(broken.message)});
    }
    gantt.activities = {{QObject::tr("Being built"), colours::ofItem(4)},
                        {QObject::tr("In service"), colours::ofItem(2)},
                        {QObject::tr("Rig move"), colours::ofItem(3)},
                        {QObject::tr("Drilling"), colours::ofItem(0)},
                        {qs(realisation.units.heading("Oil rate", "volume/time")), colours::ofItem(1)},
                        {QObject::tr("Shut in"), QBrush(colours::faintInk(), Qt::BDiagPattern)},
                        {QObject::tr("Forbidden"), QBrush(colours::danger(), Qt::Dense6Pattern)}};
    for (const bool production : {true, false})
        for (const int n : indices(realisation.platforms)) {
            const field::Service& service = played.platforms[n];
            if (realisation.platforms[n].isProduction != production || service.from == unlimited) continue;
            const std::string& id = realisation.platforms[n].id;
            const std::string host =
                service.outlet < 0 ? "" : realisation.platforms[realisation.pipes[service.outlet].to].id;
            const QString text = QObject::tr("Capacity %1")
                                     .arg(formatQuantity(service.capacity, realisation.units.label("volume/time"), 4)) +
                                 qs(host.empty() ? "" : " · to " + host);
            gantt.lanes.push_back(id);
            gantt.bars.push_back({id,
                                  {service.from + firstEdge, std::min(service.until, realisation.periods) + firstEdge},
                                  inService,
                                  text,
                                  qs(id) + "\n" + text,
                                  host});
        }
    for (const field::Rig& rig : realisation.rigs) gantt.lanes.push_back(rig.id);
    addInvestmentBars(gantt, realisation, played);
    for (const int t : upTo(realisation.periods))
        for (const int w : indices(realisation.wells))
            if (played.wells[w].from == t && played.wells[w].outlet >= 0) addWellBars(gantt, realisation, played, w);
    for (GanttBar& bar : gantt.bars) {
        const std::string& id = bar.activity == drilling ? bar.otherId : bar.lane;
        const auto row = std::ranges::find(rows, id, &field::InvestmentRow::item);
        if (row == rows.end()) continue;
        const int w = indexOfId(realisation.wells, id);
        bar.row = static_cast<int>(row - rows.begin());
        bar.stretches = {false, bar.activity == inService};
        bar.isKept =
            (w < 0 ? realisation.platforms[indexOfId(realisation.platforms, id)].lock : realisation.wells[w].lock)
                .isKept;
    }
    const auto addForbidden = [&](const auto& items) {
        for (const auto& item : items) {
            if (item.lock.isKept || item.lock.allowed.first <= realisation.frozenPeriods) continue;
            if (!contains(gantt.lanes, item.id)) gantt.lanes.push_back(item.id);
            gantt.bars.push_back({item.id,
                                  {firstEdge, std::min(item.lock.allowed.first, realisation.periods) + firstEdge},
                                  lockedOut,
                                  {},
                                  QObject::tr("%1 is forbidden").arg(qs(item.id))});
        }
    };
    addForbidden(realisation.platforms);
    addForbidden(realisation.wells);
    return gantt;
}

std::vector<Profile> productionProfiles(const field::Case& realisation, const field::ScenarioReplay& played) {
    const auto wellCurve = [&](int w) {
        return steps(realisation, qs(realisation.wells[w].id), colours::ofItem(w),
                     [&](int t) { return played.wellFlow[t][w].oil; });
    };
    const auto capacityOf = [&](const std::function<bool(int)>& counts) {
        Curve curve = steps(realisation, QObject::tr("Capacity"), colours::danger(), [&](int t) {
            double capacity = 0;
            for (const int n : indices(realisation.platforms))
                capacity += counts(n) && played.platforms[n].runsIn(t) ? played.platforms[n].capacity : 0;
            return capacity;
        });
        curve.isLimit = true;
        return curve;
    };
    std::vector<Profile> profiles{byPeriod(realisation, "Oil by reservoir", "volume/time"),
                                  byPeriod(realisation, "Oil by well", "volume/time")};
    for (const int r : indices(realisation.reservoirs))
        addUnlessZero(profiles[0].stack,
                      steps(realisation, qs(realisation.reservoirs[r].id), colours::ofItem(r), [&](int t) {
                          double oil = 0;
                          for (const int w : realisation.reservoirs[r].wells) oil += played.wellFlow[t][w].oil;
                          return oil;
                      }));
    for (const int w : indices(realisation.wells)) addUnlessZero(profiles[1].stack, wellCurve(w));
    for (Profile& profile : profiles)
        profile.lines.push_back(capacityOf([&](int n) { return realisation.platforms[n].isProduction; }));
    for (int n = count(realisation.platforms) - 1; n >= 0; --n) {
        const field::Platform& platform = realisation.platforms[n];
        if (played.platforms[n].from == unlimited) continue;
        Profile oil = byPeriod(realisation, platform.id + ": oil", "volume/time", platform.id);
        for (const int w : indices(realisation.wells))
            if (contains(platform.inlets, played.wells[w].outlet)) addUnlessZero(oil.stack, wellCurve(w));
        for (const int m : indices(realisation.platforms))
            if (contains(platform.inlets, played.platforms[m].outlet))
                addUnlessZero(oil.stack, steps(realisation, qs(realisation.platforms[m].id), colours::ofItem(m),
                                               [&](int t) { return played.platformFlow[t][m].oil; }));
        oil.lines.push_back(capacityOf([&](int other) { return other == n; }));
        profiles.push_back(std::move(oil));
        Profile gas = byPeriod(realisation, platform.id + ": gas", "gas/time", platform.id);
        addUnlessZero(gas.stack, steps(realisation, QObject::tr("Gas"), colours::ofItem(4),
                                       [&](int t) { return played.platformFlow[t][n].gas; }));
        gas.addLimit(QObject::tr("Highest"), platform.maxGasRate);
        if (!gas.stack.empty() && (platform.isProduction || !gas.lines.empty())) profiles.push_back(std::move(gas));
    }
    return profiles;
}

std::vector<Profile> reservoirProfiles(const field::Case& realisation, const field::ScenarioReplay& played) {
    std::vector<Profile> profiles{
        byPeriod(realisation, "Produced", "volume"), byPeriod(realisation, "Remaining", "volume"),
        byPeriod(realisation, "Pressure", "pressure"), byPeriod(realisation, "Gas-oil ratio", "gas/volume")};
    for (const int r : indices(realisation.reservoirs)) {
        const field::Reservoir& reservoir = realisation.reservoirs[r];
        const auto add = [&](Profile& profile, const std::function<double(double)>& of) {
            profile.lines.push_back(slope(realisation, qs(reservoir.id), colours::ofItem(r),
                                          [&](int t) { return of(played.produced[t][r]); }));
        };
        add(profiles[0], [](double produced) { return produced; });
        if (std::isfinite(reservoir.recoverable()))
            add(profiles[1], [&](double produced) { return reservoir.recoverable() - produced; });
        if (reservoir.curve.empty()) continue;
        add(profiles[2], [&](double produced) { return reservoir.stateAt(produced).pressure; });
        add(profiles[3], [&](double produced) { return reservoir.stateAt(produced).gor; });
    }
    std::erase_if(profiles, [](const Profile& profile) { return profile.lines.empty(); });
    return profiles;
}

std::vector<Profile> cashProfiles(const field::Case& realisation, const field::ScenarioReplay& played) {
    using field::CashFlow;
    std::vector<Profile> profiles{
        byPeriod(realisation, "Net cash flow", "money"), byPeriod(realisation, "Cumulative", "money"),
        byPeriod(realisation, "Revenue", "money"), byPeriod(realisation, "Spending", "money")};
    // What is paid as the last period ends is drawn in that period.
    const auto line = [&](const QString& name, int colour, const std::function<double(const CashFlow&)>& of) {
        return steps(realisation, name, colours::ofItem(colour), [&](int t) {
            return of(played.cash[t]) + (t + 1 == realisation.periods ? of(played.cash.back()) : 0);
        });
    };
    const auto cumulative = [&](const QString& name, int colour, bool discounted) {
        return slope(realisation, name, colours::ofItem(colour), [&](int until) {
            double sum = 0;
            for (const int t : upTo(until == realisation.periods ? until + 1 : until))
                sum += played.cash[t].net() * (discounted ? realisation.discount(t) : 1);
            return sum;
        });
    };
    profiles[0].stack = {line(QObject::tr("Net"), 0, &CashFlow::net)};
    profiles[1].lines = {cumulative(QObject::tr("NPV"), 0, true),
                         cumulative(QObject::tr("Cash, not discounted"), 1, false)};
    addUnlessZero(profiles[2].stack, line(QObject::tr("Oil"), 1, &CashFlow::oilRevenue));
    addUnlessZero(profiles[2].stack, line(QObject::tr("Gas"), 4, &CashFlow::gasRevenue));
    addUnlessZero(profiles[3].stack, line(QObject::tr("Capital"), 0, &CashFlow::capital));
    addUnlessZero(profiles[3].stack, line(QObject::tr("Operating cost"), 2, &CashFlow::operatingCost));
    addUnlessZero(profiles[3].stack, line(QObject::tr("Royalty"), 3, &CashFlow::royalty));
    addUnlessZero(profiles[3].stack, line(QObject::tr("Abandonment"), 7, &CashFlow::abandonment));
    if (std::isfinite(realisation.budget.front())) {
        profiles[3].lines = {steps(realisation, QObject::tr("Capital budget"), colours::danger(),
                                   [&](int t) { return realisation.budget[t]; })};
        profiles[3].lines[0].isLimit = true;
    }
    return profiles;
}

Profile npvDistribution(const field::Case& field, const field::Replay& replay) {
    std::vector<std::pair<double, double>> outcomes;
    for (const field::ScenarioReplay& scenario : replay.scenarios)
        outcomes.emplace_back(scenario.npv, scenario.probability);
    std::ranges::sort(outcomes);
    const double air = std::max(
        {0.05 * (outcomes.back().first - outcomes.front().first), 0.01 * std::abs(outcomes.back().first), 1e-6});
    Profile profile{.title = QObject::tr("Chance of reaching an NPV (%)"),
                    .axisLabel = qs(field.units.heading("NPV", "money")),
                    .span = {outcomes.front().first - air, outcomes.back().first + air}};
    profile.times = {profile.span.low};
    profile.lines = {{{}, colours::accent(), false, {100}}};
    std::vector<double>& chances = profile.lines[0].values;
    for (const auto& [npv, probability] : outcomes) {
        profile.times.insert(profile.times.end(), 2, npv);
        chances.insert(chances.end(), {chances.back(), std::max(0.0, chances.back() - 100 * probability)});
    }
    profile.times.push_back(profile.span.high);
    chances.push_back(0);
    return profile;
}

}  // namespace crudeline::ui
