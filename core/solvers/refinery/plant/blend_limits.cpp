#include "solvers/refinery/plant/blend_limits.h"

#include <numeric>

namespace crudeline::refinery {
namespace {

double dot(const std::vector<double>& a, const std::vector<double>& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

std::array<std::pair<double, double>, 2> signedSides(Range range) {
    return {{{1, range.high}, {-1, range.low}}};
}

/// An API gravity blends by mass exactly, since it is linear in the volume that a unit of mass takes up.
double densityIn(const Case& plant, int p, const Crude& crude) {
    return plant.properties[p].blendsBy == BlendingRule::Mass ? crude.specificGravity
                                                              : 141.5 / (131.5 + crude.properties[p]);
}

}  // namespace

double spreadOf(const Case& plant, int property) {
    const auto valueOf = [&](const Crude& crude) { return crude.properties[property]; };
    const auto [least, most] = std::ranges::minmax(plant.crudes, {}, valueOf);
    const double spread = std::max(valueOf(most) - valueOf(least), 1e-3 * plant.propertyScale(property));
    return spread > 0 ? spread : 1;
}

QualityIndex BlendingIndices::ofProperty(const Case& plant, int property) {
    const bool byVolume = plant.properties[property].blendsBy == BlendingRule::Volume;
    const double unit = spreadOf(plant, property);
    std::vector<double> bases;
    for (const Crude& crude : plant.crudes) bases.push_back(byVolume ? 1 : densityIn(plant, property, crude));
    const double densest = std::ranges::max(bases);
    std::vector<double> amounts;
    for (const int c : indices(bases)) {
        bases[c] /= densest;
        amounts.push_back(bases[c] * plant.crudes[c].properties[property] / unit);
    }
    return {add(amounts), byVolume ? -1 : add(bases), unit};
}

int BlendingIndices::ofMoney(const Case& plant, double Crude::*money) {
    std::vector<double> byCrude;
    for (const Crude& crude : plant.crudes) byCrude.push_back(crude.*money);
    return std::ranges::count(byCrude, 0) == count(byCrude) ? -1 : add(byCrude);
}

int BlendingIndices::add(const std::vector<double>& byCrude) {
    if (!contains(indices_, byCrude)) indices_.push_back(byCrude);
    return static_cast<int>(std::ranges::find(indices_, byCrude) - indices_.begin());
}

std::vector<double> BlendingIndices::of(const Blend& shares) const {
    std::vector<double> values;
    for (const auto& index : indices_) values.push_back(dot(index, shares));
    return values;
}

void BlendingIndices::addIfBreakable(BlendLimits& limits, BlendLimit side, const std::vector<double>& byCrude,
                                     const std::vector<Blend>& reach) {
    const auto breaks = [&](const Blend& shares) { return side.sign * (dot(byCrude, shares) - side.limit) > 1e-9; };
    if (std::ranges::none_of(reach, breaks)) return;
    side.index = add(byCrude);
    limits.push_back(side);
}

BlendLimits BlendingIndices::ofQualities(const Case& plant, const QualityLimits& limits,
                                         const std::vector<Blend>& reach) {
    BlendLimits sides;
    for (const int p : indices(limits))
        for (const auto& [sign, limit] : signedSides(limits[p])) {
            if (!std::isfinite(limit)) continue;
            const bool byVolume = plant.properties[p].blendsBy == BlendingRule::Volume;
            const double unit = spreadOf(plant, p);
            std::vector<double> byCrude;
            for (const Crude& crude : plant.crudes)
                byCrude.push_back(
                    (byVolume ? crude.properties[p] : densityIn(plant, p, crude) * (crude.properties[p] - limit)) /
                    unit);
            const double tolerance = 1e-5 * plant.propertyScale(p) / unit;
            addIfBreakable(sides, {BlendLimit::Kind::Quality, p, 0, sign, byVolume ? limit / unit : 0, unit, tolerance},
                           byCrude, reach);
        }
    return sides;
}

BlendLimits BlendingIndices::ofShares(const std::vector<Range>& shares, const std::vector<Blend>& reach) {
    BlendLimits sides;
    for (const int c : indices(shares))
        for (const auto& [sign, limit] : signedSides(shares[c])) {
            if (!std::isfinite(limit)) continue;
            std::vector<double> isIt(shares.size());
            isIt[c] = 1;
            addIfBreakable(sides, {BlendLimit::Kind::Share, c, 0, sign, limit}, isIt, reach);
        }
    return sides;
}

BlendLimits BlendingIndices::ofBannedCrudes(const Tank& tank, const std::vector<Blend>& reach) {
    std::vector<double> isBanned;
    for (const bool allowed : tank.mayHold) isBanned.push_back(allowed ? 0 : 1);
    BlendLimits sides;
    addIfBreakable(sides, {BlendLimit::Kind::BannedCrudes, 0, 0, 1, 0}, isBanned, reach);
    return sides;
}

}  // namespace crudeline::refinery
