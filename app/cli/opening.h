#pragma once

#include "commands.h"
#include "study/study.h"

/// What the commands share: opening their files, and writing their tables.
namespace crudeline::cli {

void printNotes(const Notes& notes);

/// The message, and for a question each flag that answers it.
void printRefusal(const InputError& error);

void printWarnings(const Problems& warnings, const std::string& file);

/// Puts the name of a file, or of a flag, before the InputError that `work` may throw.
template <class Work>
auto namingFile(const std::string& name, const Work& work) {
    try {
        return work();
    } catch (const InputError& error) {
        throw error.at(name);
    }
}

/// A case that an editor could show, though it may not be fit to solve.
Json openDraft(const std::string& path, Notes& notes);

/// A flag's value in the case's unit of time, such as "12 h". For a field it is a number of periods.
double lengthIn(const Study& study, const std::string& flag, const std::string& text);
/// The same for a point in the plan, which may also be a date.
double instantIn(const Study& study, const std::string& flag, const std::string& text);

/// Prints its notes and warnings.
Study openCase(const std::string& path);

/// The case, with the flags in place of its saved settings.
Study openWithFlags(const Arguments& arguments);

/// Refuses before the work is done what would fail, or destroy the case, after it.
void requireWritable(const Arguments& arguments, const Tables& tables = {});

struct JudgedResult {
    Json file;
    std::shared_ptr<const EvaluatedPlan> evaluated;
    Findings findings;  ///< None where the file's figures are not those of this case.
    Verdict verdict;
};

/// Replays a result file, and holds the figures that it states against the replay's.
JudgedResult judgeFile(const Study& study, const std::string& path, const Arguments& arguments);
ExitStatus printVerdict(const Study& study, const Verdict& verdict);

/// To where --csv and --xlsx say. Files of the `family` that are left from an earlier run are set aside.
void writeTables(const Tables& tables, const Arguments& arguments, const std::vector<std::string>& family = {});

}  // namespace crudeline::cli
