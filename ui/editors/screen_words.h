#pragma once

#include <QString>

#include "common/problems.h"
#include "schema/attributes.h"

namespace crudeline::ui {

/// A message from the core, with the editors' labels in place of the file's keys. Those of `list` count first. What
/// stands in quotes is the user's own text, and stays.
QString inScreenWords(const CaseSchema& schema, const QString& message, const std::string& list = {});
QString inScreenWords(const CaseSchema& schema, const Problem& problem);

/// As a line of its own, which says so where it is a warning.
QString noteInWords(const Note& note);

}  // namespace crudeline::ui
