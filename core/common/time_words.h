#pragma once

#include "common/calendar.h"

/// Times worded as operators would say them. They stay plain numbers if the unit of time is unknown or longer than a
/// week.
namespace crudeline {

/// "28 Dec", or "28 Dec 06:00".
std::string dateInWords(Date date);

/// "day 3", or "day 3, 06:00".
std::string timeInWords(double time, const std::string& unit);

/// "35 min", "7 h" or "2 d 7 h".
std::string durationInWords(double duration, const std::string& unit);

}  // namespace crudeline
