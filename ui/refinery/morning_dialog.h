#pragma once

#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QStandardItemModel>

#include "editors/cell_table.h"
#include "kind/kind_view.h"
#include "refinery/morning_entries.h"

namespace crudeline::ui {

/// The scheduler's morning update on one page: the new start, the gauges, the ships and the frozen time. The resulting
/// case is rebuilt and checked after each entry.
class MorningDialog : public QDialog {
    Q_OBJECT

public:
    MorningDialog(const Document& document, QWidget* parent);

    /// Returns nullopt while an entry is invalid.
    const std::optional<NextCase>& next() const { return next_; }

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    enum GaugeColumn { tankColumn, plannedLevelColumn, measuredColumn, differenceColumn };
    enum ShipColumn { shipColumn, plannedArrivalColumn, arrivalColumn, crudeColumn, volumeColumn, berthColumn };

    /// Returns the row with this name, ignoring letter case, or -1.
    static int rowNamed(const QStandardItemModel& rows, const QString& name);

    void layOut();
    void roll();
    void listTanksAndShips();
    /// Returns the new row's index.
    int addShipRow(const QString& id);
    void enter(QStandardItemModel& model, const CellEntries& entries);
    void paste(bool intoShips);
    void takeTable(Sheet sheet);
    void pasteGauges(const std::vector<QStringList>& rows);
    void pasteShips(const std::vector<QStringList>& rows);
    MorningEntries entries() const;
    void evaluate();
    void showEffects(const Json& next);
    void tell(const Notes& notes, bool isFault);

    const Document& document_;
    Json rolled_;
    Notes rollNotes_;
    MorningEntries::PastedTables pastedTables_;
    std::optional<NextCase> next_;
    bool isFilling_ = false;

    QLineEdit* start_ = new QLineEdit;
    QLineEdit* horizon_ = new QLineEdit;
    QLineEdit* frozen_ = new QLineEdit;
    QStandardItemModel* gaugeRows_ = new QStandardItemModel(0, differenceColumn + 1, this);
    QStandardItemModel* shipRows_ = new QStandardItemModel(0, berthColumn + 1, this);
    CellTable* gauges_;
    CellTable* ships_;
    QLabel* remarks_;
    QPushButton* solve_ = nullptr;
};

}  // namespace crudeline::ui
