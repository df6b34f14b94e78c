#pragma once

#include "common/json.h"

namespace crudeline {

/// One entry of a result file. Each getter throws an InputError that names the entry and the key.
class PlanEntry {
public:
    PlanEntry(const Json& entry, std::string name);

    const Json& json() const { return *entry_; }
    const std::string& name() const { return name_; }
    bool has(const std::string& key) const { return !member(*entry_, key).is_null(); }
    std::string text(const std::string& key) const;
    double number(const std::string& key) const;
    int whole(const std::string& key) const;
    std::vector<std::string> texts(const std::string& key) const;
    std::vector<double> numbers(const std::string& key) const;
    PlanEntry group(const std::string& key) const;
    std::vector<PlanEntry> entries(const std::string& key) const;

    [[noreturn]] void refuse(const std::string& cause) const;

private:
    const Json& list(const std::string& key) const;

    const Json* entry_;
    std::string name_;
};

}  // namespace crudeline
