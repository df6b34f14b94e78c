#include "support/processes.h"

#include <sys/wait.h>

#include <fstream>

#include "platform/saving.h"
#include "run/supervisor.h"

namespace crudeline::test {
namespace {

/// The state and the parent in /proc/N/stat, which follow the name in brackets.
std::pair<char, int> statusOf(const std::string& process) {
    std::string line;
    std::getline(std::ifstream("/proc/" + process + "/stat"), line);
    std::pair<char, int> status{'X', 0};
    if (line.find(')') != std::string::npos)
        std::istringstream(line.substr(line.rfind(')') + 1)) >> status.first >> status.second;
    return status;
}

}  // namespace

ScratchFolder::ScratchFolder() {
    std::string pattern = (std::filesystem::temp_directory_path() / "crudeline-test-XXXXXX").string();
    root_ = mkdtemp(pattern.data());
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(root_, ignored);
}

std::string ScratchFolder::write(const std::string& name, const std::string& content) const {
    writeAtomically(path(name), content);
    return path(name);
}

Finished runShell(const std::string& command) {
    FILE* pipe = popen((command + " 2>&1").c_str(), "r");
    std::string output;
    for (int letter = fgetc(pipe); letter != EOF; letter = fgetc(pipe)) output += static_cast<char>(letter);
    const int status = pclose(pipe);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, output};
}

std::string cliPath() {
    return defaultWorkerProgram().string();
}

Finished runCli(const std::string& arguments) {
    return runShell("'" + cliPath() + "' " + arguments);
}

std::vector<int> childrenOf(int process) {
    std::vector<int> children;
    for (const auto& entry : std::filesystem::directory_iterator("/proc")) {
        const std::string name = entry.path().filename();
        if (std::isdigit(name.front()) != 0 && statusOf(name).second == process && isAlive(std::stoi(name)))
            children.push_back(std::stoi(name));
    }
    return children;
}

bool isAlive(int process) {
    const char state = statusOf(std::to_string(process)).first;
    return state != 'X' && state != 'Z';
}

}  // namespace crudeline::test
