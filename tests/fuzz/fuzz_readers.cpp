#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <random>

#include "support/readers.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's own name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, size_t size) {
    static const char* const reader = std::getenv("READER");
    crudeline::test::feedReader(reader != nullptr ? reader : "case", {reinterpret_cast<const char*>(data), size});
    return 0;
}

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's own name
extern "C" size_t LLVMFuzzerMutate(std::uint8_t* data, size_t size, size_t room);

/// Changed bytes mostly break the syntax. This also swaps one whole value for another, which reaches the code behind
/// it.
// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's own name
extern "C" size_t LLVMFuzzerCustomMutator(std::uint8_t* data, size_t size, size_t room, unsigned seed) {
    constexpr std::array extremes{"0",          "-1",          "1e15",      "1e308", "-1e308", "1e-308",
                                  "2147483647", "-2147483648", "999999999", "0.5",   "null",   "[]",
                                  "{}",         "true",        "\"\"",      "none",  "",       "9999-12-31"};
    std::minstd_rand random(seed);
    if (size == 0 || random() % 4 == 0) return LLVMFuzzerMutate(data, size, room);
    std::string text(reinterpret_cast<const char*>(data), size);
    const auto anyValue = [&] {
        constexpr const char* edges = ",:[]{}<>=\n\f";
        const size_t at = random() % size;
        const size_t first = text.find_last_of(edges, at) + 1;
        return std::pair(first, std::min(text.find_first_of(edges, first), size) - first);
    };
    const auto [from, length] = anyValue();
    const auto [at, replaced] = anyValue();
    text.replace(at, replaced, random() % 2 == 0 ? text.substr(from, length) : extremes.at(random() % extremes.size()));
    text.resize(std::min(text.size(), room));
    std::ranges::copy(text, data);
    return text.size();
}
