#pragma once

#include <QLabel>

#include "document/document.h"
#include "editors/shown_values.h"

namespace crudeline::ui {

/// Edits one attribute. It shows what it is given and reports what the user enters; it never writes to the document.
class ValueEditor : public QWidget {
public:
    using Commit = std::function<void(const ValueChange&)>;

    ValueEditor(Document& document, Attribute attribute, Commit commit);

    virtual void display(const ShownValues& values) = 0;

protected:
    Document& document() const { return document_; }
    const Attribute& attribute() const { return attribute_; }
    void commit(const ValueChange& change) const { commit_(change); }
    void commitValue(const Json& value) const {
        commit_([&](const Json&) { return value; });
    }

private:
    Document& document_;
    Attribute attribute_;
    Commit commit_;
};

/// The editor that suits the attribute's type. Its input widget has the attribute's key as its object name.
ValueEditor* makeEditor(Document& document, const Attribute& attribute, ValueEditor::Commit commit);

/// Wraps `change` so that it applies to the member `key` of an object.
ValueChange changeUnder(const std::string& key, const ValueChange& change);

/// Returns a label such as "Capacity (kbbl)".
QString labelWithUnit(const Document& document, const Attribute& attribute);

/// What a CellTable's editor needs for this value: its choices, or its date.
QVariant editingAid(int role, const Json& value, const Attribute& attribute, const Json& caseFile);

}  // namespace crudeline::ui
