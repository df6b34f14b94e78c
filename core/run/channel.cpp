#include "run/channel.h"

#include <fmt/format.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cmath>

namespace crudeline {

Channel::Channel(Channel&& other) noexcept
    : descriptor_(std::exchange(other.descriptor_, -1)), unread_(std::move(other.unread_)), closed_(other.closed_) {}

Channel::~Channel() {
    if (descriptor_ >= 0) close(descriptor_);
}

std::pair<Channel, Channel> Channel::connectedPair() {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
        throw std::system_error(errno, std::generic_category(), "cannot connect to a worker");
    return {Channel(ends[0]), Channel(ends[1])};
}

void Channel::send(const Json& message) const {
    const std::string line = message.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
    for (std::string_view rest = line; !rest.empty();) {
        const ssize_t sent = ::send(descriptor_, rest.data(), rest.size(), MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR) return;
        if (sent > 0) rest.remove_prefix(sent);
    }
}

std::vector<Json> Channel::receive(double seconds) {
    if (seconds > 0 && !closed_) waitForInput({descriptor_}, seconds);
    const size_t searched = unread_.size();
    std::array<char, 1U << 16U> block{};
    while (!closed_) {
        const ssize_t got = recv(descriptor_, block.data(), block.size(), MSG_DONTWAIT);
        if (got < 0 && (errno == EAGAIN || errno == EINTR)) break;
        closed_ = got <= 0;
        if (got > 0) unread_.append(block.data(), got);
    }
    std::vector<Json> messages;
    size_t begin = 0;
    for (size_t end = unread_.find('\n', searched); end != std::string::npos; end = unread_.find('\n', begin)) {
        messages.push_back(Json::parse(unread_.substr(begin, end - begin)));
        begin = end + 1;
    }
    unread_.erase(0, begin);
    return messages;
}

void waitForInput(const std::vector<int>& descriptors, double seconds) {
    std::vector<pollfd> watched;
    watched.reserve(descriptors.size());
    for (const int descriptor : descriptors) watched.push_back({descriptor, POLLIN, 0});
    poll(watched.data(), watched.size(), static_cast<int>(std::ceil(1000 * seconds)));
}

std::string reap(int process) {
    int status = 0;
    while (waitpid(process, &status, 0) < 0 && errno == EINTR) {
    }
    if (WIFSIGNALED(status)) return fmt::format("was killed by signal {}", WTERMSIG(status));
    return fmt::format("ended with status {}", WEXITSTATUS(status));
}

}  // namespace crudeline
