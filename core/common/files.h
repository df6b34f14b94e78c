#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace crudeline {

inline constexpr std::uintmax_t largestFileBytes = 64U << 20U;

/// The text of a file in UTF-8. A byte-order mark is honoured and dropped. Throws InputError.
std::string readText(const std::filesystem::path& path);

/// Replaces the file in one step, so that a failure leaves the old one whole. Throws InputError.
void writeAtomically(const std::filesystem::path& path, std::string_view content);

/// Makes the folder and its parents. Throws InputError.
void makeFolder(const std::filesystem::path& path);

}  // namespace crudeline
