#include "field/replay/decline_rules.h"

namespace crudeline::field {
namespace {

/// Finds the current rate from Arps's rate-cumulative relation, and restarts the curve from that rate.
double volumeOnArps(const Arps& arps, double produced, double time) {
    const auto [initialRate, decline, b] = arps;
    if (decline <= 0 || initialRate <= 0) return initialRate * time;
    constexpr double nearly = 1e-8;
    const bool isHarmonic = std::abs(b - 1) < nearly;
    const double spent = decline * produced / initialRate;
    if ((1 - b) * spent >= 1) return 0;
    const double share = isHarmonic ? std::exp(-spent) : std::pow(1 - (1 - b) * spent, 1 / (1 - b));
    const double declineNow = decline * std::pow(share, b);
    if (declineNow <= 0) return 0;
    const double scale = initialRate * share / declineNow;
    if (b < nearly) return -scale * std::expm1(-declineNow * time);
    const double growth = std::log1p(b * declineNow * time);
    return isHarmonic ? scale * growth : -scale * std::expm1((1 - 1 / b) * growth) / (1 - b);
}

double areaUnder(const std::vector<ProfilePoint>& profile, double until) {
    double area = 0;
    for (int i = 1; i < count(profile) && profile[i - 1].time < until; ++i) {
        const double whole = profile[i].time - profile[i - 1].time;
        const double width = std::min(whole, until - profile[i - 1].time);
        area += width * std::lerp(profile[i - 1].rate, profile[i].rate, width / whole / 2);
    }
    return area;
}

double volumeOnProfile(const std::vector<ProfilePoint>& profile, double produced, double time) {
    Range age{0, profile.back().time};
    constexpr int halvings = 50;
    for (int step = 0; step < halvings; ++step) {
        const double middle = (age.low + age.high) / 2;
        (areaUnder(profile, middle) <= produced ? age.low : age.high) = middle;
    }
    return std::max(0.0, areaUnder(profile, age.low + time) - produced);
}

}  // namespace

CurvePoint curveAt(const std::vector<CurvePoint>& curve, double produced) {
    const auto above = std::ranges::upper_bound(curve, produced, {}, &CurvePoint::produced);
    if (above == curve.end()) return curve.back();
    const CurvePoint& below = *std::prev(above);
    const double share = (produced - below.produced) / (above->produced - below.produced);
    return {produced, std::lerp(below.pressure, above->pressure, share), std::lerp(below.gor, above->gor, share),
            std::lerp(below.wor, above->wor, share)};
}

double declinedRate(const Reserves& reserves, double produced) {
    if (!std::isfinite(reserves.deliverability)) return infinity;
    return produced >= reserves.size ? 0 : reserves.deliverability - reserves.deliverability / reserves.size * produced;
}

double declinedVolume(const Reserves& reserves, double produced, double time) {
    if (!std::isfinite(reserves.deliverability) || !std::isfinite(reserves.size)) return infinity;
    if (produced >= reserves.size) return 0;
    return (produced - reserves.size) * std::expm1(-reserves.deliverability * time / reserves.size);
}

double volumeOnTypeCurve(const TypeCurve& curve, double produced, double time) {
    return curve.profile().empty() ? volumeOnArps(curve.arps(), produced, time)
                                   : volumeOnProfile(curve.profile(), produced, time);
}

}  // namespace crudeline::field
