#pragma once

#include <optional>
#include <string>

/// The names that the trade gives its units, and their sizes.
namespace crudeline {

/// The size of a unit of "volume", "mass", "gas", "time", "pressure" or "length", in m³, tonnes, Sm³, seconds, bar or
/// metres. Nothing for one that is not known, or that is used in two senses, as Mbbl is.
std::optional<double> unitSize(const std::string& quantity, const std::string& label);

/// How many of the unit `own` make one of the unit `written`, where both count one currency.
std::optional<double> moneyRatio(const std::string& written, const std::string& own);

/// Whether it is a currency without thousands or millions, such as € or NOK.
bool isBareCurrency(const std::string& label);

/// Whether it is a unit of this quantity or of "money", even if it is used in two senses.
bool measures(const std::string& label, const std::string& quantity);

/// A quotient in one spelling: "kbpd" and "kb per day" are "kb/day".
std::string spelledOut(const std::string& label);

/// Whether it is a unit of any kind, or a quotient of them, even if it is used in two senses.
bool isKnownUnit(const std::string& label);

}  // namespace crudeline
