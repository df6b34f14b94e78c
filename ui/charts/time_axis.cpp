#include "charts/time_axis.h"

#include <QToolButton>

#include "style/icons.h"
#include "style/widgets.h"

namespace crudeline::ui {

void SharedTimeAxis::show(std::optional<Range> stretch) {
    zoomed_.reset();
    if (stretch && stretch->width() < 0.999 * whole.width()) {
        const double width = std::max(stretch->width(), whole.width() / 1000);
        const double low = std::clamp(stretch->low, whole.low, whole.high - width);
        zoomed_ = Range{low, low + width};
    }
    emit changed();
}

void SharedTimeAxis::zoom(double factor, std::optional<double> anchor) {
    const Range now = visible();
    const double fixed = anchor.value_or((now.low + now.high) / 2);
    show(Range{fixed + (now.low - fixed) / factor, fixed + (now.high - fixed) / factor});
}

void SharedTimeAxis::reveal(double time) {
    const Range now = visible();
    if (time < now.low || time > now.high) shift(time - (now.low + now.high) / 2);
}

QToolBar* zoomButtons(SharedTimeAxis& axis) {
    auto* bar = named(new QToolBar, "zoomButtons", QObject::tr("Zoom"));
    bar->setIconSize({18, 18});
    // The near future matters most, so zooming keeps the start in view.
    bar->addAction(iconOf(Symbol::ZoomIn), QObject::tr("Zoom in (+, or Ctrl+wheel)"), &axis,
                   [&axis] { axis.zoom(2, axis.visible().low); })
        ->setObjectName("zoomTimeIn");
    QAction* out = bar->addAction(iconOf(Symbol::ZoomOut), QObject::tr("Zoom out (−)"), &axis,
                                  [&axis] { axis.zoom(0.5, axis.visible().low); });
    QAction* whole = bar->addAction(iconOf(Symbol::Whole), QObject::tr("Reset"), &axis, [&axis] { axis.show({}); });
    whole->setObjectName("resetZoom");
    whole->setToolTip(QObject::tr("Show the whole horizon (Home)"));
    qobject_cast<QToolButton*>(bar->widgetForAction(whole))->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    const auto follow = [&axis, out, whole] {
        for (QAction* action : {out, whole}) action->setEnabled(axis.isZoomed());
    };
    QObject::connect(&axis, &SharedTimeAxis::changed, bar, follow);
    follow();
    bar->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    return bar;
}

}  // namespace crudeline::ui
