#include "editors/value_text.h"

#include <QRegularExpression>

#include "common/indices.h"
#include "common/problems.h"
#include "style/text.h"

namespace crudeline::ui {
namespace {

[[noreturn]] void refuseText(const QString& text, const Attribute& attribute, const char* expected) {
    throw InputError(attribute.label + ": \"" + text.toStdString() + "\" is not " + expected + ".");
}

Date dateTyped(const QString& text, const Attribute& attribute) {
    if (const auto date = parseDate(text.toStdString(), usersSpelling().dayOrder)) return *date;
    refuseText(text, attribute, "a date such as 2026-12-21 06:00");
}

Attribute asType(Attribute attribute, ValueType type) {
    attribute.type = type;
    return attribute;
}

/// The type of each entry of a list or of values by id.
Attribute entryOf(const Attribute& attribute) {
    if (attribute.type == ValueType::References) return asType(attribute, ValueType::Reference);
    const bool ranges = attribute.type == ValueType::RangeById || attribute.type == ValueType::Intervals;
    return asType(attribute, ranges ? ValueType::Range : ValueType::Number);
}

QString recordText(const Json& record, const Attributes& parts) {
    QStringList texts;
    for (const Attribute& part : parts)
        if (!part.isCompound() && record.contains(part.key)) texts << valueText(record[part.key], part);
    return texts.join(' ');
}

Json parseRange(const QString& text, const Attribute& attribute, const std::optional<Calendar>& calendar) {
    static const QRegularExpression separator(R"(\.\.+|…|–|;|\bto\b|(?<=\d)\s*-(?=\s*\d))");
    const QStringList sides = text.contains("..") ? text.split("..") : text.split(separator);
    if (sides.size() > 2) refuseText(text, attribute, "a range such as 0 .. 500");
    const Attribute number = asType(attribute, ValueType::Number);
    return Json::array({parseValue(sides.front(), number, calendar), parseValue(sides.back(), number, calendar)});
}

Json parseEntries(const QString& text, const Attribute& attribute, const std::optional<Calendar>& calendar) {
    static const QRegularExpression separator("[;\t\n]");
    const bool byId = attribute.type == ValueType::NumberById || attribute.type == ValueType::RangeById;
    Json value = byId ? Json::object() : Json::array();
    for (const QString& part : text.split(separator)) {
        if (part.trimmed().isEmpty()) continue;
        if (byId && !part.contains(':')) refuseText(part, attribute, "a name and a value, such as A: 250");
        if (byId)
            value[part.section(':', 0, -2).trimmed().toStdString()] =
                parseValue(part.section(':', -1), entryOf(attribute));
        else
            value.push_back(parseValue(part, entryOf(attribute), calendar));
    }
    return attribute.type == ValueType::Series && value.size() == 1 ? value[0] : value;
}

}  // namespace

QString valueText(const Json& value, const Attribute& attribute, const std::optional<Calendar>& calendar) {
    if (value.is_null()) return {};
    if (value.is_string()) return qs(value.get<std::string>());
    if (value.is_boolean()) return value.get<bool>() ? QObject::tr("yes") : QObject::tr("no");
    if (value.is_number() && attribute.isInstant && calendar) return formatDate(calendar->dateAt(value.get<double>()));
    if (value.is_number()) return editableNumber(value.get<double>());
    if (attribute.type == ValueType::Range)
        return (valueText(value[0], attribute, calendar) + " .. " + valueText(value[1], attribute, calendar)).trimmed();
    if (attribute.type == ValueType::Group) return recordText(value, attribute.parts);
    QStringList texts;
    for (const auto& entry : value.items()) {
        const QString text = attribute.type == ValueType::Records
                                 ? recordText(entry.value(), attribute.parts)
                                 : valueText(entry.value(), entryOf(attribute), calendar);
        texts << (value.is_object() ? qs(entry.key()) + ": " + text : text);
    }
    return texts.join("; ");
}

Json parseValue(const QString& text, const Attribute& attribute, const std::optional<Calendar>& calendar) {
    const QString word = text.trimmed();
    if (word.isEmpty()) return nullptr;
    switch (attribute.type) {
        case ValueType::Id:
        case ValueType::Text:
        case ValueType::Reference: return word.toStdString();
        case ValueType::Choice: return word.toLower().toStdString();
        case ValueType::Number:
        case ValueType::Count:
            if (const auto number = parseNumber(word)) return jsonNumber(*number);
            if (!attribute.isInstant || !calendar) refuseText(word, attribute, "a number");
            return tidyNumber(calendar->timeAt(dateTyped(word, attribute)));
        case ValueType::Date: return isoText(dateTyped(word, attribute));
        case ValueType::Flag:
            if (QStringList{"yes", "true", "1"}.contains(word, Qt::CaseInsensitive)) return true;
            if (QStringList{"no", "false", "0"}.contains(word, Qt::CaseInsensitive)) return false;
            refuseText(word, attribute, "yes or no");
        case ValueType::Range: return parseRange(word, attribute, calendar);
        case ValueType::Records:
        case ValueType::Group: throw InputError(attribute.label + " can only be edited in the inspector.");
        default: return parseEntries(word, attribute, calendar);
    }
}

bool fitsOneLine(const Attribute& attribute) {
    return attribute.type != ValueType::Records && attribute.type != ValueType::Group;
}

QString placeholderFor(const Attribute& attribute) {
    if (attribute.isRequired) return QObject::tr("required");
    if (attribute.type == ValueType::Date) return QObject::tr("year-month-day");
    if (attribute.fallback) return editableNumber(*attribute.fallback);
    return {};
}

}  // namespace crudeline::ui
