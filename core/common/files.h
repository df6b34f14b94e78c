#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "common/problems.h"

namespace crudeline {

inline constexpr std::uintmax_t largestFileBytes = 64U << 20U;

/// Throws InputError.
std::string readBytes(const std::filesystem::path& path);

inline constexpr std::string_view guessedEncodingWords = "it is not UTF-8, so it was read in the Windows code page";

/// Text in UTF-8. A byte-order mark is honoured and dropped. What is not Unicode is read in `codePage`; without one it
/// is read in the Windows code page of the user's language, and a note says so. Throws InputError, which names `file`.
std::string decodeText(std::string bytes, const std::string& file, Notes* notes, const std::string& codePage = {});
std::string readText(const std::filesystem::path& path, Notes* notes = nullptr);

}  // namespace crudeline
