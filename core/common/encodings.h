#pragma once

#include "common/problems.h"

namespace crudeline {

/// Returns the text in UTF-8, without a byte-order mark. Other bytes are decoded from `encoding`. If that is empty,
/// uchardet guesses the encoding, and a note reports the guess. If decoding fails, or the guess is not an encoding that
/// spreadsheets save, throws an InputError that names `file` and offers the encodings to choose from.
std::string decodeText(std::string bytes, const std::string& file, Notes* notes, const std::string& encoding = {});

/// The encodings that spreadsheets save text in.
Readings encodingReadings();

}  // namespace crudeline
