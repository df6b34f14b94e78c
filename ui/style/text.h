#pragma once

#include <QDateTime>
#include <QLabel>
#include <QString>
#include <optional>
#include <string>

#include "sheets/cell_reading.h"

namespace crudeline::ui {

inline QString qs(const std::string& text) {
    return QString::fromStdString(text);
}

QString capitalised(QString text);

/// Formats a number for display, in the user's locale. Returns an empty string if the number is not finite.
QString formatNumber(double value, int digits = 5);
QString formatQuantity(double value, const std::string& unit, int digits = 5);
QString formatFixed(double value, int decimals);

/// Formats a date to the minute.
QString formatDate(Date date);
/// "Mon 1 Mar 06:00".
QString formatMoment(Date date);
QDateTime dateTimeOf(Date date);

/// Puts the user's decimal mark into the numbers of a sentence from the core. The sentence must hold no item names.
QString withUsersNumbers(const std::string& sentence);

/// How the user's own spreadsheets write numbers and dates.
LocaleFormat usersLocaleFormat();

/// Formats a number for editing, without group separators or an exponent. A typed number keeps all its digits, and a
/// computed number gets five.
QString editableNumber(double value);
int decimalsToEdit(double value);

/// Parses a number as an import does. The user's decimal mark is used only if the text is ambiguous.
std::optional<double> parseNumber(const QString& text);

/// Qt guesses whether a tooltip is markup. This keeps a user's text as text.
QString plainTip(const QString& text);

/// A label that never reads its text as markup.
QLabel* plainLabel(const QString& text = {}, bool wraps = false);

/// A heading that wraps before its unit, and not inside it.
QString withUnitUnbroken(const QString& heading);

}  // namespace crudeline::ui
