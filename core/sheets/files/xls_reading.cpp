#include <fmt/format.h>

#include <bit>

#include "common/encodings.h"
#include "common/indices.h"
#include "common/text.h"
#include "sheets/files/compound_file.h"
#include "sheets/files/number_format.h"
#include "sheets/files/workbook_readers.h"

namespace crudeline {
namespace {

/// The records that are read, under their names in [MS-XLS].
enum class Biff : std::uint16_t {
    Formula = 0x006,
    Eof = 0x00A,
    Date1904 = 0x022,
    FilePass = 0x02F,
    Continue = 0x03C,
    CodePage = 0x042,
    Uncalced = 0x05E,
    ColInfo = 0x07D,
    BoundSheet = 0x085,
    MulRk = 0x0BD,
    RString = 0x0D6,
    Xf = 0x0E0,
    MergeCells = 0x0E5,
    Sst = 0x0FC,
    LabelSst = 0x0FD,
    Number = 0x203,
    Label = 0x204,
    BoolErr = 0x205,
    String = 0x207,
    Row = 0x208,
    Rk = 0x27E,
    Format = 0x41E,
    Bof = 0x809,
};

/// One record together with its Continue records, read in sequence.
class BiffRecord {
public:
    /// Removes the record from the front of the stream.
    BiffRecord(std::string_view& stream, WorkbookBuilder& book)
        : type(static_cast<Biff>(littleEndian(stream, 0, 2))), book_(book) {
        do {
            const size_t size = littleEndian(stream, 2, 2);
            if (stream.size() < 4 + size) book.refuse("it is damaged: it ends too early");
            book.spend(4 + size);
            data_ += stream.substr(4, size);
            ends_.push_back(data_.size());
            stream.remove_prefix(4 + size);
        } while (static_cast<Biff>(littleEndian(stream, 0, 2)) == Biff::Continue);
    }

    size_t left() const { return data_.size() - at_; }
    std::string_view bytes(size_t size) {
        if (size > left()) book_.refuse("it is damaged: a record is too short");
        return std::string_view(data_).substr(std::exchange(at_, at_ + size), size);
    }
    std::uint64_t whole(int size) { return littleEndian(bytes(size), 0, size); }
    int word() { return static_cast<int>(whole(2)); }

    /// Reads a string with one or two bytes per character. The flag for that width is repeated wherever a Continue
    /// record splits the string.
    std::string unicode(size_t letters) {
        const std::uint64_t flags = whole(1);
        const std::uint64_t runs = (flags & 8U) != 0 ? whole(2) : 0;
        const std::uint64_t phonetics = (flags & 4U) != 0 ? whole(4) : 0;
        bool isWide = (flags & 1U) != 0;
        std::string text;
        for (std::uint32_t high = 0; letters > 0; --letters) {
            if (std::ranges::binary_search(ends_, at_)) isWide = (whole(1) & 1U) != 0;
            const auto unit = static_cast<std::uint32_t>(whole(isWide ? 2 : 1));
            if (unit >> 10U != 0x36)
                text += characterOf(high == 0 ? unit : 0x10000 + ((high & 0x3FFU) << 10U) + (unit & 0x3FFU));
            high = unit >> 10U == 0x36 ? unit : 0;
        }
        bytes(4 * runs + phonetics);
        return text;
    }

    const Biff type;

private:
    WorkbookBuilder& book_;
    std::string data_;
    std::vector<size_t> ends_;
    size_t at_ = 0;
};

/// Decodes an RK value, which is a number packed into four bytes.
double numberOfRk(std::uint64_t packed) {
    const double number = (packed & 2U) != 0 ? static_cast<std::int32_t>(packed) >> 2
                                             : std::bit_cast<double>((packed & ~std::uint64_t{3}) << 32U);
    return (packed & 1U) != 0 ? number / 100 : number;
}

SheetCell truthOrError(std::uint64_t value, bool isError) {
    static const std::map<std::uint64_t, std::string> errors{{0x00, "#NULL!"}, {0x07, "#DIV/0!"}, {0x0F, "#VALUE!"},
                                                             {0x17, "#REF!"},  {0x1D, "#NAME?"},  {0x24, "#NUM!"}};
    if (!isError) return {value != 0 ? "true" : "false"};
    return SheetCell::error(errors.contains(value) ? errors.at(value) : "#N/A");
}

class XlsReader {
public:
    XlsReader(std::string stream, WorkbookBuilder& book) : stream_(std::move(stream)), book_(book) {}

    void read() {
        forEachRecord(0, &XlsReader::readGlobal);
        for (const SheetEntry& sheet : sheets_) {
            book_.startSheet(sheet.name, sheet.isHidden);
            forEachRecord(sheet.offset, &XlsReader::readOfSheet);
        }
    }

private:
    struct SheetEntry {
        size_t offset;
        bool isHidden;
        std::string name;
    };

    /// Calls `use` for each record of the substream that starts at `offset`, skipping embedded charts.
    void forEachRecord(size_t offset, void (XlsReader::*use)(BiffRecord&)) {
        std::string_view rest = std::string_view(stream_).substr(std::min(offset, stream_.size()));
        int depth = 0;
        do {
            BiffRecord record(rest, book_);
            depth += record.type == Biff::Bof ? 1 : record.type == Biff::Eof ? -1 : 0;
            if (depth <= 0 && record.type != Biff::Eof) book_.refuse("it is damaged, or is older than Excel 5");
            if (depth == 1) (this->*use)(record);
        } while (depth > 0);
    }

