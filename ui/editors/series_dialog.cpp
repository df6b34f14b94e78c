#include "editors/series_dialog.h"

#include <QClipboard>
#include <QDialogButtonBox>
#include <QGridLayout>
#include <QGuiApplication>
#include <QHeaderView>
#include <QRegularExpression>
#include <QShortcut>

#include "common/indices.h"
#include "editors/record_plots.h"
#include "style/text.h"
#include "style/theme.h"

namespace crudeline::ui {

SeriesDialog::SeriesDialog(const QString& title, const Json& series, int periods, QWidget* parent) : QDialog(parent) {
    setWindowTitle(title);
    resize(640, 400);
    table_->setAccessibleName(title);
    table_->setColumnCount(1);
    table_->setRowCount(periods);
    table_->setHorizontalHeaderLabels({tr("Value by period")});
    table_->horizontalHeader()->setStretchLastSection(true);
    for (const int t : upTo(periods)) {
        // A series that is too short goes on with its last value.
        const Json& value = series.is_array() && !series.empty() ? series[std::min(t, count(series) - 1)] : series;
        table_->setItem(t, 0, new QTableWidgetItem(editableNumber(value.is_number() ? value.get<double>() : 0)));
    }
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    okButton_ = buttons->button(QDialogButtonBox::Ok);
    auto* grid = new QGridLayout(this);
    grid->addWidget(table_, 0, 0);
    grid->addWidget(chart_, 0, 1);
    grid->addWidget(buttons, 1, 0, 1, 2);
    grid->setColumnStretch(0, 1);
    grid->setColumnStretch(1, 2);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(table_, &QTableWidget::itemChanged, this, &SeriesDialog::replot);
    connect(new QShortcut(QKeySequence::Paste, table_), &QShortcut::activated, this, &SeriesDialog::paste);
    replot();
}

std::vector<double> SeriesDialog::values() const {
    std::vector<double> numbers;
    for (const int t : upTo(table_->rowCount()))
        numbers.push_back(parseNumber(table_->item(t, 0)->text()).value_or(notANumber));
    return numbers;
}

Json SeriesDialog::series() const {
    const std::vector<double> numbers = values();
    if (std::ranges::min(numbers) == std::ranges::max(numbers)) return jsonNumber(numbers.front());
    Json series = Json::array();
    for (const double number : numbers) series.push_back(jsonNumber(number));
    return series;
}

void SeriesDialog::paste() {
    int row = std::max(0, table_->currentRow());
    for (const QString& cell :
         QGuiApplication::clipboard()->text().split(QRegularExpression("[\t\r\n;]"), Qt::SkipEmptyParts))
        if (row < table_->rowCount()) table_->item(row++, 0)->setText(cell);
}

void SeriesDialog::replot() {
    const QSignalBlocker quiet(table_);
    std::vector<double> numbers = values();
    okButton_->setEnabled(std::ranges::none_of(numbers, [](double number) { return std::isnan(number); }));
    for (const int t : indices(numbers)) {
        table_->item(t, 0)->setForeground(std::isnan(numbers[t]) ? colours::danger() : colours::ink());
        if (std::isnan(numbers[t])) numbers[t] = 0;
    }
    chart_->setProfile(stepPlot(windowTitle(), tr("Period"), numbers));
}

}  // namespace crudeline::ui
