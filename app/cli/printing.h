#pragma once

#include <fmt/format.h>

#include <cstdio>

/// Unlike fmt::print, these do not throw if the terminal has gone, the pipe is closed or the disk is full, so the
/// output files are still written. `main` reports the failure at the end.
namespace crudeline::cli {

inline void printTo(std::FILE* stream, const std::string& text) {
    std::fwrite(text.data(), 1, text.size(), stream);
}

template <class... Values>
void printOut(fmt::format_string<Values...> pattern, Values&&... values) {
    printTo(stdout, fmt::format(pattern, std::forward<Values>(values)...));
}

template <class... Values>
void printError(fmt::format_string<Values...> pattern, Values&&... values) {
    printTo(stderr, fmt::format(pattern, std::forward<Values>(values)...));
}

}  // namespace crudeline::cli
