#pragma once

#include <QString>

#include "common/problems.h"
#include "schema/attributes.h"

namespace crudeline::ui {

/// Returns a message from the core with the file's keys replaced by the editors' labels. The labels of `list` take
/// precedence. Quoted text is the user's own, and is not changed.
QString withUiLabels(const CaseSchema& schema, const QString& message, const std::string& list = {});
QString withUiLabels(const CaseSchema& schema, const Problem& problem);

/// Formats a note as a line of text, and marks it if it is a warning.
QString noteInWords(const Note& note);

}  // namespace crudeline::ui
