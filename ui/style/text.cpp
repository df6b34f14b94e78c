#include "style/text.h"

#include <QLocale>
#include <QRegularExpression>
#include <cmath>

namespace crudeline::ui {

QString capitalised(QString text) {
    if (!text.isEmpty()) text[0] = text[0].toUpper();
    return text;
}

QString formatNumber(double value, int digits) {
    if (!std::isfinite(value)) return {};
    if (std::abs(value) < 1e-9) return QStringLiteral("0");
    const bool large = std::abs(value) >= std::pow(10.0, digits - 1) && std::abs(value) < 1e15;
    return large ? QLocale().toString(value, 'f', 0) : QLocale().toString(value, 'g', digits);
}

QString formatQuantity(double value, const std::string& unit, int digits) {
    return unit.empty() ? formatNumber(value, digits) : formatNumber(value, digits) + " " + qs(unit);
}

QString formatDate(Date date) {
    return qs(isoText(toTheMinute(date)));
}

QString withUsersNumbers(const std::string& sentence) {
    static const QRegularExpression point(R"((?<=\d)\.(?=\d))");
    return qs(sentence).replace(point, QLocale().decimalPoint());
}

Spelling usersSpelling() {
    return {QLocale().decimalPoint() == "," ? ',' : '.',
            QLocale().dateFormat(QLocale::ShortFormat).startsWith('M') ? DayOrder::MonthFirst : DayOrder::DayFirst};
}

QString editableNumber(double value) {
    QLocale locale;
    locale.setNumberOptions(QLocale::OmitGroupSeparator);
    return locale.toString(value, std::abs(value) >= 1e-6 || value == 0 ? 'f' : 'g', QLocale::FloatingPointShortest);
}

std::optional<double> parseNumber(const QString& text) {
    const QString digits = text.trimmed().replace(QChar(0x2212), '-');
    bool read = false;
    // "0.125" is never a hundred and twenty-five, even where the point separates thousands.
    double value = digits.startsWith("0.") || digits.startsWith("-0.") ? 0 : QLocale().toDouble(digits, &read);
    if (!read) value = digits.toDouble(&read);
    return read && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

QString plainTip(const QString& text) {
    return text.isEmpty() ? text : "<qt>" + text.toHtmlEscaped().replace('\n', "<br>") + "</qt>";
}

QLabel* plainLabel(const QString& text, bool wraps) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(wraps);
    label->setText(text);
    return label;
}

}  // namespace crudeline::ui
