#pragma once

#include <optional>
#include <string>

namespace crudeline::cli {

enum ExitStatus { success = 0, noValidPlan = 1, badInput = 2, internalFailure = 3 };

/// The command line. An empty path was not given.
struct Arguments {
    std::string casePath;
    std::string resultPath;
    std::string outPath;
    std::string csvFolder;

    std::optional<double> timeLimit;
    std::optional<double> gap;
    std::optional<int> threads;
    std::optional<std::string> method;
    std::optional<std::string> policy;
    std::optional<int> events;
    bool eventAverage = false;
    std::optional<int> seed;
    bool relaxed = false;
};

/// Each throws InputError for a fault in the user's files.
ExitStatus solve(const Arguments& arguments);
ExitStatus check(const Arguments& arguments);
ExitStatus exportTables(const Arguments& arguments);
ExitStatus writeModel(const Arguments& arguments);

}  // namespace crudeline::cli
