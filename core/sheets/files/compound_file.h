#pragma once

#include "sheets/files/workbook_builder.h"

namespace crudeline {

/// The little-endian number of `size` bytes at this place. Bytes past the end count as 0.
std::uint64_t littleEndian(std::string_view bytes, size_t at, int size);

/// The container of old Office files ([MS-CFB]): streams in chains of sectors, as on a small disk.
class CompoundFile {
public:
    /// `bytes` must outlive this object. The constructor and `stream` throw InputError.
    CompoundFile(std::string_view bytes, const WorkbookBuilder& book);

    /// Returns the top-level stream with this name, which must be given in lower case.
    std::optional<std::string> stream(std::string_view name) const;

private:
    std::string chain(std::string_view sectors, size_t sectorSize, std::string_view table, std::uint64_t first) const;
    std::string chain(std::uint64_t first) const { return chain(sectors_, sectorSize_, table_, first); }
    std::string contentOf(std::string_view entry) const;

    const WorkbookBuilder& book_;
    std::string_view header_;
    std::string_view sectors_;
    size_t sectorSize_;
    std::string table_;  ///< The allocation table: for each sector, the next sector in its chain.
    std::string directory_;
};

}  // namespace crudeline
