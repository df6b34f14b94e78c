#pragma once

#include <filesystem>
#include <string_view>

#include "common/problems.h"

/// Each function throws an InputError that names the file and the cause.
namespace crudeline {

/// Replaces the file in one step, so that a failure leaves the old one whole. The file keeps its access list, and on
/// Linux its group and permissions. A device, or a name such as /dev/stdout, is written to directly.
void writeAtomically(const std::filesystem::path& path, std::string content);

struct FileContent {
    std::filesystem::path path;
    std::string bytes;
};

/// Like `writeAtomically` for several files. None is replaced until all are on the disk. Any `outdated` files that
/// exist are then renamed to name.old, with a number added if that name is taken. Returns their new paths.
std::vector<std::filesystem::path> writeTogether(const std::vector<FileContent>& files,
                                                 const std::vector<std::filesystem::path>& outdated = {});

/// Fails where writeAtomically would, as far as that can be told without the content. It changes nothing.
void requireWritableFile(const std::filesystem::path& path);

/// Whether a second write to the path would replace the first, rather than append to it.
bool isReplaceable(const std::filesystem::path& path);

/// Makes the folder and its parents.
void makeFolder(const std::filesystem::path& path);

}  // namespace crudeline
