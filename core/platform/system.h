#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

/// The calls to the operating system that are not about child processes or saving.
namespace crudeline::platform {

std::filesystem::path pathOfThisProgram();
/// The program of this name in the folder of this one.
std::filesystem::path pathOfProgram(const std::string& name);

/// The words of the command line in UTF-8, the program's name first.
std::vector<std::string> commandLine(int argc, char** argv);
/// Quotes the text as one word for a POSIX shell, or for Windows' command prompt.
std::string quotedArgument(const std::string& text);
/// Makes the standard streams pass bytes unchanged. A windowed program on Windows also joins the console from which it
/// was started.
void prepareStandardStreams();
/// Writes UTF-8, and never throws. `std::ferror` tells of a failure.
void print(std::FILE* stream, const std::string& text);

/// The character at which the user's spreadsheet splits a CSV file, where the system has such a setting.
std::optional<char> listSeparator();

/// Whether a window can be shown.
bool hasDisplay();
/// The name of Qt's platform plugin that lays out pages with the system's fonts and needs no display.
const char* windowlessQtPlatform();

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

/// A child process never outlives its parent. Linux arranges that in the child, and Windows in the parent.
void endWithParent();
/// The child, and all that it starts, is killed at the latest when the returned handle is released. It is null on
/// Linux.
std::shared_ptr<void> endWithThisProgram(int child);

/// A file for a library that writes only to a path. It is in memory where the system allows that.
class MemoryFile {
public:
    MemoryFile();
    MemoryFile(const MemoryFile&) = delete;
    MemoryFile& operator=(const MemoryFile&) = delete;
    ~MemoryFile();

    const std::filesystem::path& path() const { return path_; }

private:
    std::filesystem::path path_;
};

}  // namespace crudeline::platform
