#include "common/time_words.h"

#include <fmt/format.h>

#include <array>

#include "common/numbers.h"
#include "common/unit_names.h"

namespace crudeline {
namespace {

constexpr std::int64_t minutesInADay = 1440;

std::optional<std::int64_t> inMinutes(double time, const std::string& unit) {
    const std::optional<double> seconds = unitSize("time", unit);
    if (!seconds || *seconds > 7 * 60 * minutesInADay || !(time >= 0 && time * *seconds < 1e12)) return std::nullopt;
    return std::llround(time * *seconds / 60);
}

}  // namespace

std::string dateInWords(Date date) {
    constexpr std::array months{"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    const std::string iso = isoText(toTheMinute(date));
    const size_t space = iso.find(' ');
    const std::string clock = iso.substr(space);
    return fmt::format("{} {}{}", std::stoi(iso.substr(space - 2, 2)),
                       months.at(std::stoi(iso.substr(space - 5, 2)) - 1), clock == " 00:00" ? "" : clock);
}

std::string timeInWords(double time, const std::string& unit) {
    const std::optional<std::int64_t> minutes = inMinutes(time, unit);
    if (!minutes) return (unit.empty() ? "time" : unit) + " " + readable(time, 4);
    const std::int64_t ofDay = *minutes % minutesInADay;
    if (unitSize("time", unit) < 60 * minutesInADay)
        return fmt::format("hour {}{}", *minutes / 60, *minutes % 60 == 0 ? "" : fmt::format(":{:02}", *minutes % 60));
    return fmt::format("day {}{}", *minutes / minutesInADay,
                       ofDay == 0 ? "" : fmt::format(", {:02}:{:02}", ofDay / 60, ofDay % 60));
}

std::string durationInWords(double duration, const std::string& unit) {
    const std::optional<std::int64_t> minutes = inMinutes(duration, unit);
    if (!minutes) return readable(duration, unit, 3);
    if (*minutes == 0) return duration > 0 ? "under 1 min" : "0 h";
    std::string words;
    for (const auto& [amount, name] :
         {std::pair(*minutes / minutesInADay, "d"), {*minutes % minutesInADay / 60, "h"}, {*minutes % 60, "min"}})
        if (amount > 0) words += fmt::format("{}{} {}", words.empty() ? "" : " ", amount, name);
    return words;
}

}  // namespace crudeline
