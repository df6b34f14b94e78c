#pragma once

#include <memory>
#include <pugixml.hpp>

#include "sheets/files/workbook_builder.h"

struct zip;

/// Helpers for zip files of XML parts. XML names are compared without their namespace prefixes, which differ between
/// programs.
namespace crudeline {

using XmlDocument = pugi::xml_document;
using XmlNode = pugi::xml_node;

class Archive {
public:
    /// `bytes` must outlive the archive.
    Archive(std::string_view bytes, WorkbookBuilder& book);

    bool has(const std::string& path) const { return indexOf(path) >= 0; }
    /// Returns an empty document if there is no such part. The size that the archive states is not trusted.
    XmlDocument part(const std::string& path);

private:
    /// Some programs on Windows write the names of parts with backslashes.
    std::int64_t indexOf(const std::string& path) const;

    WorkbookBuilder& book_;
    std::unique_ptr<zip, void (*)(zip*)> zip_;
};

/// Rejects markup with too many elements and attributes, since memory grows with their number. `part` names the markup
/// in messages.
void requireFewTags(std::string_view markup, const std::string& part, const WorkbookBuilder& book);
XmlDocument parseXml(const std::string& xml, const std::string& part, const WorkbookBuilder& book);
/// Returns the name of the first element, even if the rest is not valid XML.
std::string rootNameOf(std::string_view markup);

std::string_view localName(XmlNode node);
XmlNode childNamed(XmlNode parent, std::string_view name);
std::vector<XmlNode> childrenNamed(XmlNode parent, std::string_view name);
std::string_view attributeOf(XmlNode node, std::string_view name);
bool isSet(XmlNode node, std::string_view name);
/// Reads an attribute as a whole number, clamped from 0 to the highest row number. Returns `otherwise` if it holds
/// none.
int countOf(XmlNode node, std::string_view name, int otherwise);

/// Parses a finite number in machine format, which does not depend on the locale.
std::optional<double> plainNumber(std::string_view digits);

/// Returns a date cell if the text is an ISO date, and otherwise a text cell.
SheetCell isoDateCell(std::string_view text);

}  // namespace crudeline
