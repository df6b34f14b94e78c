#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "common/problems.h"

namespace crudeline {

inline constexpr std::uintmax_t largestFileBytes = 64U << 20U;

/// Throws InputError.
std::string readBytes(const std::filesystem::path& path);

/// As decodeText gives it.
std::string readText(const std::filesystem::path& path, Notes* notes = nullptr);

}  // namespace crudeline
