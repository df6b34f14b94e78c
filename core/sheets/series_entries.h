#pragma once

#include <map>

#include "sheets/cell_reading.h"

namespace crudeline {

/// Gathers the values that the rows of a table give to series, period by period.
class SeriesEntries {
public:
    explicit SeriesEntries(const Json& caseFile);

    /// `owner` points at the item in the case, and `who` names it for messages. Throws InputError with the cause alone.
    void add(const Json::json_pointer& owner, const std::string& who, const Attribute& series,
             const CellReader::Periods& periods, double value);
    /// The same for the period after the last one that has a value.
    void append(const Json::json_pointer& owner, const std::string& who, const Attribute& series, double value);

    /// Periods that no row named keep the value that they had. Throws InputError where they had none.
    void enterInto(Json& caseFile, const std::string& origin, Notes& notes) const;

    /// By the time of each: its value, and its share of the period, which is 0 for a day.
    using Parts = std::map<double, std::pair<double, double>>;

private:
    struct Entries {
        std::string name;
        std::map<int, Parts> byPeriod = {};  ///< A whole period is at an infinite time.
        bool isInOrderOfRows = false;
    };
    Entries& entriesOf(const Json::json_pointer& owner, const std::string& who, const Attribute& series);

    int periods_;
    int outside_ = 0;
    std::map<std::pair<std::string, const Attribute*>, Entries> series_;
};

}  // namespace crudeline
