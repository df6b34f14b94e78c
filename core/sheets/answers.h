#pragma once

#include <map>

#include "sheets/locale_format.h"

/// The user's answers to questions that a file leaves open. An import that lacks an answer throws an InputError that
/// lists the likely interpretations.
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
    /// Returns the latest answer that was given for the subject.
    std::optional<std::string> to(const std::string& subject) const;
    /// Returns the latest answer for the subject that is one of the options.
    std::optional<std::string> among(const std::string& subject, const Options& options) const;

    /// Returns the option that the user chose. If there is no answer yet, throws the question as an InputError.
    std::string choose(const std::string& subject, const std::string& cause, const Options& options) const;
    /// Like `choose`, but any number is a valid answer. `other` is the prompt for a number that is not offered.
    double number(const std::string& subject, const std::string& cause, const Options& offered,
                  const std::string& other) const;

    static Readings readingsOf(const std::string& subject, const Options& options);

private:
    std::multimap<std::string, std::string> given_;
};

struct ImportOptions {
    LocaleFormat spelling = {};
    std::string table = {};  ///< The table that the sheets hold. If empty, their headers decide.
    std::vector<std::pair<std::string, std::string>> columns = {};  ///< Pairs of a header and the column to read it as.
    Answers answers = {};
    std::string encoding = {};
    LocaleFormat defaultLocaleFormat = {};  ///< The user's locale, used only where the cells are ambiguous.
    bool asksAboutMagnitudes = true;        ///< If false, an implausible value gives a warning instead of a question.
    bool makesNewCase = false;              ///< If true, a date in a sheet's title may become the start date.

    /// Applies a flag of `crudeline-cli import` that answers a question. Throws InputError.
    void take(const std::string& flag, const std::string& value);
};

/// The subjects of the questions that are about the case and not about one column.
inline constexpr const char* startDateSubject = "start date";

}  // namespace crudeline
