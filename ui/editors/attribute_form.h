#pragma once

#include <QGridLayout>
#include <QToolButton>

#include "editors/value_editor.h"

namespace crudeline::ui {

/// A form with an editor for each attribute of one object, grouped by section. It reports the key that was edited.
class AttributeForm : public QWidget {
public:
    using Commit = std::function<void(const std::string& key, const ValueChange&)>;
    enum class Labels { WithUnits, Bare };

    AttributeForm(Document& document, const Attributes& attributes, const Commit& commit,
                  Labels labels = Labels::WithUnits);
    void display(const ShownValues& items);

private:
    struct Field {
        Attribute attribute;
        QLabel* label;
        ValueEditor* editor;
    };
    /// A collapsible section of rarely used attributes. It expands when it gets a value that affects the plan.
    struct CollapsibleSection {
        std::string title;
        QToolButton* button;
        int valuesSet = 0;
    };

    void addHeading(const Section& section);
    void addField(const Attribute& attribute, const Commit& commit);
    void showFields();

    Document& document_;
    Labels labels_;
    QGridLayout* grid_ = new QGridLayout(this);
    std::vector<Field> fields_;
    std::vector<CollapsibleSection> folds_;
};

/// Moves the focus for Tab or Shift+Tab among the fields of `form`, in screen order. Qt's own order would put rebuilt
/// editors last. Returns false at either end.
bool focusNextField(QWidget& form, bool isForward);

}  // namespace crudeline::ui
