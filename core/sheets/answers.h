#pragma once

#include <map>

#include "sheets/number_spelling.h"

/// What the user says where a file cannot. An import that lacks an answer throws an InputError with the likely
/// readings.
namespace crudeline {

/// Each answer has a subject, such as a column's header, and is given as `--answer 'SUBJECT=ANSWER'`.
class Answers {
public:
    struct Option {
        std::string answer;
        std::string words;
    };
    using Options = std::vector<Option>;

    void give(const std::string& subject, const std::string& answer);
    /// Of several, the latest.
    std::optional<std::string> to(const std::string& subject) const;
    /// The latest of those that are among the options.
    std::optional<std::string> among(const std::string& subject, const Options& options) const;

    /// The answer among these that was given. Where none was, it asks.
    std::string choose(const std::string& subject, const std::string& cause, const Options& options) const;
    /// The same for a number, which may be any other than those offered. `other` says what is to be entered.
    double number(const std::string& subject, const std::string& cause, const Options& offered,
                  const std::string& other) const;

    static Readings readingsOf(const std::string& subject, const Options& options);

private:
    std::multimap<std::string, std::string> given_;
};

struct ImportOptions {
    Spelling spelling = {};
    std::string table = {};  ///< Which one the sheets are. Empty where their headers are to tell.
    std::vector<std::pair<std::string, std::string>> columns = {};  ///< Headers, and what each is to be read as.
    Answers answers = {};
    std::string encoding = {};
    Spelling usualSpelling = {};  ///< That of the user's locale, which counts only where no cell tells.
    bool asksAboutSizes = true;   ///< Or else a value that is not plausible gets a warning.
    bool makesNewCase = false;    ///< A date in a title may then be its start.

    /// Takes a flag of `crudeline-cli import` that answers a question. Throws InputError.
    void take(const std::string& flag, const std::string& value);
};

/// The subjects of the questions that are about the case and not about one column.
inline constexpr const char* startDateSubject = "start date";

}  // namespace crudeline
