#pragma once

#include "sheets/files/archive.h"

/// One reader for each format of workbook. Each throws InputError.
namespace crudeline {

void readXlsx(Archive& archive, WorkbookBuilder& book);

/// Reads the binary format of Excel 5 to 2003.
void readXls(std::string_view bytes, WorkbookBuilder& book);

/// In a flat file, the content and the styles are one document.
void readOds(XmlNode content, XmlNode styles, WorkbookBuilder& book);

/// These two read the formats that reporting systems often save under the extension .xls.
void readExcelXml(XmlNode workbook, WorkbookBuilder& book);
void readHtml(std::string_view text, WorkbookBuilder& book);

}  // namespace crudeline
