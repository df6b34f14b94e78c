#pragma once

#include <QWidget>

namespace crudeline::ui {

/// Saves what the widget shows, as a PDF where the path ends in .pdf and else as a PNG. Throws InputError.
void exportPicture(QWidget& widget, const QString& path);

}  // namespace crudeline::ui
