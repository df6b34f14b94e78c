#pragma once

#include <map>
#include <set>

#include "sheets/cell_reading.h"

namespace crudeline {

/// Collects the values that a table's rows give to time series, period by period.
class SeriesEntries {
public:
    SeriesEntries(const Json& caseFile, const CaseSchema& schema);

    /// `owner` points at the item in the case, and `who` names it in messages. Throws an InputError without a location.
    void add(const Json::json_pointer& owner, const std::string& who, const Attribute& series,
             const CellReader::Periods& periods, double value);
    /// Like `add`, for the period after the last one that has a value.
    void append(const Json::json_pointer& owner, const std::string& who, const Attribute& series, double value);

    /// Writes the series into the case. A period that no row named keeps its old value, unless that was only assumed:
    /// it then takes the last value that was given before it, or else the first. Throws InputError if it had none.
    void enterInto(Json& caseFile, const std::string& origin, Notes& notes) const;

    /// The entries within one period, keyed by time. Each has a value and its share of the period, which is 0 for a
    /// day.
    using Parts = std::map<double, std::pair<double, double>>;

private:
    struct Entries {
        std::string name;
        std::map<int, Parts> byPeriod = {};  ///< An entry for a whole period has the key infinity.
        bool isInOrderOfRows = false;
    };
    Entries& entriesOf(const Json::json_pointer& owner, const std::string& who, const Attribute& series);

    int periods_;
    std::set<std::string> assumed_;  ///< The JSON pointers to the values that were assumed before the import.
    int outside_ = 0;
    std::map<std::pair<std::string, const Attribute*>, Entries> series_;
};

}  // namespace crudeline
