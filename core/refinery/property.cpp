#include "refinery/property.h"

#include "common/numbers.h"

namespace crudeline::refinery {
namespace {

constexpr double refutasOffset = 0.8;
constexpr double vapourPressurePower = 1.25;
constexpr double pourPointPower = 12.5;

}  // namespace

bool Property::weighsCrudesAlike() const {
    return std::ranges::adjacent_find(weights, std::not_equal_to()) == weights.end();
}

double Property::lowestValue() const {
    switch (blendsBy) {
        case BlendingRule::Viscosity: return 1.001 - refutasOffset;
        case BlendingRule::VapourPressure: return 0;
        case BlendingRule::PourPoint: return absoluteZero;
        default: return -infinity;
    }
}

double Property::toIndex(double value) const {
    value = std::max(value, lowestValue());
    switch (blendsBy) {
        case BlendingRule::Viscosity: return std::log(std::log(value + refutasOffset));
        case BlendingRule::VapourPressure: return std::pow(value, vapourPressurePower);
        case BlendingRule::PourPoint: return std::pow(value - absoluteZero, pourPointPower);
        default: return value;
    }
}

double Property::fromIndex(double index) const {
    switch (blendsBy) {
        case BlendingRule::Viscosity: return std::exp(std::exp(index)) - refutasOffset;
        case BlendingRule::VapourPressure: return std::pow(std::max(index, 0.0), 1 / vapourPressurePower);
        case BlendingRule::PourPoint: return std::pow(std::max(index, 0.0), 1 / pourPointPower) + absoluteZero;
        default: return index;
    }
}

}  // namespace crudeline::refinery
