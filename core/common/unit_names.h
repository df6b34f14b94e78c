#pragma once

#include <optional>
#include <string>

/// The names that the trade gives its units, and their sizes.
namespace crudeline {

/// Returns the size of a unit of "volume", "mass", "gas", "time", "pressure", "length" or "energy", in m³, tonnes, Sm³,
/// seconds, bar, metres or MMBtu. Returns nothing for an unknown unit, or for an ambiguous one such as Mbbl.
std::optional<double> unitSize(const std::string& quantity, const std::string& label);

/// Returns the factor that converts money from the unit `written` to the unit `own`, if both are in the same currency.
std::optional<double> moneyRatio(const std::string& written, const std::string& own);

/// Whether the label is a currency without a multiple, such as € or NOK.
bool isBareCurrency(const std::string& label);

/// Whether the label is a unit, even an ambiguous one, of this quantity. The quantity may also be "money".
bool measures(const std::string& label, const std::string& quantity);

/// Whether the word stands for thousands, millions or billions, as k, M and '000 do.
bool isMultiple(const std::string& word);

/// Splits kbbl into "k" and "bbl", and $M into "M" and "$". The first part is empty if the label has no multiple.
std::pair<std::string, std::string> multipleAndBase(const std::string& label);

/// Rewrites a quotient in one standard spelling: "kbpd" and "kb per day" both become "kb/day".
std::string spelledOut(const std::string& label);

/// Whether the label is a unit of any quantity, or a quotient of such units. Ambiguous units count too.
bool isKnownUnit(const std::string& label);

}  // namespace crudeline
