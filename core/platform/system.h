#pragma once

#include <filesystem>

/// The calls to the operating system that are not about child processes or saving.
namespace crudeline::platform {

std::filesystem::path pathOfThisProgram();

/// The number of cores on which this process may run.
int availableCores();
/// Lets this process and its children run on every core. An MPI launcher binds each rank to one core by default.
void unbindFromCores();

/// Makes the maths libraries of later child processes use one thread, so that their results do not depend on the
/// number of cores.
void limitLibraryThreadsOfChildren();

/// Makes the allocator keep freed memory. Clp frees and takes its work areas for each small LP, and returning them to
/// the system would cost a tenth of the time.
void keepFreedMemory();
void releaseFreedMemory();

/// From now on, Ctrl-C, a hang-up or a request to terminate only sets the flag that `wasInterrupted` reads.
void catchInterrupts();
bool wasInterrupted();
/// From now on, a write to a closed pipe fails, and does not end the program.
void ignoreBrokenPipes();

/// A file in memory, for a library that writes only to a path.
class MemoryFile {
public:
    MemoryFile();
    MemoryFile(const MemoryFile&) = delete;
    MemoryFile& operator=(const MemoryFile&) = delete;
    ~MemoryFile();

    std::filesystem::path path() const;

private:
    int descriptor_;
};

}  // namespace crudeline::platform
