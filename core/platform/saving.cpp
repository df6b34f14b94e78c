#include "platform/saving.h"

#include <fmt/format.h>

#include <random>
#include <set>

#include "common/files.h"
#include "platform/drafts.h"

namespace crudeline {
namespace {

namespace fs = std::filesystem;

void removeAbandonedDrafts(const fs::path& folder) {
    std::error_code ignored;
    for (const auto& entry : fs::directory_iterator(folder.empty() ? "." : folder, ignored))
        if (entry.path().extension() == ".tmp" && entry.path().filename().string().starts_with(platform::draftPrefix))
            platform::removeUnlessLocked(entry.path());
}

/// Renames the file to name.old, or to name.old2 and so on if that name is taken. Returns the new path.
fs::path setAside(const fs::path& file) {
    std::error_code error;
    fs::path name = file.string() + ".old";
    for (int number = 2; fs::exists(fs::symlink_status(name, error)); ++number)
        name = fmt::format("{}.old{}", file.string(), number);
    fs::rename(file, name, error);
    if (error)
        throw InputError(
            file.string() +
            ": it is in the way, and cannot be renamed. Close it if it is open in another program: " + error.message());
    return name;
}

}  // namespace

fs::path platform::newDraftPath(const fs::path& target) {
    std::random_device dice;
    return target.parent_path() / fmt::format("{}{:08x}{:08x}.tmp", draftPrefix, dice(), dice());
}

void platform::refuseToWrite(const fs::path& path, const std::string& cause) {
    throw InputError(fmt::format("{}: cannot be written: {}", path.string(), cause));
}

std::vector<fs::path> writeTogether(const std::vector<FileContent>& files, const std::vector<fs::path>& outdated) {
    std::set<fs::path> folders;
    std::vector<std::unique_ptr<platform::Draft>> drafts;
    for (const FileContent& file : files) {
        requireWritableFile(file.path);
        if (!isReplaceable(file.path)) continue;
        const fs::path target = platform::targetOf(file.path);
        if (folders.insert(target.parent_path()).second) removeAbandonedDrafts(target.parent_path());
        drafts.emplace_back(platform::draftFor(target, file.path))->fill(file.bytes);
    }
    for (const FileContent& file : files)
        if (!isReplaceable(file.path)) platform::writeInPlace(file);
    std::vector<fs::path> backups;
    for (const fs::path& file : outdated)
        if (std::error_code ignored; isReplaceable(file) && fs::exists(file, ignored))
            backups.push_back(setAside(file));
    for (const auto& draft : drafts) draft->replaceTarget();
    return backups;
}

void writeAtomically(const fs::path& path, std::string content) {
    writeTogether({{path, std::move(content)}});
}

void makeFolder(const fs::path& path) {
    // create_directories would try to make the server of a share.
    std::vector<fs::path> missing{path};
    while (!missing.back().empty() && !isFolder(missing.back()) && missing.back().has_relative_path())
        missing.push_back(missing.back().parent_path());
    missing.pop_back();
    std::error_code error;
    for (; !missing.empty() && !error; missing.pop_back()) fs::create_directory(missing.back(), error);
    if (!error) return;
    // On Windows' command line, "out\" is read as out" with the quote in it.
    const bool hasQuote = path.string().find('"') != std::string::npos;
    throw InputError(fmt::format(
        "{}: cannot be made a folder: {}{}", path.string(), error.message(),
        hasQuote ? ". The name holds a quote, as it does if you type a backslash just before the closing quote" : ""));
}

}  // namespace crudeline
