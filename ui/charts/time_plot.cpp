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
    DatedTicker(DateLabels dates, const QCustomPlot& plot) : dates_(std::move(dates)), plot_(plot) {
        Ticker::setTickOrigin(dates_.day > 0 ? dates_.monday : dates_.label ? 1 : 0);
    }

protected:
    double getTickStep(const QCPRange& range) override {
        const int room = std::max(2, (plot_.viewport().width() - 80) / (4 * lineHeight()));
        Ticker::setTickCount(std::min(dates_.label && dates_.label(1).size() > 4 ? room * 2 / 3 : room, 14));
        if (dates_.day <= 0) return Ticker::getTickStep(range);
        for (const double hours : {0.25, 1.0, 3.0, 6.0, 12.0, 24.0, 48.0, 96.0, 168.0, 336.0, 672.0})
            if (const double step = hours / 24 * dates_.day; range.size() / step <= room + 1) return step;
        return std::ceil(range.size() / dates_.day / 7) * dates_.day;
    }

    QString getTickLabel(double tick, const QLocale& locale, QChar format, int precision) override {
        if (dates_.day > 0) return dates_.tick(tick);
        return Ticker::getTickLabel(tick, locale, format, precision) + (dates_.label ? "\n" + dates_.label(tick) : "");
    }

private:
    DateLabels dates_;
    const QCustomPlot& plot_;
};

}  // namespace

TimePlot::TimePlot() : plot_(new QCustomPlot) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    layout->addWidget(legend_);
    layout->addLayout(plotRow_, 1);
    plotRow_->addWidget(plot_, 1);
    plot_->setObjectName("plot");
    plot_->setFocusPolicy(Qt::NoFocus);
    plot_->installEventFilter(this);
    plot_->setAttribute(Qt::WA_NoMousePropagation, false);  // Lets the wheel scroll the page.
    setAutoFillBackground(true);
    setBackgroundRole(QPalette::Base);
}

void TimePlot::share(SharedTimeAxis& axis) {
    shared_ = &axis;
    plot_->setFocusPolicy(Qt::StrongFocus);
    connect(&axis, &SharedTimeAxis::changed, this, [this] {
        for (QCPAxis* side : {plot_->xAxis, plot_->xAxis2})
            side->setRange(shared_->visible().low, shared_->visible().high);
        plot_->replot(QCustomPlot::rpQueuedReplot);
    });
}

void TimePlot::print(QCPPainter& painter, QRect box) {
    painter.save();
    painter.translate(box.topLeft());
    const int top = legend_->layOut(box.width(), &painter);
    painter.translate(0, top);
    fitTo(box.height() - top);
    plot_->toPainter(&painter, box.width(), box.height() - top);
    painter.restore();
    fitTo(plot_->height());
}

void TimePlot::explain(QPoint position) const {
    QToolTip::showText(plot_->mapToGlobal(position), plainTip(tipAt(position)), plot_);
}

void TimePlot::prepare(Range span, const QString& label, bool wholeNumbers, const DateLabels& dates) {
    if (shared_ != nullptr && std::exchange(shared_->whole, span) != span) shared_->show({});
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
    QSharedPointer<QCPAxisTicker> ticker(new DatedTicker<QCPAxisTicker>(dates, *plot_));
    if (wholeNumbers) {
        auto* fixed = new DatedTicker<QCPAxisTickerFixed>(dates, *plot_);
        fixed->setScaleStrategy(QCPAxisTickerFixed::ssMultiples);
        ticker.reset(fixed);
    }

    const Range visible = shared_ != nullptr ? shared_->visible() : span;
    for (QCPAxis* axis : {plot_->xAxis, plot_->xAxis2}) {
        axis->setTicker(ticker);
        axis->setRange(visible.low, visible.high);
    }
    plot_->xAxis->setLabel(dates.label ? QString() : label);
    plot_->setLocale(QLocale());
}

bool TimePlot::handleKey(const QKeyEvent& key) {
    if (shared_ == nullptr) return false;
    const int sideways = key.key() == Qt::Key_Left ? -1 : key.key() == Qt::Key_Right ? 1 : 0;
    if (sideways != 0 && key.modifiers().testFlag(Qt::ControlModifier))
        shared_->shift(0.25 * sideways * shared_->visible().width());
    else if (key.key() == Qt::Key_Plus || key.key() == Qt::Key_Equal || key.key() == Qt::Key_Minus)
        shared_->zoom(key.key() == Qt::Key_Minus ? 0.5 : 2, shared_->visible().low);
    else if (key.key() == Qt::Key_Home)
        shared_->show({});
    else
        return takesKey(key);
    return true;
}

void TimePlot::handleMouse(const QMouseEvent& mouse) {
    if (takesMouse(mouse)) return;
    const QPoint moved = mouse.pos() - pressedAt_;
    if (mouse.type() == QEvent::MouseButtonPress) {
        pressedAt_ = mouse.pos();
        pressedSpan_ = {plot_->xAxis->range().lower, plot_->xAxis->range().upper};
    } else if (mouse.type() == QEvent::MouseButtonRelease && mouse.button() == Qt::LeftButton &&
               moved.manhattanLength() < 4) {
        clickedAt(mouse.pos());
    } else if (shared_ != nullptr && mouse.type() == QEvent::MouseButtonDblClick) {
        shared_->show({});
    } else if (shared_ != nullptr && mouse.type() == QEvent::MouseMove && mouse.buttons().testFlag(Qt::LeftButton)) {
        const double shift = -moved.x() * pressedSpan_.width() / plot_->axisRect()->width();
        shared_->show(Range{pressedSpan_.low + shift, pressedSpan_.high + shift});
    }
}

bool TimePlot::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize) fitTo(plot_->height());
    if (event->type() == QEvent::KeyPress) return handleKey(dynamic_cast<QKeyEvent&>(*event));
    if (const auto* help = dynamic_cast<QHelpEvent*>(event)) {
        explain(help->pos());
        return true;
    }
    if (const auto* wheel = dynamic_cast<QWheelEvent*>(event)) {
        // A wheel event that is not accepted scrolls the page.
        const bool zooms = shared_ != nullptr && wheel->modifiers().testFlag(Qt::ControlModifier);
        if (zooms)
            shared_->zoom(std::pow(1.002, wheel->angleDelta().y()), plot_->xAxis->pixelToCoord(wheel->position().x()));
        event->setAccepted(zooms || takesWheel(*wheel));
        return true;
    }
    const auto* mouse = dynamic_cast<QMouseEvent*>(event);
    if (mouse != nullptr) handleMouse(*mouse);
    return mouse != nullptr;
}

}  // namespace crudeline::ui
