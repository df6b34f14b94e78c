#include "window/exports.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>

#include "common/saving.h"

namespace crudeline::ui {

void exportPicture(QWidget& widget, const QString& path) {
    const QPixmap picture = widget.grab();
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    if (path.endsWith(".pdf", Qt::CaseInsensitive)) {
        QPdfWriter pdf(&bytes);
        pdf.setPageSize(QPageSize(QSizeF(widget.size()), QPageSize::Point, {}, QPageSize::ExactMatch));
        pdf.setPageMargins({});
        QPainter(&pdf).drawPixmap(QRect(0, 0, pdf.width(), pdf.height()), picture);
    } else {
        picture.save(&bytes, "PNG");
    }
    writeAtomically(path.toStdString(), bytes.data().toStdString());
}

}  // namespace crudeline::ui
