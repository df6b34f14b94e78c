#include "common/files.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <iconv.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <fstream>

#include "common/problems.h"

namespace crudeline {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void failOn(const fs::path& path, std::string_view action, int error) {
    throw InputError(fmt::format("{}: cannot {}: {}", path.string(), action, std::generic_category().message(error)));
}

std::string recode(std::string bytes, const char* encoding, const fs::path& path) {
    std::string text(2 * bytes.size(), '\0');
    char* from = bytes.data();
    char* to = text.data();
    size_t unread = bytes.size();
    size_t room = text.size();
    iconv_t converter = iconv_open("UTF-8", encoding);
    iconv(converter, &from, &unread, &to, &room);
    iconv_close(converter);
    if (unread > 0) throw InputError(fmt::format("{}: the text is not valid {}", path.string(), encoding));
    text.resize(text.size() - room);
    return text;
}

std::string decode(std::string bytes, const fs::path& path) {
    using namespace std::string_view_literals;
    if (bytes.starts_with("\xEF\xBB\xBF")) return bytes.substr(3);
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv))
        return recode(std::move(bytes), "UTF-32", path);
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) return recode(std::move(bytes), "UTF-16", path);
    if (bytes.size() >= 2 && (bytes[0] == '\0') != (bytes[1] == '\0')) {
        const char* encoding = bytes[0] == '\0' ? "UTF-16BE" : "UTF-16LE";
        return recode(std::move(bytes), encoding, path);
    }
    return bytes;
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

void writeToDevice(const fs::path& path, std::string_view content) {
    const int file = open(path.c_str(), O_WRONLY | O_CLOEXEC);
    if (file < 0) failOn(path, "be written", errno);
    const int error = writeAll(file, content);
    close(file);
    if (error != 0) failOn(path, "be written", error);
}

}  // namespace

std::string readText(const fs::path& path) {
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
    return decode(std::move(bytes), path);
}

void writeAtomically(const fs::path& path, std::string_view content) {
    struct stat old {};
    const bool replacing = stat(path.c_str(), &old) == 0;
    if (replacing && !S_ISREG(old.st_mode)) return writeToDevice(path, content);
    if (replacing && access(path.c_str(), W_OK) != 0) failOn(path, "be written", errno);

    // Saving through a link replaces the file that it points to, not the link.
    const fs::path target = replacing ? fs::canonical(path) : path;
    const fs::path draft = target.parent_path() / fmt::format(".crudeline-{}.tmp", getpid());
    const int file = open(draft.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NOFOLLOW, 0666);
    if (file < 0) failOn(path, "be written", errno);
    if (replacing) fchmod(file, old.st_mode);
    int error = writeAll(file, content);
    if (error == 0 && fsync(file) != 0) error = errno;
    if (close(file) != 0 && error == 0) error = errno;
    if (error == 0 && rename(draft.c_str(), target.c_str()) != 0) error = errno;
    if (error == 0) return;
    unlink(draft.c_str());
    failOn(path, "be written", error);
}

void makeFolder(const fs::path& path) {
    std::error_code error;
    fs::create_directories(path, error);
    if (error) failOn(path, "be made a folder", error.value());
}

}  // namespace crudeline
