#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace crudeline {

/// Removes white space from both ends, including the no-break spaces that spreadsheets leave.
std::string trimmed(std::string_view text);

/// Converts the letters A to Z to lower case, and leaves all other characters alone.
std::string lowered(std::string text);

std::string replaced(std::string text, std::string_view from, std::string_view to);

/// Splits the text at any of the separators, trims the parts, and drops the empty ones.
std::vector<std::string> split(std::string_view text, std::string_view separators);

bool isUtf8(std::string_view text);

/// Normalises a name for comparison: folds its case, composes its accents, turns full-width letters and superscripts
/// into plain ones, and puts single spaces between its words.
std::string folded(std::string_view text);

/// Encodes one code point in UTF-8. An invalid code point gives the replacement character.
std::string characterOf(std::uint32_t codePoint);

}  // namespace crudeline
