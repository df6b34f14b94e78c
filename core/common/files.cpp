#include "common/files.h"

#include <fmt/format.h>

#include <array>
#include <fstream>

#include "common/encodings.h"

namespace crudeline {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void failOn(const fs::path& path, std::string_view action, int error) {
    throw InputError(fmt::format("{}: cannot {}: {}", path.string(), action, std::generic_category().message(error)));
}

}  // namespace

std::string readBytes(const fs::path& path) {
    std::error_code ignored;
    if (fs::is_directory(path, ignored)) failOn(path, "be read", EISDIR);
    std::ifstream file(path, std::ios::binary);
    if (!file) failOn(path, "be read", errno);
    std::string bytes;
    std::array<char, 1U << 16U> block{};
    while (file.read(block.data(), block.size()) || file.gcount() > 0) {
        bytes.append(block.data(), file.gcount());
        if (bytes.size() > largestFileBytes)
            throw InputError(fmt::format("{}: larger than the limit of {} MB", path.string(), largestFileBytes >> 20U));
    }
    return bytes;
}

std::string readText(const fs::path& path, Notes* notes) {
    return decodeText(readBytes(path), path.string(), notes);
}

}  // namespace crudeline
