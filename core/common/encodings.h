#pragma once

#include "common/problems.h"

namespace crudeline {

/// Text in UTF-8, without a byte-order mark. What is not UTF-8 is read in `encoding`, or without one in that which
/// uchardet tells, with a note. Throws InputError, which names `file`, and is a question where that is not one that
/// spreadsheets save.
std::string decodeText(std::string bytes, const std::string& file, Notes* notes, const std::string& encoding = {});

/// The encodings that spreadsheets save text in.
Readings encodingReadings();

}  // namespace crudeline
