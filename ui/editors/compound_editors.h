#pragma once

#include "editors/value_editor.h"

/// Editors that are made of other editors.
namespace crudeline::ui {

/// A line for each crude or property of the case.
ValueEditor* makeByIdEditor(Document& document, const Attribute& attribute, ValueEditor::Commit commit);

/// An editor for a list whose entries can be added and removed: outages, parcels, the points of a curve, or outcomes.
/// Curves and outcomes also get a plot.
ValueEditor* makeListEditor(Document& document, const Attribute& attribute, ValueEditor::Commit commit);

ValueEditor* makeGroupEditor(Document& document, const Attribute& attribute, ValueEditor::Commit commit);

}  // namespace crudeline::ui
