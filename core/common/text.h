#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace crudeline {

/// Without white space at either end, which includes the no-break spaces that spreadsheets leave.
std::string trimmed(std::string_view text);

/// Only the letters A to Z change.
std::string lowered(std::string text);

std::string replaced(std::string text, std::string_view from, std::string_view to);

/// The parts between any of the separators, trimmed, and without those that are empty.
std::vector<std::string> split(std::string_view text, std::string_view separators);

bool isUtf8(std::string_view text);

/// What is the same in all ways to write one name: it has no letter case, its accents are composed, full-width letters
/// and superscripts are plain ones, and its words stand one space apart.
std::string folded(std::string_view text);

/// One character in UTF-8. What is none gives the replacement character.
std::string characterOf(std::uint32_t codePoint);

}  // namespace crudeline
