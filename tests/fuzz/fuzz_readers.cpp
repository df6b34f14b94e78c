#include <cstdint>
#include <cstdlib>

#include "support/readers.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's own name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, size_t size) {
    static const char* const reader = std::getenv("READER");
    crudeline::test::feedReader(reader != nullptr ? reader : "case", {reinterpret_cast<const char*>(data), size});
    return 0;
}
