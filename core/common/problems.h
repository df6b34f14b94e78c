#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace crudeline {

/// One item of a case. With an empty `list` it is the case itself.
struct ItemRef {
    std::string list;
    int index = 0;

    bool isCase() const { return list.empty(); }
    bool operator==(const ItemRef&) const = default;
};

/// Something in a case that must be mended before it can be solved.
struct Problem {
    ItemRef item;
    std::string message;      ///< Names the item and the cause.
    bool malformed = false;   ///< The file has the wrong shape, so no editor can show it.
    bool isOmission = false;  ///< Nothing is wrong, but something is still missing.
    bool isMendable = false;  ///< CaseKind::mended takes it away.
};
using Problems = std::vector<Problem>;

Problems malformedIn(Problems problems);

/// What a reader assumed or left out, for the user to check.
using Notes = std::vector<std::string>;

/// A fault of the user's files or arguments, in words for the user.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;

    /// Lists the problems, each behind the name of the file that has it.
    InputError(const std::string& file, const Problems& problems);
};

}  // namespace crudeline
