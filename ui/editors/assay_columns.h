#pragma once

#include <QString>

#include "schema/attributes.h"

namespace crudeline::ui {

/// Adds the property that a heading such as "Sulfur (wt%)" names.
void addProperty(Json& caseFile, const CaseSchema& schema, const QString& heading);

}  // namespace crudeline::ui
