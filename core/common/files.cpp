#include "common/files.h"

#include <fmt/format.h>
#include <iconv.h>

#include <array>
#include <fstream>

#include "common/indices.h"
#include "common/text.h"

namespace crudeline {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void failOn(const fs::path& path, std::string_view action, int error) {
    throw InputError(fmt::format("{}: cannot {}: {}", path.string(), action, std::generic_category().message(error)));
}

std::string recode(std::string bytes, const std::string& encoding, const std::string& file) {
    iconv_t converter = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
        throw InputError(fmt::format("{}: there is no encoding named \"{}\"", file, encoding));
    std::string text(3 * bytes.size() + 8, '\0');
    char* from = bytes.data();
    char* to = text.data();
    size_t unread = bytes.size();
    size_t room = text.size();
    iconv(converter, &from, &unread, &to, &room);
    iconv(converter, nullptr, nullptr, &to, &room);
    iconv_close(converter);
    if (unread > 0) throw InputError(fmt::format("{}: the text is not valid {}; save it as UTF-8", file, encoding));
    text.resize(text.size() - room);
    return text;
}

std::string usersCodePage() {
    constexpr std::array<std::pair<std::string_view, const char*>, 10> languages{{{"cs hr hu pl ro sk sl", "CP1250"},
                                                                                  {"be bg kk ru uk", "CP1251"},
                                                                                  {"el", "CP1253"},
                                                                                  {"az tr", "CP1254"},
                                                                                  {"he", "CP1255"},
                                                                                  {"ar fa", "CP1256"},
                                                                                  {"et lt lv", "CP1257"},
                                                                                  {"ja", "CP932"},
                                                                                  {"zh", "CP936"},
                                                                                  {"ko", "CP949"}}};
    const char* setting = std::getenv("LANG");
    const std::string language = std::string(setting != nullptr ? setting : "").substr(0, 2);
    for (const auto& [spoken, codePage] : languages)
        if (contains(split(spoken, " "), language)) return codePage;
    return "CP1252";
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

std::string decodeText(std::string bytes, const std::string& file, Notes* notes, const std::string& codePage) {
    using namespace std::string_view_literals;
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv))
        return recode(std::move(bytes), "UTF-32", file);
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) return recode(std::move(bytes), "UTF-16", file);
    if (bytes.size() >= 2 && (bytes[0] == '\0') != (bytes[1] == '\0')) {
        const char* encoding = bytes[0] == '\0' ? "UTF-16BE" : "UTF-16LE";
        return recode(std::move(bytes), encoding, file);
    }
    const bool isMarked = bytes.starts_with("\xEF\xBB\xBF");
    if (isUtf8(bytes)) return isMarked ? bytes.substr(3) : bytes;
    if (isMarked) throw InputError(file + ": the text is marked as UTF-8, but is not valid UTF-8");
    if (codePage.empty() && notes != nullptr)
        notes->push_back(fmt::format("{}: {} {}. Check the names.", file, guessedEncodingWords, usersCodePage()));
    return recode(std::move(bytes), codePage.empty() ? usersCodePage() : codePage, file);
}

std::string readText(const fs::path& path, Notes* notes) {
    return decodeText(readBytes(path), path.string(), notes);
}

}  // namespace crudeline
