#include "editors/ui_labels.h"

#include <QRegularExpression>

#include "common/indices.h"
#include "style/text.h"

namespace crudeline::ui {
namespace {

std::string labelIn(const Attributes& attributes, const std::string& key) {
    if (const Attribute* own = findAttribute(attributes, key)) return own->label;
    for (const Attribute& attribute : attributes) {
        if (attribute.type == ValueType::Choice && contains(attribute.options, key)) return choiceLabel(key);
        if (std::string label = labelIn(attribute.parts, key); !label.empty()) return label;
    }
    return {};
}

std::string labelOf(const CaseSchema& schema, const std::string& list, const std::string& key) {
    if (const ItemKind* named = schema.findList(key); named != nullptr && contains(key, '_')) return named->plural;
    std::string label = labelIn(schema.attributesOf(list), key);
    if (label.empty()) label = labelIn(schema.top, key);
    for (const ItemKind& kind : schema.lists)
        if (label.empty()) label = labelIn(kind.attributes, key);
    return label;
}

}  // namespace

QString withUiLabels(const CaseSchema& schema, const QString& message, const std::string& list) {
    static const QRegularExpression keys(R"("[^"]*"|\b([a-z]+(?:_[a-z]+)+|gor|wor|arps)\b)");
    QString words;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : keys.globalMatch(message)) {
        const std::string label = labelOf(schema, list, match.captured(1).toStdString());
        if (label.empty()) continue;
        words += message.mid(done, match.capturedStart() - done) + "‘" + qs(label) + "’";
        done = match.capturedEnd();
    }
    return words + message.mid(done);
}

QString withUiLabels(const CaseSchema& schema, const Problem& problem) {
    QString message = qs(problem.message);
    for (const Attribute& attribute : schema.attributesOf(problem.item.list))
        for (const char* next : {": ", " no. "})
            message.replace("\": " + qs(attribute.key) + next, "\": ‘" + qs(attribute.label) + "’" + next);
    for (const Attribute& attribute : schema.attributesOf(problem.item.list))
        if (const QString ending = ": " + qs(attribute.key) + " is missing"; message.endsWith(ending))
            message = message.chopped(ending.size()) + (attribute.type == ValueType::References
                                                            ? QObject::tr(": nothing is chosen under ‘%1’")
                                                            : QObject::tr(": ‘%1’ is missing"))
                                                           .arg(qs(attribute.label));
    return withUiLabels(schema, message, problem.item.list);
}

QString noteInWords(const Note& note) {
    return note.kind == Note::Kind::Warning ? QObject::tr("Warning: %1").arg(qs(note.text))
                                            : capitalised(qs(note.text));
}

}  // namespace crudeline::ui
