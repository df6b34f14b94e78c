#include "style/text.h"

#include <QDateTime>
#include <QLocale>
#include <QRegularExpression>
#include <cmath>

#include "common/indices.h"

namespace crudeline::ui {

QString capitalised(QString text) {
    if (!text.isEmpty()) text[0] = text[0].toUpper();
    return text;
}

QString formatNumber(double value, int digits) {
    if (!std::isfinite(value)) return {};
    if (std::abs(value) < 1e-7) return QStringLiteral("0");
    const int decimals = decimalsFor(std::abs(value), digits);
    QString text = QLocale().toString(value, 'f', decimals);
    while (decimals > 0 && text.endsWith(QLocale().zeroDigit())) text.chop(1);
    return text.endsWith(QLocale().decimalPoint()) ? text.chopped(1) : text;
}

QString formatFixed(double value, int decimals) {
    if (!std::isfinite(value)) return {};
    return QLocale().toString(std::abs(value) < 0.5 * std::pow(10.0, -decimals) ? 0 : value, 'f', decimals);
}

QDateTime dateTimeOf(Date date) {
    return QDateTime::fromSecsSinceEpoch(std::llround(toTheMinute(date).seconds), Qt::UTC);
}

QString formatMoment(Date date) {
    return QLocale().toString(dateTimeOf(date), "ddd d MMM HH:mm");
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

LocaleFormat usersLocaleFormat() {
    return {QLocale().decimalPoint() == "," ? ',' : '.',
            QLocale().dateFormat(QLocale::ShortFormat).startsWith('M') ? DayOrder::MonthFirst : DayOrder::DayFirst};
}

QString editableNumber(double value) {
    return QString::number(value, 'f', decimalsToEdit(value)).replace('.', QChar(usersLocaleFormat().decimalPoint));
}

int decimalsToEdit(double value) {
    const auto decimalsIn = [](double number) {
        return count(QString::number(number, 'f', QLocale::FloatingPointShortest).section('.', 1));
    };
    const auto toDigits = [&](int digits) {
        return QString::number(value, 'f', decimalsFor(std::abs(value), digits)).toDouble();
    };
    // Nobody types more than nine digits, so a longer number was computed.
    return decimalsIn(toDigits(9) == value ? value : toDigits(5));
}

std::optional<double> parseNumber(const QString& text) {
    return readNumber(text.trimmed().toStdString(), usersLocaleFormat().decimalPoint);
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

QString withUnitUnbroken(const QString& heading) {
    const qsizetype open = heading.endsWith(')') ? heading.indexOf(" (") : -1;
    return open < 0 ? heading
                    : heading.left(open + 1) + heading.mid(open + 1).replace('/', "/\u2060").replace(' ', QChar::Nbsp);
}

}  // namespace crudeline::ui
