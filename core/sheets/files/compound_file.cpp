#include "sheets/files/compound_file.h"

#include <set>

#include "common/indices.h"
#include "common/text.h"

namespace crudeline {
namespace {

constexpr std::uint64_t lastSector = 0xFFFFFFFA;
constexpr size_t entrySize = 128;
constexpr const char* brokenChain = "it is damaged: a part of it is missing";

std::string nameOfEntry(std::string_view entry) {
    std::string name;
    for (size_t at = 0; at < 64 && entry[at] != 0; at += 2) name += entry[at];
    return lowered(name);
}

}  // namespace

std::uint64_t littleEndian(std::string_view bytes, size_t at, int size) {
    std::uint64_t number = 0;
    for (const int i : upTo(size))
        if (at + i < bytes.size()) number |= std::uint64_t{static_cast<unsigned char>(bytes[at + i])} << (8 * i);
    return number;
}

CompoundFile::CompoundFile(std::string_view bytes, const WorkbookBuilder& book)
    : book_(book), header_(bytes.substr(0, 512)), sectorSize_(littleEndian(bytes, 30, 2) == 12 ? 4096 : 512) {
    if (bytes.size() < 2 * sectorSize_) book.refuse(brokenChain);
    sectors_ = bytes.substr(sectorSize_);
    const auto sector = [&](std::uint64_t number) {
        if (number * sectorSize_ >= sectors_.size() || table_.size() > bytes.size()) book.refuse(brokenChain);
        return sectors_.substr(number * sectorSize_, sectorSize_);
    };
    // The sectors of the allocation table are listed in the header, and the list continues in a chain of sectors.
    std::string_view listed = header_.substr(76);
    std::uint64_t next = littleEndian(header_, 68, 4);
    for (std::uint64_t left = littleEndian(header_, 44, 4); left > 0; --left) {
        if (listed.size() < 4) {
            listed = sector(next).substr(0, sectorSize_ - 4);
            next = littleEndian(sector(next), sectorSize_ - 4, 4);
        }
        table_ += sector(littleEndian(listed, 0, 4));
        listed.remove_prefix(std::min<size_t>(4, listed.size()));
    }
    directory_ = chain(littleEndian(header_, 48, 4));
    if (directory_.size() < entrySize) book.refuse(brokenChain);
}

std::string CompoundFile::chain(std::string_view sectors, size_t sectorSize, std::string_view table,
                                std::uint64_t first) const {
    std::string content;
    for (std::uint64_t at = first; at < lastSector; at = littleEndian(table, 4 * at, 4)) {
        if (at * sectorSize >= sectors.size() || content.size() > sectors.size()) book_.refuse(brokenChain);
        content += sectors.substr(at * sectorSize, sectorSize);
    }
    return content;
}

/// A small stream is stored in sectors of 64 bytes, inside the stream of the root entry.
std::string CompoundFile::contentOf(std::string_view entry) const {
    const std::uint64_t first = littleEndian(entry, 116, 4);
    const std::uint64_t size = littleEndian(entry, 120, 4);
    const std::string content =
        size >= littleEndian(header_, 56, 4)
            ? chain(first)
            : chain(chain(littleEndian(directory_, 116, 4)), 64, chain(littleEndian(header_, 60, 4)), first);
    if (content.size() < size) book_.refuse(brokenChain);
    return content.substr(0, size);
}

std::optional<std::string> CompoundFile::stream(std::string_view name) const {
    std::set<std::uint64_t> seen;
    for (std::vector<std::uint64_t> open{littleEndian(directory_, 76, 4)}; !open.empty();) {
        const std::uint64_t number = open.back();
        open.pop_back();
        if ((number + 1) * entrySize > directory_.size() || !seen.insert(number).second) continue;
        const std::string_view entry = std::string_view(directory_).substr(number * entrySize, entrySize);
        if (nameOfEntry(entry) == name) return contentOf(entry);
        open.insert(open.end(), {littleEndian(entry, 68, 4), littleEndian(entry, 72, 4)});
    }
    return std::nullopt;
}

}  // namespace crudeline
