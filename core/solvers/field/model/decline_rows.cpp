#include "field/timeline.h"
#include "solvers/field/model/flow_families.h"
#include "solvers/field/model/type_curve_lines.h"

namespace crudeline::field {
namespace {

using optim::Expr;

/// The fraction of its first period for which a well is open, if its drilling starts at the start of a period.
double firstShareOf(const Well& well) {
    const double drilling = well.drilledFrom ? well.drillingLeft : well.drillingTime;
    return shareAfter(drilling, periodAt(drilling));
}

/// The fractions of a period at which a curve's tangents are taken.
Series likelyShares(const Stage& stage, double firstShare) {
    return stage.modelOptions.poolsRigs ? Series{firstShare / 2, firstShare}
                                        : Series{0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1, firstShare};
}

/// In the period in which a well opens, its volume is at most its curve's production up to that age. The curve never
/// rises, so the same rows also hold in later periods.
void addFirstVolumeRows(const Stage& stage, const char* family, int item, const TypeCurve& curve, double age,
                        const Offtake& offtake, double firstShare) {
    const double uptime = stage.field.uptime;
    const Series shares = likelyShares(stage, firstShare);
    for (const int i : indices(shares)) {
        const Line line = lineOverProduction(curve, {age, age + uptime}, uptime * shares[i]);
        stage.model.add(stage.name(family, item, i),
                        offtake.volume <= line.intercept * offtake.opened + line.slope * uptime * offtake.share);
    }
}

struct DeclineNames {
    const char* size;
    const char* rate;
    const char* volume;
    const char* firstVolume;
};

/// `limitsOf(realisation)` returns the reserves and the recoverable volume.
template <class LimitsOf>
void addDecline(const Stage& stage, const DeclineNames& names, int item, const Offtake& offtake, double firstShare,
                const LimitsOf& limitsOf) {
    std::set<std::pair<double, double>> written;
    for (const int s : stage.scenarios) {
        const auto [reserves, recoverable] = limitsOf(stage.field.realisations[s]);
        if (!written.emplace(reserves.size, reserves.deliverability).second) continue;
        const Expr since = offtake.producedBefore - reserves.alreadyProduced;
        const double left = std::max(0.0, recoverable - reserves.alreadyProduced);
        if (std::isfinite(left))
            stage.model.add(stage.name(names.size, item), since + offtake.volume <= left * offtake.opened);
        if (!std::isfinite(reserves.deliverability) || left <= 0) continue;
        const double decline = reserves.deliverability / reserves.size;
        stage.model.add(
            stage.name(names.rate, item),
            offtake.rate + decline * since <= reserves.deliverabilityAt(reserves.alreadyProduced) * offtake.opened);
        const std::optional<TypeCurve> curve = reserves.decline();
        if (!stage.field.isContinuous || !curve || decline <= 0) continue;
        const double drained =
            -std::expm1(-decline * stage.field.uptime * (offtake.share.isConstant() ? offtake.share.constant : 1));
        stage.model.add(
            stage.name(names.volume, item),
            offtake.volume <= drained * ((reserves.size - reserves.alreadyProduced) * offtake.opened - since));
        if (!offtake.share.isConstant())
            addFirstVolumeRows(stage, names.firstVolume, item, *curve, curve->ageAt(reserves.alreadyProduced), offtake,
                               firstShare);
    }
}

/// The longest fraction of the period for which any of the wells is open, or an upper bound on it.
Expr longestShare(const Stage& stage, int r, const std::vector<int>& wells, const Expr& opened, double firstShare) {
    const std::vector<WellVariables>& timing = stage.by(stage.t).wells;
    double known = 0;
    for (const int w : wells) known = std::max(known, timing[w].open.isConstant() ? timing[w].open.constant : 0);
    if (known >= 1 || std::ranges::all_of(wells, [&](int w) { return timing[w].open.isConstant(); })) return known;
    optim::Model& model = stage.model;
    const optim::Var longest = model.continuous(stage.name("reservoir_open", r), {0, 1});
    model.add(stage.name("open_with_a_well", r), longest <= optim::sum(wells, [&](int w) { return timing[w].open; }));
    const Expr drilledEarlier = optim::sum(wells, [&](int w) {
        const Well& well = stage.field.wells[w];
        return drilled(stage.by(stage.t - periodAt(well.drillingTime) - 1), well);
    });
    model.add(stage.name("open_after_drilling", r), longest <= firstShare * opened + (1 - firstShare) * drilledEarlier);
    if (stage.modelOptions.poolsRigs || wells.size() == 1) return longest;
    Expr chosen;
    for (const int w : wells) {
        const optim::Var isLongest = model.binary(stage.name("open_longest", w));
        model.add(stage.name("open_as_the_longest", w), longest <= timing[w].open + 1 - isLongest);
        chosen += isLongest;
    }
    model.add(stage.name("one_is_longest", r), equal(chosen, 1));
    return longest;
}

void addTypeCurveTangent(const Stage& stage, int w, const TypeCurve& curve, const Offtake& offtake) {
    const double uptime = stage.field.uptime;
    double produced = stage.field.wells[w].reserves.alreadyProduced;
    for (const int t : upTo(stage.t))
        produced += stage.reference()->rates[w][t] * uptime * stage.by(t).wells[w].open.constant;
    const double time = uptime * offtake.share.constant;
    const double step = 1e-4 * curve.highestRate() + 1e-9;
    const double volume = curve.volumeAfter(produced, time);
    const double slope = (curve.volumeAfter(produced + step, time) - volume) / step;
    stage.model.add(stage.name("type_curve", w),
                    offtake.volume <= volume + slope * (offtake.producedBefore - produced));
}

/// Choking defers oil, but a well's cumulative production never exceeds that of its type curve at the same age.
void addAgeRows(const Stage& stage, int w, const TypeCurve& curve, Range ages, const Expr& since, const Expr& opened) {
    const ScaledField& field = stage.field;
    const int first = field.firstOpening[w];
    const auto shareIn = [&](int t) -> const Expr& { return stage.by(t).wells[w].open; };
    const Expr age = field.uptime * optim::sum(Span(first, stage.t + 1), shareIn);
    if (age.isConstant())
        return stage.model.add(stage.name("within_age", w),
                               since <= curve.producedBy(ages.low + age.constant) - curve.producedBy(ages.low));
    // With many short periods, a row in every few periods is enough.
    constexpr int rowsForAWell = 30;
    if (curve.isExponential() || (field.periods - 1 - stage.t) % (1 + field.periods / rowsForAWell) != 0) return;
    const Series gains = gainsByPeriod(curve, ages.low, field.uptime, stage.t + 1 - first);
    stage.model.add(stage.name("within_age", w), since <= optim::sum(Span(first, stage.t + 1), [&](int t) {
                                                     return gains[stage.t - t] * shareIn(t);
                                                 }));
    if (stage.modelOptions.poolsRigs) return;
    int row = 0;
    for (const int periods : indices(gains))
        for (const double share : {firstShareOf(field.wells[w]), 0.5, 1.0}) {
            const Line line = lineOverProduction(curve, ages, field.uptime * (periods + share));
            stage.model.add(stage.name("under_age_tangent", w, row++),
                            since <= line.intercept * opened + line.slope * age);
        }
}

}  // namespace

void addWellDecline(const Stage& stage, int w, const Offtake& offtake) {
    addDecline(stage, {"well_size", "well_decline", "well_volume", "well_first_volume"}, w, offtake,
               firstShareOf(stage.field.wells[w]), [&](const Case& realisation) {
                   return std::pair(realisation.wells[w].reserves, realisation.wells[w].reserves.size);
               });
}

void addReservoirDecline(const Stage& stage, int r, const std::vector<int>& producers, Offtake offtake) {
    const ScaledField& field = stage.field;
    double firstShare = 0;
    for (const int w : producers) firstShare = std::max(firstShare, firstShareOf(field.wells[w]));
    if (field.isContinuous && std::ranges::any_of(stage.scenarios, [&](int s) {
            return field.realisations[s].reservoirs[r].reserves.decline().has_value();
        }))
        offtake.share = longestShare(stage, r, producers, offtake.opened, firstShare);
    addDecline(stage, {"reservoir_size", "reservoir_decline", "reservoir_volume", "reservoir_first_volume"}, r, offtake,
               firstShare, [&](const Case& realisation) {
                   return std::pair(realisation.reservoirs[r].reserves, realisation.reservoirs[r].recoverable());
               });
}

void addTypeCurveRows(const Stage& stage, int w, const Offtake& offtake, Flows& now) {
    const ScaledField& field = stage.field;
    const Well& well = stage.realisation().wells[w];
    const TypeCurve& curve = well.typeCurve.value();
    const double already = well.reserves.alreadyProduced;
    const double age = curve.ageAt(already);
    if (!std::isfinite(age)) return stage.model.add(stage.name("type_curve", w), offtake.volume <= 0);
    const Range ages{age, age + field.uptime * (stage.t - field.firstOpening[w])};
    now.wellReach[w] = curve.producedBy(ages.high + field.uptime) - already;
    if (stage.isLinearised()) return addTypeCurveTangent(stage, w, curve, offtake);
    const std::vector<Line> lines =
        linesOverNextVolume(curve, ages, field.uptime * (offtake.share.isConstant() ? offtake.share.constant : 1));
    for (const int i : indices(lines))
        stage.model.add(stage.name("type_curve", w, i),
                        offtake.volume <=
                            lines[i].intercept * offtake.opened + lines[i].slope * (offtake.producedBefore - already));
    if (curve.neverRises() && !offtake.share.isConstant() && !stage.by(stage.t).wells[w].wait.isConstant())
        addFirstVolumeRows(stage, "type_curve_first_volume", w, curve, age, offtake, firstShareOf(well));
    addAgeRows(stage, w, curve, {age, ages.high + field.uptime}, now.wellProduced[w] - already, offtake.opened);
}

}  // namespace crudeline::field
