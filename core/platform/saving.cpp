#include "platform/saving.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <charconv>
#include <list>
#include <optional>
#include <random>
#include <set>

namespace crudeline {
namespace {

namespace fs = std::filesystem;

void failUnlessZero(int error, const fs::path& path) {
    if (error != 0)
        throw InputError(
            fmt::format("{}: cannot be written: {}", path.string(), std::generic_category().message(error)));
}

/// The end of a chain of links: a file that need not exist yet, or a descriptor that this program has open.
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

constexpr std::string_view draftPrefix = ".crudeline-";

/// A draft stays locked while its program runs, so an unlocked draft was left by a save that was killed.
void removeAbandonedDrafts(const fs::path& folder) {
    std::error_code ignored;
    for (const auto& entry : fs::directory_iterator(folder.empty() ? "." : folder, ignored)) {
        if (!entry.path().filename().string().starts_with(draftPrefix) || entry.path().extension() != ".tmp") continue;
        const int file = open(entry.path().c_str(), O_WRONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK);
        if (file < 0) continue;
        if (flock(file, LOCK_EX | LOCK_NB) == 0) unlink(entry.path().c_str());
        close(file);
    }
}

/// Copies the old file's owner, mode and access list to the draft. Returns false if someone who could use the old file
/// might not be able to use the draft.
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

/// A new file beside the target, under a name that no other process has. It is removed unless it takes the target's
/// place.
class Draft {
public:
    /// `named` is the path as the user gave it.
    Draft(fs::path target, fs::path named) : target_(std::move(target)), named_(std::move(named)) {
        std::random_device dice;
        // Retry if another save removed the draft as abandoned in the instant before it was locked.
        for (struct stat own{}; own.st_nlink == 0;) {
            if (file_ >= 0) close(file_);
            path_ = target_.parent_path() / fmt::format("{}{:08x}{:08x}.tmp", draftPrefix, dice(), dice());
            file_ = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
            failUnlessZero(file_ < 0 ? errno : 0, named_);
            flock(file_, LOCK_EX);
            if (fstat(file_, &own) != 0) break;
        }
    }
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;
    ~Draft() {
        unlink(path_.c_str());
        close(file_);
    }

    /// `content` must outlive the draft.
    void fill(std::string_view content) {
        content_ = content;
        struct stat old {};
        mayReplace_ = stat(target_.c_str(), &old) != 0 || copyAccess(target_, old, file_);
        failUnlessZero(writeAndClose(dup(file_), content), named_);
    }

    void replaceTarget() const {
        if (mayReplace_ && rename(path_.c_str(), target_.c_str()) == 0) return;
        failUnlessZero(mayReplace_ && errno != EPERM ? errno : 0, named_);
        // A colleague's file that cannot be replaced, or whose access rights cannot be copied, is rewritten in place.
        // The draft has shown that the content fits on the disk.
        const int error = writeAndClose(open(target_.c_str(), O_WRONLY | O_TRUNC | O_CLOEXEC), content_);
        if (error == 0) return;
        const fs::path kept = fs::path(path_).replace_extension(".kept");
        rename(path_.c_str(), kept.c_str());
        throw InputError(fmt::format("{}: cannot be written: {}. What it was to hold is in {}", named_.string(),
                                     std::generic_category().message(error), kept.string()));
    }

private:
    fs::path target_;
    fs::path named_;
    fs::path path_;
    int file_ = -1;
    std::string_view content_;
    bool mayReplace_ = true;
};

void writeInPlace(const FileContent& file) {
    const auto [target, descriptor] = destinationOf(file.path);
    std::fflush(nullptr);
    failUnlessZero(descriptor ? writeAll(*descriptor, file.bytes)
                              : writeAndClose(open(target.c_str(), O_WRONLY | O_CLOEXEC), file.bytes),
                   file.path);
}

/// Renames the file to name.old, or to name.old2 and so on if that name is taken.
void setAside(const fs::path& file) {
    std::error_code error;
    fs::path name = file.string() + ".old";
    for (int number = 2; fs::exists(fs::symlink_status(name, error)); ++number)
        name = fmt::format("{}.old{}", file.string(), number);
    fs::rename(file, name, error);
    if (error)
        throw InputError(file.string() + ": it is left from an earlier run, and cannot be renamed: " + error.message());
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
    if (!exists || S_ISREG(old.st_mode)) const Draft trial(target, path);
}

void writeTogether(const std::vector<FileContent>& files, const std::vector<fs::path>& outdated) {
    std::set<fs::path> folders;
    std::list<Draft> drafts;
    for (const FileContent& file : files) {
        requireWritableFile(file.path);
        if (!isReplaceable(file.path)) continue;
        const fs::path target = destinationOf(file.path).path;
        if (folders.insert(target.parent_path()).second) removeAbandonedDrafts(target.parent_path());
        drafts.emplace_back(target, file.path).fill(file.bytes);
    }
    for (const FileContent& file : files)
        if (!isReplaceable(file.path)) writeInPlace(file);
    for (const fs::path& file : outdated)
        if (std::error_code ignored; isReplaceable(file) && fs::exists(file, ignored)) setAside(file);
    for (const Draft& draft : drafts) draft.replaceTarget();
}

void writeAtomically(const fs::path& path, std::string content) {
    writeTogether({{path, std::move(content)}});
}

void makeFolder(const fs::path& path) {
    std::error_code error;
    fs::create_directories(path, error);
    if (error) throw InputError(fmt::format("{}: cannot be made a folder: {}", path.string(), error.message()));
}

}  // namespace crudeline
