#pragma once

#include <QString>

#include "common/calendar.h"
#include "schema/attributes.h"

/// A value as one line of text, for a cell of a table or a field of the inspector.
namespace crudeline::ui {

/// "0 .. 500" for a range, "11; 10; 9" for a series, "A: 250; B: 100" for values by id.
/// With a calendar, a point in time is a date.
QString valueText(const Json& value, const Attribute& attribute, const std::optional<Calendar>& calendar = {});

/// Parses text by the rules of an import: a number may have a unit, and a point in time may be a date. Empty text gives
/// null. Throws InputError.
Json parseValue(const QString& text, const Attribute& attribute, const Json& caseFile);

/// Whether the text is a factor such as *1.1.
bool isScaling(const QString& text);
bool canBeScaled(const Attribute& attribute);
/// Returns the value after `text` is typed over it. A factor scales the old value, and any other text replaces it.
/// Throws InputError.
Json typedOver(const Json& old, const QString& text, const Attribute& attribute, const Json& caseFile);

/// Returns the date at which a date picker opens, or nullopt if the attribute is not shown as a date.
std::optional<Date> dateToPick(const Json& value, const Attribute& attribute, const Json& caseFile);

/// Returns the attribute for one crude's or property's entry in a map of values by id.
Attribute entryFor(const Attribute& byId, const std::string& id, const Json& caseFile);

/// Whether the attribute's values can be written as one line of text and read back without loss.
bool fitsOneLine(const Attribute& attribute);

/// Returns the placeholder text, which says what applies if the value is left out.
QString placeholderFor(const Attribute& attribute);

}  // namespace crudeline::ui
