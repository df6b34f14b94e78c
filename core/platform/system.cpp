#include "platform/system.h"

#include <malloc.h>
#include <sched.h>
#include <sys/mman.h>
#include <unistd.h>
#include <uv.h>

#include <atomic>
#include <csignal>

#include "common/indices.h"

namespace crudeline::platform {
namespace {

std::atomic<bool> interrupted = false;

}  // namespace

std::filesystem::path pathOfThisProgram() {
    return std::filesystem::read_symlink("/proc/self/exe");
}

int availableCores() {
    return static_cast<int>(uv_available_parallelism());
}

void unbindFromCores() {
    cpu_set_t all;
    CPU_ZERO(&all);
    for (const int core : upTo(CPU_SETSIZE)) CPU_SET(core, &all);
    sched_setaffinity(0, sizeof all, &all);
}

void limitLibraryThreadsOfChildren() {
    for (const char* name : {"OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "SCOTCH_PTHREAD_NUMBER"})
        uv_os_setenv(name, "1");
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

MemoryFile::MemoryFile() : descriptor_(memfd_create("crudeline", MFD_CLOEXEC)) {}

MemoryFile::~MemoryFile() {
    close(descriptor_);
}

std::filesystem::path MemoryFile::path() const {
    return "/proc/self/fd/" + std::to_string(descriptor_);
}

}  // namespace crudeline::platform
