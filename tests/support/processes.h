#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "common/json.h"

namespace crudeline::test {

/// A folder that is removed with all that is in it.
class ScratchFolder {
public:
    ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder();

    std::string path(const std::string& name = {}) const { return (root_ / name).string(); }
    /// Returns the file's path.
    std::string write(const std::string& name, const std::string& content) const;

private:
    std::filesystem::path root_;
};

struct Finished {
    int status;
    std::string output;  ///< Standard output and standard error together.
};

Finished runShell(const std::string& command);
Finished runCli(const std::string& arguments);
std::string cliPath();

/// The living children of a process, from all its threads.
std::vector<int> childrenOf(int process);
bool isAlive(int process);

}  // namespace crudeline::test
