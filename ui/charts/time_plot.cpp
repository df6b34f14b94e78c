#include "charts/time_plot.h"

#include <qcustomplot.h>

#include <QToolTip>
#include <QVBoxLayout>

#include "style/text.h"
#include "style/theme.h"

namespace crudeline::ui {
namespace {

template <class Ticker>
class DatedTicker : public Ticker {
public:
    explicit DatedTicker(DateLabels dates) : dates_(std::move(dates)) { Ticker::setTickOrigin(dates_.midnight); }

protected:
    double getTickStep(const QCPRange& range) override {
        if (dates_.day <= 0) return Ticker::getTickStep(range);
        for (const double hours : {0.25, 1.0, 3.0, 6.0, 12.0, 24.0, 48.0, 96.0, 168.0, 336.0, 672.0})
            if (const double step = hours / 24 * dates_.day; range.size() / step <= (hours < 24 ? 4 : 8)) return step;
        return std::ceil(range.size() / dates_.day / 7) * dates_.day;
    }

    QString getTickLabel(double tick, const QLocale& locale, QChar format, int precision) override {
        if (dates_.day > 0) return dates_.label(tick);
        return Ticker::getTickLabel(tick, locale, format, precision) + (dates_.label ? "\n" + dates_.label(tick) : "");
    }

private:
    DateLabels dates_;
};

}  // namespace

TimePlot::TimePlot() : plot_(new QCustomPlot) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    layout->addWidget(legend_);
    layout->addWidget(plot_, 1);
    plot_->setObjectName("plot");
    plot_->installEventFilter(this);
    plot_->setAttribute(Qt::WA_NoMousePropagation, false);  // Lets the wheel scroll the page.
    setAutoFillBackground(true);
    setBackgroundRole(QPalette::Base);
}

void TimePlot::share(SharedTimeAxis& axis) {
    shared_ = &axis;
    connect(&axis, &SharedTimeAxis::changed, this, [this] {
        const Range visible = shared_->visible.value_or(span_);
        plot_->xAxis->setRange(visible.low, visible.high);
        plot_->xAxis2->setRange(visible.low, visible.high);
        plot_->replot(QCustomPlot::rpQueuedReplot);
    });
}

QImage TimePlot::image(QSize size) const {
    constexpr int scale = 2;
    const int top = legend_->heightForWidth(size.width());
    QImage picture(size * scale, QImage::Format_RGB32);
    picture.setDevicePixelRatio(scale);
    picture.fill(colours::paper());
    QPainter painter(&picture);
    legend_->layOut(size.width(), &painter);
    painter.drawPixmap(QRect(0, top, size.width(), size.height() - top),
                       plot_->toPixmap(size.width(), size.height() - top, scale));
    return picture;
}

void TimePlot::prepare(Range span, const QString& label, bool wholeNumbers, const DateLabels& dates) {
    span_ = span;
    plot_->clearPlottables();
    plot_->setBackground(colours::paper());
    for (QCPAxis* axis : {plot_->xAxis, plot_->xAxis2, plot_->yAxis}) {
        axis->setBasePen(colours::faintInk());
        axis->setTickPen(colours::faintInk());
        axis->setSubTicks(false);
        axis->setTickLength(0, 3);
        axis->setTickLabelColor(colours::ink());
        axis->setTickLabelFont(scaledFont(0.92));
        axis->setLabelColor(colours::faintInk());
        axis->setLabelFont(scaledFont(0.92));
        axis->setLabelPadding(1);
        axis->setNumberFormat("g");
        axis->setNumberPrecision(9);
        axis->grid()->setPen(colours::grid());
        axis->grid()->setZeroLinePen(colours::grid());
    }
    QSharedPointer<QCPAxisTicker> ticker(new DatedTicker<QCPAxisTicker>(dates));
    if (wholeNumbers) {
        auto* fixed = new DatedTicker<QCPAxisTickerFixed>(dates);
        fixed->setScaleStrategy(QCPAxisTickerFixed::ssMultiples);
        ticker.reset(fixed);
    }
    ticker->setTickCount(dates.label ? 6 : wholeNumbers ? 12 : 8);
    const Range visible = shared_ != nullptr ? shared_->visible.value_or(span) : span;
    for (QCPAxis* axis : {plot_->xAxis, plot_->xAxis2}) {
        axis->setTicker(ticker);
        axis->setRange(visible.low, visible.high);
    }
    plot_->xAxis->setLabel(dates.day > 0 ? QString() : label);
}

void TimePlot::showSpan(std::optional<Range> visible) {
    if (visible) {
        const double width = std::clamp(visible->width(), span_.width() / 1000, span_.width());
        const double low = std::max(span_.low, std::min(visible->low, span_.high - width));
        visible = Range{low, low + width};
    }
    shared_->visible = visible;
    emit shared_->changed();
}

bool TimePlot::eventFilter(QObject* /*watched*/, QEvent* event) {
    const Range visible{plot_->xAxis->range().lower, plot_->xAxis->range().upper};
    if (const auto* help = dynamic_cast<QHelpEvent*>(event)) {
        QToolTip::showText(help->globalPos(), plainTip(tipAt(help->pos())), plot_);
        return true;
    }
    if (const auto* wheel = dynamic_cast<QWheelEvent*>(event)) {
        // Without Ctrl, the wheel scrolls the page.
        event->setAccepted(shared_ != nullptr && wheel->modifiers().testFlag(Qt::ControlModifier));
        const double anchor = plot_->xAxis->pixelToCoord(wheel->position().x());
        const double factor = std::pow(0.998, wheel->angleDelta().y());
        if (event->isAccepted())
            showSpan(Range{anchor + (visible.low - anchor) * factor, anchor + (visible.high - anchor) * factor});
        return true;
    }
    const auto* mouse = dynamic_cast<QMouseEvent*>(event);
    if (mouse == nullptr) return false;
    if (takesMouse(*mouse)) return true;
    const QPoint moved = mouse->pos() - pressedAt_;
    if (event->type() == QEvent::MouseButtonPress) {
        pressedAt_ = mouse->pos();
        pressedSpan_ = visible;
    } else if (event->type() == QEvent::MouseButtonRelease && mouse->button() == Qt::LeftButton &&
               moved.manhattanLength() < 4) {
        clickedAt(mouse->pos());
    } else if (shared_ != nullptr && event->type() == QEvent::MouseButtonDblClick) {
        showSpan({});
    } else if (shared_ != nullptr && event->type() == QEvent::MouseMove && mouse->buttons().testFlag(Qt::LeftButton)) {
        const double shift = -moved.x() * pressedSpan_.width() / plot_->axisRect()->width();
        showSpan(Range{pressedSpan_.low + shift, pressedSpan_.high + shift});
    }
    return true;
}

}  // namespace crudeline::ui
