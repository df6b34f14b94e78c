#pragma once

#include <filesystem>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>

#include "common/problems.h"

namespace crudeline {

/// Keeps the order of keys, so that a saved file differs from the opened one only where it was edited.
using Json = nlohmann::ordered_json;

/// Rejects bad syntax, repeated keys, and text that exceeds the limits on size and depth. Throws an InputError that
/// names `file`.
Json parseJson(const std::string& text, const std::string& file);
Json readJsonFile(const std::filesystem::path& path, Notes* notes = nullptr);

/// Writes one item per line, which suits both readers and version control.
std::string formatJson(const Json& value);

/// The value under `key`; null where it is missing or `object` is no object.
const Json& member(const Json& object, const std::string& key);

/// The text under `key`; empty where there is none.
std::string textAt(const Json& object, const std::string& key);

/// The number under `key`, if there is one.
std::optional<double> numberAt(const Json& object, const std::string& key);

/// Returns `object` with `key` set to `value`. A null value removes the key.
Json withMember(Json object, const std::string& key, const Json& value);

/// Rounds to twelve significant digits, which removes floating-point noise: 0.30000000000000004 becomes 0.3.
Json tidyNumber(double value);

/// Writes a whole number without a decimal point, and NaN or infinity as null.
Json jsonNumber(double value);

}  // namespace crudeline
