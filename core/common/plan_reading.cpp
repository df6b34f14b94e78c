#include "common/plan_reading.h"

#include <fmt/format.h>

#include <cmath>

#include "common/indices.h"
#include "common/problems.h"

namespace crudeline {

PlanEntry::PlanEntry(const Json& entry, std::string name) : entry_(&entry), name_(std::move(name)) {
    if (!entry.is_object()) refuse("must be an object");
}

void PlanEntry::refuse(const std::string& cause) const {
    throw InputError(name_.empty() ? cause : name_ + ": " + cause);
}

std::string PlanEntry::text(const std::string& key) const {
    if (!member(*entry_, key).is_string()) refuse(key + (has(key) ? " must be text" : " is missing"));
    return textAt(*entry_, key);
}

double PlanEntry::number(const std::string& key) const {
    const auto value = numberAt(*entry_, key);
    if (!value) refuse(key + (has(key) ? " must be a number" : " is missing"));
    return *value;
}

int PlanEntry::whole(const std::string& key) const {
    const double value = number(key);
    if (value != std::trunc(value) || std::abs(value) > 1e9) refuse(key + " must be a whole number");
    return static_cast<int>(value);
}

const Json& PlanEntry::list(const std::string& key) const {
    if (!member(*entry_, key).is_array()) refuse(key + (has(key) ? " must be a list" : " is missing"));
    return member(*entry_, key);
}

std::vector<std::string> PlanEntry::texts(const std::string& key) const {
    if (!std::ranges::all_of(list(key), &Json::is_string)) refuse(key + " must be a list of ids");
    return list(key).get<std::vector<std::string>>();
}

std::vector<double> PlanEntry::numbers(const std::string& key) const {
    if (!std::ranges::all_of(list(key), &Json::is_number)) refuse(key + " must be a list of numbers");
    return list(key).get<std::vector<double>>();
}

PlanEntry PlanEntry::group(const std::string& key) const {
    static const Json empty = Json::object();
    return {has(key) ? member(*entry_, key) : empty, name_.empty() ? key : name_ + ": " + key};
}

std::vector<PlanEntry> PlanEntry::entries(const std::string& key) const {
    const Json& items = list(key);
    std::vector<PlanEntry> result;
    for (const int i : indices(items))
        result.emplace_back(items[i], fmt::format("{}{}{} no. {}", name_, name_.empty() ? "" : ": ", key, i + 1));
    return result;
}

}  // namespace crudeline
