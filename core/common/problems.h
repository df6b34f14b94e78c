#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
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

/// An error in a case that must be fixed before the case can be solved.
struct Problem {
    ItemRef item;
    std::string message;        ///< Names the item and the cause.
    bool malformed = false;     ///< The file has the wrong shape, so no editor can show it.
    bool isOmission = false;    ///< Nothing is wrong, but something is still missing.
    bool isRepairable = false;  ///< CaseKind::mended can repair the problem.
};
using Problems = std::vector<Problem>;

Problems malformedIn(Problems problems);

/// What a reader assumed or left out, for the user to check.
struct Note {
    enum class Kind : std::uint8_t { Remark, Warning, GuessedEncoding };

    // NOLINTBEGIN(google-explicit-constructor): a plain remark is written and read as its text.
    Note(std::string words, Kind ofKind = Kind::Remark) : text(std::move(words)), kind(ofKind) {}
    Note(const char* words) : Note(std::string(words)) {}
    operator const std::string&() const { return text; }
    // NOLINTEND(google-explicit-constructor)
    bool operator==(const Note&) const = default;

    std::string text;
    Kind kind;
};
using Notes = std::vector<Note>;

inline bool hasNote(const Notes& notes, Note::Kind kind) {
    return std::ranges::count(notes, kind, &Note::kind) > 0;
}

/// One interpretation of an ambiguous input, with the flag of `crudeline-cli import` that chooses it.
struct Reading {
    std::string words;
    std::string flag;
    std::string value;
    std::string blank = {};  ///< A placeholder such as DATE, if the user must complete the value.
};
using Readings = std::vector<Reading>;

/// An error in the user's files or arguments, worded for the user. If it has readings, the user is asked to choose one.
class InputError : public std::runtime_error {
public:
    explicit InputError(const std::string& cause, Readings readings = {});
    /// Lists the problems, each prefixed with the name of the file.
    InputError(const std::string& file, const Problems& problems);

    /// Returns a copy of this error that is prefixed with the name of a file or a cell, and has `further` readings.
    InputError at(const std::string& place, const Readings& further = {}) const;

    /// The message without the prefixes that `at` has added.
    const std::string& cause() const { return details_->cause; }
    const Readings& readings() const { return details_->readings; }

private:
    struct Details {
        std::string cause;
        Readings readings;
    };
    std::shared_ptr<const Details> details_;
};

}  // namespace crudeline