    std::string textOf(BiffRecord& record, int lengthBytes) const {
        const size_t length = record.whole(lengthBytes);
        if (isUnicode_) return record.left() == 0 ? "" : record.unicode(length);
        return decodeText(std::string(record.bytes(length)), book_.file(), nullptr, codePage_);
    }

    void readGlobal(BiffRecord& record) {
        switch (record.type) {
            case Biff::Bof: isUnicode_ = record.word() >= 0x600; break;
            case Biff::FilePass: book_.refuse("it has a password; save it without one");
            case Biff::CodePage:
                if (const int page = record.word(); page != 1200)
                    codePage_ = page == 10000 ? "MACINTOSH" : fmt::format("CP{}", page);
                break;
            case Biff::Date1904:
                if (record.word() != 0) styles_.countDaysFrom1904();
                break;
            case Biff::Format: {
                const int id = record.word();
                return styles_.defineFormat(id, textOf(record, isUnicode_ ? 2 : 1));
            }
            case Biff::Xf: return styles_.addStyle(static_cast<int>(record.whole(4) >> 16U));
            case Biff::BoundSheet: {
                const size_t offset = record.whole(4);
                const bool isHidden = (record.whole(1) & 3U) != 0;
                if (record.whole(1) == 0) sheets_.push_back({offset, isHidden, textOf(record, 1)});
                break;
            }
            case Biff::Sst:
                for (auto left = record.whole(8) >> 32U; left > 0 && record.left() > 0; --left)
                    strings_.push_back(textOf(record, 2));
                break;
            default: break;
        }
    }

    void readOfSheet(BiffRecord& record) {
        switch (record.type) {
            case Biff::Uncalced:
                return book_.note("its formulas may be out of date. The values saved with them were read.");
            case Biff::Row: {
                const int row = record.word();
                if ((littleEndian(record.bytes(12), 10, 2) & 0x20U) != 0) book_.hideRows({row});
                break;
            }
            case Biff::ColInfo: {
                const IndexRange columns = stretchIn(record);
                const int width = record.word();
                if ((record.whole(4) >> 16U & 1U) != 0 || width == 0) book_.hideColumns(columns);
                break;
            }
            case Biff::MergeCells:
                for (int left = record.word(); left > 0; --left) {
                    const IndexRange rows = stretchIn(record);
                    book_.merge(rows, stretchIn(record));
                }
                break;
            case Biff::String: return book_.add(row_, column_, {textOf(record, 2)});
            case Biff::Formula:
            case Biff::MulRk:
            case Biff::RString:
            case Biff::LabelSst:
            case Biff::Number:
            case Biff::Label:
            case Biff::BoolErr:
            case Biff::Rk:
                row_ = record.word();
                column_ = record.word();
                book_.add(row_, column_, valueOf(record));
                while (record.type == Biff::MulRk && record.left() >= 6) book_.add(row_, ++column_, valueOf(record));
                break;
            default: break;
        }
    }

    static IndexRange stretchIn(BiffRecord& record) {
        const int first = record.word();
        return {first, record.word() - first + 1};
    }

    SheetCell valueOf(BiffRecord& record) const {
        const size_t style = record.word();
        switch (record.type) {
            case Biff::Formula: return resultOf(record, style);
            case Biff::Number: return styles_.show(std::bit_cast<double>(record.whole(8)), style);
            case Biff::Rk:
            case Biff::MulRk: return styles_.show(numberOfRk(record.whole(4)), style);
            case Biff::BoolErr: {
                const std::uint64_t value = record.whole(1);
                return truthOrError(value, record.whole(1) != 0);
            }
            case Biff::LabelSst: {
                const size_t position = record.whole(4);
                if (position >= strings_.size()) book_.refuse("it is damaged: a text is missing");
                return {strings_[position]};
            }
            default: return {textOf(record, 2)};
        }
    }

    SheetCell resultOf(BiffRecord& formula, size_t style) const {
        const std::uint64_t result = formula.whole(8);
        const bool asksForCalculation = (formula.whole(2) & 2U) != 0;
        if (result >> 48U != 0xFFFF)
            return book_.formulaResult(row_, column_, styles_.show(std::bit_cast<double>(result), style),
                                       result == 0 && asksForCalculation);
        const std::uint64_t kind = result & 0xFFU;
        if (kind == 1 || kind == 2) return truthOrError(result >> 16U & 0xFFU, kind == 2);
        // A text that is not empty follows in a record of its own.
        return book_.formulaResult(row_, column_, {}, kind != 0);
    }

    std::string stream_;
    WorkbookBuilder& book_;
    bool isUnicode_ = true;
    std::string codePage_ = "CP1252";
    CellStyles styles_;
    std::vector<std::string> strings_;
    std::vector<SheetEntry> sheets_;
    int row_ = 0;  ///< The row of the last cell that was read.
    int column_ = 0;
};

}  // namespace

void readXls(std::string_view bytes, WorkbookBuilder& book) {
    const CompoundFile file(bytes, book);
    for (const char* name : {"workbook", "book"})
        if (std::optional<std::string> stream = file.stream(name)) return XlsReader(std::move(*stream), book).read();
    book.refuse(file.stream("encryptioninfo") ? "it has a password; save it without one"
                                              : "it is an Office file, but no workbook");
}

}  // namespace crudeline
