#pragma once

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

/// A number to read, in the user's format. Empty for one that is not finite.
QString formatNumber(double value, int digits = 5);
QString formatQuantity(double value, const std::string& unit, int digits = 5);

/// To the minute.
QString formatDate(Date date);

/// A sentence from the core that holds no names, with the user's decimal mark in its numbers.
QString withUsersNumbers(const std::string& sentence);

/// How the user's own spreadsheets write numbers and dates.
Spelling usersSpelling();

/// A number to edit: all its digits, and no group separators.
QString editableNumber(double value);

/// As an import reads it. The user's decimal mark counts only where the text could mean either of two numbers.
std::optional<double> parseNumber(const QString& text);

/// Qt guesses whether a tooltip is markup. This keeps a user's text as text.
QString plainTip(const QString& text);

/// A label that never reads its text as markup.
QLabel* plainLabel(const QString& text = {}, bool wraps = false);

}  // namespace crudeline::ui
