#include "editors/assay_columns.h"

#include <QRegularExpression>

#include "schema/case_editing.h"
#include "style/text.h"

namespace crudeline::ui {

void addProperty(Json& caseFile, const CaseSchema& schema, const QString& heading) {
    static const QRegularExpression withUnit(R"(^\s*(.*?)\s*(?:\((.*)\))?\s*$)");
    const QRegularExpressionMatch parts = withUnit.match(heading.simplified());
    const ItemRef added = addItem(caseFile, schema, "properties");
    setAttribute(caseFile, schema, added, "id", parts.captured(1).toStdString());
    if (!parts.captured(2).isEmpty()) setAttribute(caseFile, schema, added, "unit", parts.captured(2).toStdString());
}

}  // namespace crudeline::ui
