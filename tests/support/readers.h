#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace crudeline::test {

/// Passes arbitrary bytes to one of the readers of users' files, and uses whatever it accepts. Only an InputError is
/// caught.
///
/// "case" takes a case file. "table" takes a name, a CSV text and the case to import it into. "result" takes a case and
/// a result. "csv" takes pairs of a table's name and its text. "workbook" takes a workbook in any format.
/// "workbook-parts" takes pairs of a path in a workbook's archive and the XML there. Form feeds separate the pieces of
/// an input. Returns whether the input was accepted.
bool feedReader(const std::string& reader, std::string_view input);

/// A zip archive of pairs of paths and contents.
std::string zipped(const std::vector<std::string>& pathsAndContents);

}  // namespace crudeline::test
