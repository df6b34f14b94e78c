#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace crudeline::test {

/// Gives any bytes to one of the readers of users' files, and works with what it accepts. Only an InputError is caught.
///
/// "case" takes a case file, "table" a name, a CSV text and the case to enter it into, "result" a case and a result,
/// "csv" pairs of a table's name and its text, "workbook" one in any format, and "workbook-parts" pairs of a path in
/// its archive and the XML there. The pieces of an input are set apart by form feeds. Returns whether the input was
/// accepted.
bool feedReader(const std::string& reader, std::string_view input);

/// A zip archive of pairs of paths and contents.
std::string zipped(const std::vector<std::string>& pathsAndContents);

}  // namespace crudeline::test
