#include "common/saving.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <charconv>
#include <optional>

namespace crudeline {
namespace {

namespace fs = std::filesystem;

void failUnlessZero(int error, const fs::path& path) {
    if (error != 0)
        throw InputError(
            fmt::format("{}: cannot be written: {}", path.string(), std::generic_category().message(error)));
}

/// Where a chain of links ends: at a file that need not exist yet, or at one that this program has open.
struct Destination {
    fs::path path;
    std::optional<int> descriptor = {};
};

Destination destinationOf(const fs::path& named) {
    constexpr int mostLinks = 40;
    std::error_code error;
    fs::path path = named;
    for (int links = 0; links < mostLinks; ++links) {
        const std::string name = path.filename();
        if (int descriptor = 0; fs::equivalent(path.parent_path(), "/proc/self/fd", error) &&
                                std::from_chars(name.data(), name.data() + name.size(), descriptor).ec == std::errc())
            return {path, descriptor};
        if (!fs::is_symlink(path, error)) return {path};
        path = path.parent_path() / fs::read_symlink(path, error);
    }
    failUnlessZero(ELOOP, named);
    return {};
}

/// Returns 0 or the error number.
int writeAll(int file, std::string_view content) {
    while (!content.empty()) {
        const ssize_t written = write(file, content.data(), content.size());
        if (written < 0 && errno != EINTR) return errno;
        if (written > 0) content.remove_prefix(written);
    }
    return 0;
}

int writeAndClose(int file, std::string_view content) {
    if (file < 0) return errno;
    int error = writeAll(file, content);
    if (error == 0 && fsync(file) != 0 && errno != EINVAL && errno != EROFS) error = errno;
    return close(file) != 0 && error == 0 ? errno : error;
}

fs::path draftBeside(const fs::path& target) {
    return target.parent_path() / fmt::format(".crudeline-{}.tmp", getpid());
}

int openDraft(const fs::path& target) {
    return open(draftBeside(target).c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NOFOLLOW, 0666);
}

/// False where those who could use the old file might not be able to use the draft.
bool copyAccess(const fs::path& target, const struct stat& old, int draft) {
    constexpr const char* accessList = "system.posix_acl_access";
    const bool keepsOwner = fchown(draft, old.st_uid, old.st_gid) == 0;
    const bool groupMayWrite = (old.st_mode & S_IWGRP) != 0;
    const bool keepsGroup = keepsOwner || (groupMayWrite && fchown(draft, static_cast<uid_t>(-1), old.st_gid) == 0);
    fchmod(draft, old.st_mode);
    std::string entries(1U << 16U, '\0');
    const ssize_t size = getxattr(target.c_str(), accessList, entries.data(), entries.size());
    return keepsGroup && (size <= 0 || fsetxattr(draft, accessList, entries.data(), size, 0) == 0);
}

}  // namespace

bool isReplaceable(const fs::path& path) {
    std::error_code ignored;
    return !destinationOf(path).descriptor && (fs::is_regular_file(path, ignored) || !fs::exists(path, ignored));
}

void requireWritableFile(const fs::path& path) {
    const auto [target, descriptor] = destinationOf(path);
    if (descriptor) {
        const int flags = fcntl(*descriptor, F_GETFL);
        return failUnlessZero(flags < 0 || (flags & O_ACCMODE) == O_RDONLY ? EBADF : 0, path);
    }
    struct stat old {};
    const bool exists = stat(target.c_str(), &old) == 0;
    failUnlessZero(exists || errno == ENOENT ? 0 : errno, path);
    failUnlessZero(S_ISDIR(old.st_mode) || target.filename().empty() ? EISDIR : 0, path);
    failUnlessZero(!exists || access(target.c_str(), W_OK) == 0 ? 0 : errno, path);
    if (exists && !S_ISREG(old.st_mode)) return;
    const int draft = openDraft(target);
    failUnlessZero(draft < 0 ? errno : 0, path);
    close(draft);
    unlink(draftBeside(target).c_str());
}

void writeAtomically(const fs::path& path, std::string_view content) {
    requireWritableFile(path);
    const auto [target, descriptor] = destinationOf(path);
    if (descriptor) {
        std::fflush(nullptr);
        return failUnlessZero(writeAll(*descriptor, content), path);
    }
    struct stat old {};
    const bool exists = stat(target.c_str(), &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return failUnlessZero(writeAndClose(open(target.c_str(), O_WRONLY | O_CLOEXEC), content), path);

    const fs::path draft = draftBeside(target);
    const int file = openDraft(target);
    bool mayReplace = file < 0 || !exists || copyAccess(target, old, file);
    int error = writeAndClose(file, content);
    if (error == 0 && mayReplace && rename(draft.c_str(), target.c_str()) != 0) {
        mayReplace = !exists || errno != EPERM;
        error = mayReplace ? errno : 0;
    }
    // A colleague's file that cannot be replaced, or whose access cannot be handed on, is rewritten, now that the
    // content is known to fit the disk.
    if (error == 0 && !mayReplace)
        if (const int lateError = writeAndClose(open(target.c_str(), O_WRONLY | O_TRUNC | O_CLOEXEC), content);
            lateError != 0)
            throw InputError(fmt::format("{}: cannot be written: {}. What it was to hold is in {}", path.string(),
                                         std::generic_category().message(lateError), draft.string()));
    unlink(draft.c_str());
    failUnlessZero(error, path);
}

void makeFolder(const fs::path& path) {
    std::error_code error;
    fs::create_directories(path, error);
    if (error) throw InputError(fmt::format("{}: cannot be made a folder: {}", path.string(), error.message()));
}

}  // namespace crudeline
