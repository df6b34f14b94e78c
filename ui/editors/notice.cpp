#include "editors/notice.h"

#include <QPainter>
#include <QPushButton>

#include "style/text.h"
#include "style/theme.h"
#include "style/widgets.h"

namespace crudeline::ui {

Notice::Notice(const char* name, const QString& button, const std::function<void()>& settle)
    : text_(plainLabel({}, true)) {
    setObjectName(QString(name) + "Notice");
    auto* settling = named(new QPushButton(button), name, button);
    connect(settling, &QPushButton::clicked, this, settle);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(8, 6, 8, 6);
    column->setSpacing(4);
    column->addWidget(text_);
    column->addWidget(settling, 0, Qt::AlignLeft);
}

void Notice::setText(const QString& text) {
    text_->setText(text);
    setHidden(text.isEmpty());
}

void Notice::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colours::warning());
    painter.drawRoundedRect(rect(), 4, 4);
}

}  // namespace crudeline::ui
