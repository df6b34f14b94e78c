#pragma once

#include "common/calendar.h"

/// Times as a shift would say them. In a unit that is not known, or is longer than a week, they stay numbers.
namespace crudeline {

/// "28 Dec", or "28 Dec 06:00".
std::string dateInWords(Date date);

/// "day 3", or "day 3, 06:00".
std::string timeInWords(double time, const std::string& unit);

/// "35 min", "7 h" or "2 d 7 h".
std::string durationInWords(double duration, const std::string& unit);

}  // namespace crudeline
