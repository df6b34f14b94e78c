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
    return QString::number(value, std::abs(value) >= 1e-6 || value == 0 ? 'f' : 'g', QLocale::FloatingPointShortest)
        .replace('.', QChar(usersSpelling().decimalPoint));
}

std::optional<double> parseNumber(const QString& text) {
    return readNumber(text.trimmed().toStdString(), usersSpelling().decimalPoint);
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
