#pragma once

#include <utility>
#include <vector>

#include "common/json.h"

namespace crudeline {

/// One end of a socket pair that carries a JSON message a line. It owns its descriptor.
class Channel {
public:
    explicit Channel(int descriptor) : descriptor_(descriptor) {}
    Channel(Channel&& other) noexcept;
    Channel(const Channel&) = delete;
    Channel& operator=(const Channel&) = delete;
    Channel& operator=(Channel&&) = delete;
    ~Channel();

    static std::pair<Channel, Channel> connectedPair();

    /// A message to a process that has gone is dropped.
    void send(const Json& message) const;

    /// The messages that are complete, after waiting at most `seconds` for more to read.
    std::vector<Json> receive(double seconds);

    /// Whether the other end has closed.
    bool closed() const { return closed_; }
    int descriptor() const { return descriptor_; }

private:
    int descriptor_;
    std::string unread_;
    bool closed_ = false;
};

/// Returns when one of the descriptors can be read, or after `seconds`.
void waitForInput(const std::vector<int>& descriptors, double seconds);

/// Waits for a child process, and says how it ended: "was killed by signal 9".
std::string reap(int process);

}  // namespace crudeline
