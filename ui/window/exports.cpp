#include "window/exports.h"

#include <qcustomplot.h>

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>

#include "charts/gantt_chart.h"
#include "platform/saving.h"

namespace crudeline::ui {

void exportPicture(QWidget& widget, const QString& path) {
    QPixmap picture = widget.grab();
    if (auto* gantt = qobject_cast<GanttChart*>(&widget); gantt != nullptr && !gantt->showsAllLanes()) {
        picture = QPixmap(widget.width(), gantt->heightFor(widget.width(), 1.2));
        picture.fill(widget.palette().base().color());
        QCPPainter painter(&picture);
        gantt->print(painter, picture.rect());
    }
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    if (path.endsWith(".pdf", Qt::CaseInsensitive)) {
        QPdfWriter pdf(&bytes);
        pdf.setPageSize(QPageSize(picture.deviceIndependentSize(), QPageSize::Point, {}, QPageSize::ExactMatch));
        pdf.setPageMargins({});
        QPainter(&pdf).drawPixmap(QRect(0, 0, pdf.width(), pdf.height()), picture);
    } else {
        picture.save(&bytes, "PNG");
    }
    writeAtomically(path.toStdString(), bytes.data().toStdString());
}

}  // namespace crudeline::ui
