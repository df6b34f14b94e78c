#include "sheets/files/archive.h"

#include <fmt/format.h>
#include <zip.h>

#include <charconv>

#include "common/text.h"

namespace crudeline {
namespace {

std::string_view withoutPrefix(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

}  // namespace

Archive::Archive(std::string_view bytes, WorkbookBuilder& book) : book_(book), zip_(nullptr, zip_discard) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    zip_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (zip_) return;
    zip_source_free(source);
    book.refuse("it is not a workbook, or is damaged");
}

std::int64_t Archive::indexOf(const std::string& path) const {
    const zip_int64_t index = zip_name_locate(zip_.get(), path.c_str(), ZIP_FL_NOCASE);
    return index >= 0 ? index : zip_name_locate(zip_.get(), replaced(path, "/", "\\").c_str(), ZIP_FL_NOCASE);
}

XmlDocument Archive::part(const std::string& path) {
    if (!has(path)) return {};
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> packed(zip_fopen_index(zip_.get(), indexOf(path), 0),
                                                                    zip_fclose);
    std::string xml;
    std::array<char, 1U << 14U> block{};
    for (zip_int64_t got = -1; !packed || (got = zip_fread(packed.get(), block.data(), block.size())) != 0;
         xml.append(block.data(), got)) {
        if (got < 0) book_.refuse("it is damaged, or has a password: " + path + " cannot be unpacked");
        book_.spend(got);
    }
    return parseXml(xml, path, book_);
}

void requireFewTags(std::string_view markup, const std::string& part, const WorkbookBuilder& book) {
    if (std::ranges::count(markup, '<') + std::ranges::count(markup, '=') > 4 * static_cast<int>(mostCells))
        book.refuse(fmt::format("{} holds more than the limit of {} cells", part, mostCells / 2));
}

XmlDocument parseXml(const std::string& xml, const std::string& part, const WorkbookBuilder& book) {
    requireFewTags(xml, part, book);
    XmlDocument document;
    const auto parsed = document.load_buffer(xml.data(), xml.size(), pugi::parse_default | pugi::parse_ws_pcdata,
                                             isUtf8(xml) ? pugi::encoding_utf8 : pugi::encoding_auto);
    if (!parsed) book.refuse(fmt::format("it is damaged, or has a password: {}: {}", part, parsed.description()));
    return document;
}

std::string rootNameOf(std::string_view markup) {
    XmlDocument start;
    start.load_buffer(markup.data(), std::min<size_t>(markup.size(), 1U << 14U));
    return std::string(localName(start.document_element()));
}

std::string_view localName(XmlNode node) {
    return withoutPrefix(node.name());
}

XmlNode childNamed(XmlNode parent, std::string_view name) {
    return parent.find_child([&](XmlNode child) { return localName(child) == name; });
}

std::vector<XmlNode> childrenNamed(XmlNode parent, std::string_view name) {
    std::vector<XmlNode> found;
    for (const XmlNode child : parent.children())
        if (localName(child) == name) found.push_back(child);
    return found;
}

std::string_view attributeOf(XmlNode node, std::string_view name) {
    return node.find_attribute([&](pugi::xml_attribute a) { return withoutPrefix(a.name()) == name; }).value();
}

bool isSet(XmlNode node, std::string_view name) {
    return attributeOf(node, name) == "1" || attributeOf(node, name) == "true";
}

int countOf(XmlNode node, std::string_view name, int otherwise) {
    const double number = plainNumber(attributeOf(node, name)).value_or(otherwise);
    return static_cast<int>(std::clamp<double>(number, 0, WorkbookBuilder::farthest));
}

std::optional<double> plainNumber(std::string_view digits) {
    double number = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    const bool isWhole = error == std::errc() && end == digits.data() + digits.size();
    return isWhole && std::isfinite(number) ? std::optional(number) : std::nullopt;
}

SheetCell isoDateCell(std::string_view text) {
    const size_t fraction = std::min(text.find('.'), text.size());
    const std::optional<Date> date = parseDate(std::string(text.substr(0, fraction)), DayOrder::DayFirst);
    if (!date) return {std::string(text)};
    return {Date{date->seconds + std::round(plainNumber(text.substr(fraction)).value_or(0))}};
}

}  // namespace crudeline
