#include "window/manual_window.h"

#include <QPushButton>
#include <QTextTable>

#include "style/theme.h"
#include "style/widgets.h"

namespace crudeline::ui {
namespace {

class ManualPage : public QTextBrowser {
public:
    QVariant loadResource(int type, const QUrl& name) override {
        constexpr int widest = 820;
        if (type != QTextDocument::ImageResource) return QTextBrowser::loadResource(type, name);
        return QImage(":/docs/images/" + name.fileName()).scaledToWidth(widest, Qt::SmoothTransformation);
    }

protected:
    void doSetSource(const QUrl& name, QTextDocument::ResourceType type) override {
        QTextBrowser::doSetSource(name, type);
        document()->setDocumentMargin(18);
        for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
            QTextBlockFormat format = block.blockFormat();
            if (format.headingLevel() == 0) continue;
            format.setTopMargin(16);
            QTextCursor(block).setBlockFormat(format);
        }
        for (QTextFrame* frame : document()->rootFrame()->childFrames())
            if (auto* table = qobject_cast<QTextTable*>(frame)) {
                QTextTableFormat format = table->format();
                format.setCellPadding(4);
                format.setBorderCollapse(true);
                format.setBorderBrush(colours::grid());
                table->setFormat(format);
            }
    }
};

}  // namespace

ManualWindow::ManualWindow(QWidget* parent) : QWidget(parent, Qt::Window) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Crudeline manual"));
    auto* page = named(new ManualPage, "manualPage", tr("Manual"));
    page->setOpenExternalLinks(true);
    page->setSource(QUrl("qrc:/docs/README.md"));
    auto* back = new QPushButton(tr("Back"));
    auto* contents = new QPushButton(tr("Contents"));
    back->setEnabled(false);
    connect(page, &QTextBrowser::backwardAvailable, back, &QWidget::setEnabled);
    connect(back, &QPushButton::clicked, page, &QTextBrowser::backward);
    connect(contents, &QPushButton::clicked, page, &QTextBrowser::home);
    auto* column = new QVBoxLayout(this);
    column->addLayout(rowOf({back, contents, nullptr}));
    column->addWidget(page);
    resize(920, 680);
}

}  // namespace crudeline::ui
