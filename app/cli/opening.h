#pragma once

#include "commands.h"
#include "study/study.h"

/// What the commands share: opening their files, and writing their tables.
namespace crudeline::cli {

void printNotes(const Notes& notes);

void printWarnings(const Problems& slips, const std::string& file);

/// Prints its notes and warnings.
Study openCase(const std::string& path);

/// The case, with the flags in place of its saved settings.
Study openWithFlags(const Arguments& arguments);

/// Refuses before the work is done what would fail, or destroy the case, after it.
void requireWritable(const Arguments& arguments, const Tables& tables = {});

struct JudgedResult {
    Json file;
    std::shared_ptr<const PlayedPlan> played;
    Verdict verdict;
};

/// Replays a result file, and holds the figures that it states against the replay's.
JudgedResult judgeFile(const Study& study, const std::string& path);
ExitStatus printVerdict(const Study& study, const Verdict& verdict);

/// To where --csv and --xlsx say.
void writeTables(const Tables& tables, const Arguments& arguments);

}  // namespace crudeline::cli
