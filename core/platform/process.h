#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

/// Child processes, and the pipes to them, over libuv. Each object belongs to the thread that made it.
namespace crudeline::platform {

/// One end of a pipe between two processes. It carries lines of text in both directions.
class Pipe {
public:
    Pipe(const Pipe&) = delete;
    Pipe& operator=(const Pipe&) = delete;
    ~Pipe();

    /// The pipe to the program that started this one as a `ChildProcess`, or null if none did. From then on, this
    /// process ends when that program does.
    static std::unique_ptr<Pipe> toParent();

    /// Returns at once. What does not fit into the pipe is written during later calls of `waitForPipes`.
    void send(std::string line);
    /// Returns when all that was sent is written, or the other process has gone.
    void flush();
    /// The complete lines that `waitForPipes` has read since the last call.
    std::vector<std::string> takeLines();
    /// Whether the other process has closed its end.
    bool isClosed() const;

private:
    friend class ChildProcess;
    struct State;

    Pipe();
    void startReading();

    std::unique_ptr<State> state_;
};

/// A program that runs beside this one. Ctrl-C at the terminal does not reach it, and its standard output is discarded,
/// because CBC prints there. The destructor kills it.
class ChildProcess {
public:
    /// Throws std::runtime_error if the program cannot be started.
    ChildProcess(const std::filesystem::path& program, std::string argument);
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;
    ~ChildProcess();

    Pipe& pipe() { return pipe_; }
    /// Waits until the process is gone, and says how it ended, such as "was killed by signal 9".
    std::string kill();

private:
    struct State;

    Pipe pipe_;
    std::unique_ptr<State> state_;
};

/// Reads and writes this thread's pipes. Returns when something has happened, or after `seconds`.
void waitForPipes(double seconds);

}  // namespace crudeline::platform
