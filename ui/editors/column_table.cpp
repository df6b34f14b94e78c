#include "editors/column_table.h"

#include <QComboBox>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>

#include "sheets/table_shapes.h"
#include "style/text.h"
#include "style/widgets.h"

namespace crudeline::ui {

namespace {

/// In this field, Enter updates the preview. The key must not reach the dialog, which would import at once.
class UnitField : public QLineEdit {
public:
    using QLineEdit::QLineEdit;

protected:
    void keyPressEvent(QKeyEvent* event) override {
        QLineEdit::keyPressEvent(event);
        if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) event->accept();
    }
};

}  // namespace

ColumnTable::ColumnTable() {
    setColumnCount(4);
    setHorizontalHeaderLabels({tr("Your column"), tr("First cell"), tr("Is read as"), tr("In the unit")});
    horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    verticalHeader()->hide();
    setEditTriggers(NoEditTriggers);
    setSelectionMode(NoSelection);
    setTabKeyNavigation(false);
}

void ColumnTable::showColumns(const ColumnPreview& preview) {
    constexpr int mostColumns = 100;
    setRowCount(std::min(mostColumns, count(preview.columns)));
    for (const int row : upTo(rowCount())) {
        const ColumnReading& column = preview.columns[row];
        const QString header = qs(column.header);
        setItem(row, 0, new QTableWidgetItem(header));
        setItem(row, 1, new QTableWidgetItem(qs(column.example)));
        auto* key = named(new QComboBox, "importColumn", tr("What %1 is").arg(header));
        key->addItem(tr("– left out –"), emptyMark);
        for (const ColumnChoice& choice : preview.choices) key->addItem(qs(choice.label), qs(choice.key));
        key->setCurrentIndex(std::max(0, key->findData(qs(column.key))));
        auto* unit = named(new UnitField(qs(column.unit)), "importUnit", tr("The unit of %1").arg(header));
        unit->setFrame(false);
        unit->setEnabled(!column.key.empty());
        const auto tell = [this, header, key, unit] {
            const QString written = unit->text().trimmed();
            unit->setModified(false);
            emit columnNamed(header, key->currentData().toString() +
                                         (written.isEmpty() || key->currentIndex() == 0 ? "" : " (" + written + ")"));
        };
        connect(key, &QComboBox::activated, this, tell);
        connect(unit, &QLineEdit::editingFinished, this, [unit, tell] {
            if (unit->isModified()) tell();
        });
        setCellWidget(row, 2, key);
        setCellWidget(row, 3, unit);
    }
}

}  // namespace crudeline::ui
