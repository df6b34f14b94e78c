#pragma once

#include <memory>
#include <pugixml.hpp>

#include "sheets/files/workbook_builder.h"

struct zip;

/// Zip files of XML parts. Names are compared without their prefixes, which each program chooses for itself.
namespace crudeline {

using XmlDocument = pugi::xml_document;
using XmlNode = pugi::xml_node;

class Archive {
public:
    /// The bytes must outlive it.
    Archive(std::string_view bytes, WorkbookBuilder& book);

    bool has(const std::string& path) const { return indexOf(path) >= 0; }
    /// Empty where there is no such part. The size that the archive states is not trusted.
    XmlDocument part(const std::string& path);

private:
    /// Some programs on Windows write the names of parts with backslashes.
    std::int64_t indexOf(const std::string& path) const;

    WorkbookBuilder& book_;
    std::unique_ptr<zip, void (*)(zip*)> zip_;
};

/// Memory follows the number of elements and attributes. `part` is what messages call the markup.
void requireFewTags(std::string_view markup, const std::string& part, const WorkbookBuilder& book);
XmlDocument parseXml(const std::string& xml, const std::string& part, const WorkbookBuilder& book);
/// Of the first element, also where the rest is no XML.
std::string rootNameOf(std::string_view markup);

std::string_view localName(XmlNode node);
XmlNode childNamed(XmlNode parent, std::string_view name);
std::vector<XmlNode> childrenNamed(XmlNode parent, std::string_view name);
std::string_view attributeOf(XmlNode node, std::string_view name);
bool isSet(XmlNode node, std::string_view name);
/// A whole number from 0 to the farthest row, or `otherwise`.
int countOf(XmlNode node, std::string_view name, int otherwise);

/// A finite number as programs write it.
std::optional<double> plainNumber(std::string_view digits);

/// A date in ISO form, or else the text.
SheetCell isoDateCell(std::string_view text);

}  // namespace crudeline
