#pragma once

#include <filesystem>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>

#include "common/problems.h"

namespace crudeline {

/// Keeps the order of keys, so that a saved file differs from the opened one only where it was edited.
using Json = nlohmann::ordered_json;

/// Refuses repeated keys and what is past the limits, as well as bad syntax. Throws InputError, which names `file`.
Json parseJson(const std::string& text, const std::string& file);
Json readJsonFile(const std::filesystem::path& path, Notes* notes = nullptr);

/// One item a line, for people and for version control.
std::string formatJson(const Json& value);

/// The value under `key`; null where it is missing or `object` is no object.
const Json& member(const Json& object, const std::string& key);

/// The text under `key`; empty where there is none.
std::string textAt(const Json& object, const std::string& key);

/// The number under `key`, if there is one.
std::optional<double> numberAt(const Json& object, const std::string& key);

/// `object` with `value` under `key`, or without the key for null.
Json withMember(Json object, const std::string& key, const Json& value);

/// Rounded to twelve digits, which takes off what arithmetic on decimal fractions leaves.
Json tidyNumber(double value);

/// Writes a whole number without a point, and null for one that is not finite.
Json jsonNumber(double value);

}  // namespace crudeline
