#pragma once

#include "editors/attribute_form.h"

namespace crudeline::ui {

/// The effective decline of an Arps type curve. It is not stored: an edit of it changes the nominal decline.
class EffectiveDeclineForm : public AttributeForm {
public:
    /// `commit` takes a change of the whole type curve.
    EffectiveDeclineForm(Document& document, const ValueEditor::Commit& commit);

    static bool suits(const Attribute& group);
    void displayOf(const ShownValues& typeCurves);
};

}  // namespace crudeline::ui
