#pragma once

#include <chrono>

namespace crudeline {

/// Wall time since it was made, against an allowance.
class Stopwatch {
public:
    explicit Stopwatch(double allowedSeconds = 0) : allowed_(allowedSeconds) {}

    double elapsed() const { return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count(); }
    double remaining() const { return allowed_ - elapsed(); }
    bool expired() const { return remaining() <= 0; }

private:
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    double allowed_;
};

}  // namespace crudeline
