#include "platform/system.h"

#include <malloc.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>

#include "common/indices.h"
#include "common/text.h"

namespace crudeline::platform {
namespace {

std::atomic<bool> interrupted = false;

}  // namespace

std::filesystem::path pathOfThisProgram() {
    return std::filesystem::read_symlink("/proc/self/exe");
}

std::vector<std::string> commandLine(int argc, char** argv) {
    return {argv, argv + argc};
}

std::string quotedArgument(const std::string& text) {
    return "'" + replaced(text, "'", R"('\'')") + "'";
}

void prepareStandardStreams() {}

void print(std::FILE* stream, const std::string& text) {
    std::fwrite(text.data(), 1, text.size(), stream);
}

std::optional<char> listSeparator() {
    return std::nullopt;
}

bool hasDisplay() {
    return std::ranges::any_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}, [](const char* name) {
        const char* value = std::getenv(name);
        return value != nullptr && *value != '\0';
    });
}

const char* windowlessQtPlatform() {
    return "offscreen";
}

void unbindFromCores() {
    cpu_set_t all;
    CPU_ZERO(&all);
    for (const int core : upTo(CPU_SETSIZE)) CPU_SET(core, &all);
    sched_setaffinity(0, sizeof all, &all);
}

void keepFreedMemory() {
    mallopt(M_TRIM_THRESHOLD, 16 << 20);
    mallopt(M_MMAP_THRESHOLD, 4 << 20);
}

void releaseFreedMemory() {
    malloc_trim(0);
}

void catchInterrupts() {
    const auto interrupt = [](int) { interrupted = true; };
    for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, interrupt);
    // Under nohup, a hang-up is still ignored.
    if (std::signal(SIGHUP, interrupt) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);
}

bool wasInterrupted() {
    return interrupted;
}

void ignoreBrokenPipes() {
    std::signal(SIGPIPE, SIG_IGN);
}

void endWithParent() {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
}

std::shared_ptr<void> endWithThisProgram(int /*child*/) {
    return nullptr;
}

MemoryFile::MemoryFile() : path_("/proc/self/fd/" + std::to_string(memfd_create("crudeline", MFD_CLOEXEC))) {}

MemoryFile::~MemoryFile() {
    close(std::atoi(path_.filename().c_str()));
}

}  // namespace crudeline::platform
