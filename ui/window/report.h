#pragma once

#include <QGraphicsScene>

#include "document/document.h"

namespace crudeline::ui {

/// One PDF of the present plan: its standing, money, network, charts and main tables. Throws InputError.
void writeReport(const Document& document, QGraphicsScene& network, const QString& path);

}  // namespace crudeline::ui
