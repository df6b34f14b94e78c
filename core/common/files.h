#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "common/problems.h"

namespace crudeline {

inline constexpr std::uintmax_t largestFileBytes = 64U << 20U;

/// Throws InputError.
std::string readBytes(const std::filesystem::path& path);

/// Text in UTF-8. A byte-order mark is honoured and dropped. What is not Unicode is read in `codePage`; without one it
/// is read in the Windows code page of the user's language, and a note says so. Throws InputError, which names `file`.
std::string decodeText(std::string bytes, const std::string& file, Notes* notes, const std::string& codePage = {});
std::string readText(const std::filesystem::path& path, Notes* notes = nullptr);

/// Replaces the file in one step, so that a failure leaves the old one whole. Throws InputError.
void writeAtomically(const std::filesystem::path& path, std::string_view content);

/// Makes the folder and its parents. Throws InputError.
void makeFolder(const std::filesystem::path& path);

}  // namespace crudeline
