#pragma once

#include <filesystem>
#include <string_view>

#include "common/problems.h"

/// Each function throws an InputError that names the file and the cause.
namespace crudeline {

/// Replaces the file in one step, so that a failure leaves the old one whole. It keeps its group, its permissions and
/// its access list. A device, or a name such as /dev/stdout, is written to where it stands.
void writeAtomically(const std::filesystem::path& path, std::string content);

struct FileContent {
    std::filesystem::path path;
    std::string bytes;
};

/// The same for several files, none of which is replaced until all are on the disk. Those `outdated` files that exist
/// are then renamed to name.old, under a number where that is taken.
void writeTogether(const std::vector<FileContent>& files, const std::vector<std::filesystem::path>& outdated = {});

/// Fails where writeAtomically would, as far as that can be told without the content. It changes nothing.
void requireWritableFile(const std::filesystem::path& path);

/// Whether a second write would take the place of the first, and not follow it.
bool isReplaceable(const std::filesystem::path& path);

/// Makes the folder and its parents.
void makeFolder(const std::filesystem::path& path);

}  // namespace crudeline
