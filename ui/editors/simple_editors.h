#pragma once

#include "editors/value_editor.h"

/// Editors that take one line of a form.
namespace crudeline::ui {

/// Text, a number, or a series with a button that opens it period by period.
ValueEditor* makeLineEditor(Document& document, const Attribute& attribute, ValueEditor::Commit commit);
ValueEditor* makeRangeEditor(Document& document, const Attribute& attribute, ValueEditor::Commit commit);
ValueEditor* makeFlagEditor(Document& document, const Attribute& attribute, ValueEditor::Commit commit);
ValueEditor* makeChoiceEditor(Document& document, const Attribute& attribute, ValueEditor::Commit commit);
ValueEditor* makeReferencesEditor(Document& document, const Attribute& attribute, ValueEditor::Commit commit);

}  // namespace crudeline::ui
