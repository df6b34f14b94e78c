#include "refinery/refinery_canvas.h"

#include <QObject>

#include "style/shapes.h"
#include "style/text.h"
#include "style/theme.h"

namespace crudeline::ui {
namespace {

NodeLook tankLook(double level, double capacity) {
    return {formatNumber(level, 4) + " / " + formatNumber(capacity, 4), capacity > 0 ? level / capacity : 0};
}

}  // namespace

void drawRefineryShape(QPainter& painter, const std::string& list, double fill) {
    const QColor oil = colours::ofItem(1);
    const QColor steel = colours::ofItem(4);
    if (list == "vessels") {
        drawBody(painter, polygon({{-25, -2}, {-25, -16}, {-14, -16}, {-14, -2}}), steel, 1);
        painter.drawLine(QPointF(-20, -16), QPointF(-20, -21));
        drawBody(painter, polygon({{-29, -2}, {30, -2}, {21, 16}, {-26, 16}}), oil, fill);
    } else if (list == "tanks") {
        drawBody(painter, rounded({-23, -20, 46, 40}, 23, 6), oil, fill);
        painter.drawArc(QRectF(-23, -20, 46, 12), 180 * 16, 180 * 16);
    } else if (list == "lines") {
        for (const double y : {-13.0, 0.0, 13.0}) painter.drawLine(QPointF(-20, y), QPointF(20, y));
        painter.drawLines(QList<QLineF>{{-29, 0, -20, 0}, {20, 0, 29, 0}});
        drawBody(painter, rounded({-7, -21, 14, 42}, 4, 4), colours::ofItem(3), 1);
    } else if (list == "berths") {
        for (const double x : {-18.0, 0.0, 18.0}) painter.drawLine(QPointF(x, 4), QPointF(x, 19));
        painter.drawPolyline(QPolygonF({{8, -4}, {8, -19}, {-10, -13}, {-10, -8}}));
        drawBody(painter, polygon({{-26, -4}, {26, -4}, {26, 4}, {-26, 4}}), steel, 1);
    } else if (list == "cdus") {
        drawBody(painter, rounded({-11, -21, 22, 42}, 11, 8), colours::ofItem(2), fill);
        for (const double y : {-10.0, 0.0, 10.0}) painter.drawLine(QPointF(-11, y), QPointF(19, y));
    }
}

NetworkState refineryAtStart(const Json& caseFile) {
    NetworkState state;
    const Units units = Units::of(caseFile);
    for (const Json& vessel : member(caseFile, "vessels")) {
        double cargo = 0;
        for (const Json& parcel : member(vessel, "parcels")) cargo += numberAt(parcel, "volume").value_or(0);
        state.nodes[textAt(vessel, "id")] = {formatQuantity(cargo, units.volume, 4) +
                                             figure(vessel, "arrival", QObject::tr(" at %1"))};
    }
    for (const Json& tank : member(caseFile, "tanks")) {
        double level = 0;
        for (const Json& volume : member(tank, "initial")) level += volume.get<double>();
        state.nodes[textAt(tank, "id")] = tankLook(level, numberAt(tank, "capacity").value_or(0));
    }
    for (const char* list : {"cdus", "lines"})
        for (const Json& unit : member(caseFile, list))
            if (const Range rate = toRange(member(unit, "rate")); rate.hasHigh())
                state.nodes[textAt(unit, "id")] = {"≤ " + formatQuantity(rate.high, units.label("volume/time"), 4)};
    return state;
}

NetworkState refineryAt(const refinery::Case& plant, const refinery::Replay& replay, double time) {
    NetworkState state{{}, {}, formatQuantity(time, plant.units.time, 3)};
    state.flowing.emplace();
    std::map<std::string, double> gained;
    std::map<std::string, double> inflow;
    for (const refinery::Movement& movement : replay.movements) {
        const refinery::Transfer& t = movement.transfer;
        const double moved = t.rate() * (std::clamp(time, t.start, t.end) - t.start);
        gained[t.from] -= moved;
        gained[t.to] += moved;
        if (time < t.start || (time >= t.end && t.end < plant.horizon)) continue;
        inflow[t.to] += t.rate();
        if (t.line.empty()) {
            state.flowing->emplace(t.from, t.to);
            continue;
        }
        inflow[t.line] += t.rate();
        state.flowing->insert({{t.from, t.line}, {t.line, t.to}});
        if (const refinery::Pipe& pipe = plant.pipes[movement.pipe];
            !pipe.drainsTank() && plant.vessels[pipe.from].berth) {
            const std::string& berth = plant.berths[*plant.vessels[pipe.from].berth].id;
            state.flowing->insert({{t.from, berth}, {berth, t.line}});
        }
    }
    for (const refinery::Vessel& vessel : plant.vessels) {
        double cargo = 0;
        for (const refinery::Parcel& parcel : vessel.parcels) cargo += parcel.volume;
        const double share = 1 + gained[vessel.id] / cargo;
        state.nodes[vessel.id] = {formatQuantity(share > 1e-6 ? share * cargo : 0, plant.units.volume, 4), share,
                                  time >= vessel.arrival && share > 1e-6};
    }
    for (const refinery::Tank& tank : plant.tanks) {
        const double level = refinery::volumeOf(tank.initial) + gained[tank.id];
        state.nodes[tank.id] = tankLook(level > 1e-6 * tank.capacity ? level : 0, tank.capacity);
    }
    const auto showFlows = [&](const auto& units) {
        for (const auto& unit : units)
            state.nodes[unit.id] = {formatQuantity(inflow[unit.id], plant.units.label("volume/time"), 4), 1,
                                    inflow[unit.id] > 0};
    };
    showFlows(plant.cdus);
    showFlows(plant.lines);
    return state;
}

}  // namespace crudeline::ui
