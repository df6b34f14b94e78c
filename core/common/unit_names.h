#pragma once

#include <optional>
#include <string>

/// The names that the trade gives its units, and their sizes.
namespace crudeline {

/// The size of a unit of "volume", "mass", "gas", "time", "pressure", "length" or "energy", in m³, tonnes, Sm³,
/// seconds, bar, metres or MMBtu. Nothing for one that is not known, or that is used in two senses, as Mbbl is.
std::optional<double> unitSize(const std::string& quantity, const std::string& label);

/// How many of the unit `own` make one of the unit `written`, where both count one currency.
std::optional<double> moneyRatio(const std::string& written, const std::string& own);

/// Whether it is a currency without thousands or millions, such as € or NOK.
bool isBareCurrency(const std::string& label);

/// Whether it is a unit of this quantity or of "money", even if it is used in two senses.
bool measures(const std::string& label, const std::string& quantity);

/// Whether it stands for thousands, millions or billions, as k, M and '000 do.
bool isMultiple(const std::string& word);

/// "k" and "bbl" for kbbl, and "M" and "$" for $M. The first is empty for a label without a multiple.
std::pair<std::string, std::string> multipleAndBase(const std::string& label);

/// A quotient in one spelling: "kbpd" and "kb per day" are "kb/day".
std::string spelledOut(const std::string& label);

/// Whether it is a unit of any kind, or a quotient of them, even if it is used in two senses.
bool isKnownUnit(const std::string& label);

}  // namespace crudeline
