#include "sheets/magnitude_check.h"

#include <fmt/format.h>

namespace crudeline {
namespace {

constexpr const char* asWritten = "as written";
constexpr auto rescalings = std::to_array<std::pair<const char*, double>>({{"times 100", 100},
                                                                           {"times 1000", 1e3},
                                                                           {"times 1000000", 1e6},
                                                                           {"divided by 100", 0.01},
                                                                           {"divided by 1000", 1e-3},
                                                                           {"divided by 1000000", 1e-6}});

bool isPlausible(double value, const MagnitudeCheck& size) {
    return !size.plausible || value == 0 ||
           (std::abs(value) >= (1 - 1e-9) * size.plausible->low &&
            std::abs(value) <= (1 + 1e-9) * size.plausible->high);
}

/// Returns the reason why the value is suspicious, or an empty string if it is not.
std::string doubtAbout(double value, const MagnitudeCheck& size) {
    const double former = size.former.value_or(0);
    if (value == 0 || std::abs(value - former) <= 1e-9 * std::abs(former)) return {};
    if (size.plausible && !isPlausible(value, size))
        return fmt::format("{} is outside the usual {} to {}", readable(value, size.unit),
                           readable(size.plausible->low, 2), readable(size.plausible->high, size.unit, 2));
    if (former == 0 || !isPlausible(former, size)) return {};
    const double ratio = std::max(std::abs(value / former), std::abs(former / value));
    if (ratio < 70 || (ratio > 140 && ratio < 300)) return {};
    return fmt::format("{} is about {} times {} than the {} that it replaces", readable(value, size.unit),
                       readable(ratio, 2), std::abs(value) > std::abs(former) ? "more" : "less",
                       readable(former, size.unit));
}

/// Returns the answers to offer: the rescalings that make the value plausible, likeliest first, and then no rescaling.
Readings readingsOfSize(const MagnitudeCheck& size) {
    constexpr size_t mostScales = 2;
    const Range usual = size.plausible.value_or(Range{1, 1});
    const double aim = size.former.value_or(0) != 0 ? std::abs(size.former.value_or(0))
                                                    : std::sqrt(std::max(usual.low, 1e-3 * usual.high) * usual.high);
    std::vector scales(rescalings.begin(), rescalings.end());
    std::erase_if(scales, [&](const auto& scale) { return !doubtAbout(scale.second * size.value, size).empty(); });
    std::ranges::sort(scales, {},
                      [&](const auto& scale) { return std::abs(std::log(std::abs(scale.second * size.value) / aim)); });
    scales.resize(std::min(scales.size(), mostScales));
    scales.emplace_back(asWritten, 1);
    Readings readings;
    for (const auto& [answer, factor] : scales) {
        const std::string value = readable(factor * size.value, size.unit);
        readings.push_back({fmt::format("{}: {}{}", value, size.cell.empty() ? "" : "the whole column ", answer),
                            "--answer", size.column + "=" + answer});
        if (!size.cell.empty())
            readings.push_back(
                {fmt::format("{}: only this cell {}", value, answer), "--answer", size.cell + "=" + answer});
    }
    return readings;
}

}  // namespace

double checkedMagnitude(const MagnitudeCheck& size, const ImportOptions& options, Notes& notes) {
    static const Answers::Options scales = [] {
        Answers::Options all{{asWritten, {}}};
        for (const auto& [answer, factor] : rescalings) all.push_back({answer, {}});
        return all;
    }();
    const std::optional<std::string> ofCell = options.answers.among(size.cell, scales);
    const std::optional<std::string> said = ofCell ? ofCell : options.answers.among(size.column, scales);
    if (said == asWritten) return size.value;
    double value = size.value;
    for (const auto& [answer, factor] : rescalings)
        if (said == answer) value = tidyNumber(factor * size.value);
    const std::string doubt = doubtAbout(value, size);
    if (doubt.empty() || ofCell) return value;
    if (!options.asksAboutMagnitudes) {
        notes.emplace_back(doubt + ".", Note::Kind::Warning);
        return value;
    }
    throw InputError(doubt, readingsOfSize(size));
}

}  // namespace crudeline
