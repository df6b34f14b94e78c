#pragma once

#include <QLabel>
#include <QString>
#include <optional>
#include <string>

namespace crudeline::ui {

inline QString qs(const std::string& text) {
    return QString::fromStdString(text);
}

QString capitalised(QString text);

/// A number to read, in the user's format. Empty for one that is not finite.
QString formatNumber(double value, int digits = 5);
QString formatQuantity(double value, const std::string& unit, int digits = 5);

/// A number to edit: all its digits, and no group separators.
QString editableNumber(double value);

/// Takes the user's format, and a decimal point everywhere.
std::optional<double> parseNumber(const QString& text);

/// Qt guesses whether a tooltip is markup. This keeps a user's text as text.
QString plainTip(const QString& text);

/// A label that never reads its text as markup.
QLabel* plainLabel(const QString& text = {}, bool wraps = false);

}  // namespace crudeline::ui
