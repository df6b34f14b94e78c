#include <QHeaderView>

#include "refinery/morning_dialog.h"
#include "style/icons.h"
#include "style/text.h"
#include "style/theme.h"
#include "style/widgets.h"

namespace crudeline::ui {

void MorningDialog::layOut() {
    const Units units = Units::of(document_.json());
    const auto heading = [&](const char* title, const char* unit) { return qs(units.heading(title, unit)); };
    gaugeRows_->setHorizontalHeaderLabels({tr("Tank"), tr("Planned"), tr("Measured"), tr("Difference")});
    shipRows_->setHorizontalHeaderLabels(
        {tr("Ship"), tr("Planned arrival"), tr("New arrival"), tr("Crude"), tr("Volume"), tr("Berth")});
    for (CellTable* table : {named(gauges_, "gauges", tr("Gauges")), named(ships_, "ships", tr("Ships"))}) {
        table->verticalHeader()->hide();
        table->setAlternatingRowColors(false);
        table->setEditTriggers(table->editTriggers() | QAbstractItemView::SelectedClicked);
        table->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    }
    for (const int column : {plannedArrivalColumn, arrivalColumn}) {
        ships_->horizontalHeader()->setSectionResizeMode(column, QHeaderView::Fixed);
        ships_->setColumnWidth(
            column, fontMetrics().horizontalAdvance("2000-00-00 00:00") + (column == arrivalColumn ? 42 : 20));
    }
    ships_->setColumnHidden(berthColumn, member(document_.json(), "berths").size() < 2);
    const auto button = [this](const char* name, const QString& text, const std::function<void()>& action) {
        auto* made = named(new QPushButton(text), name, text);
        made->setAutoDefault(false);
        connect(made, &QPushButton::clicked, this, action);
        return made;
    };
    QPushButton* addShip = button("addShip", tr("Add a ship"), [this] {
        const QModelIndex name = ships_->cellAt(addShipRow({}), shipColumn);
        ships_->setCurrentIndex(name);
        ships_->edit(name);
    });
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    // The call is queued, so that a cell that has just been typed is committed first.
    solve_ = button("solveMorning", tr("Roll forward and solve"), [this] {
        QMetaObject::invokeMethod(
            this, [this] { next_ ? accept() : void(); }, Qt::QueuedConnection);
    });
    solve_->setIcon(iconOf(Symbol::Solve));
    buttons->addButton(solve_, QDialogButtonBox::ActionRole);
    buttons->button(QDialogButtonBox::Cancel)->setAutoDefault(false);
    named(remarks_, "morningRemarks", tr("Remarks"))->setAlignment(Qt::AlignTop);
    QScrollArea* remarks = scrolling(remarks_);
    remarks->setFixedHeight(4 * lineHeight() + 4);
    remarks->setFocusPolicy(Qt::NoFocus);
    start_->setFixedWidth(12 * lineHeight());
    for (QLineEdit* length : {horizon_, frozen_}) length->setFixedWidth(6 * lineHeight());

    auto* grid = new QGridLayout(this);
    grid->setHorizontalSpacing(18);
    grid->addLayout(rowOf({headingLabel(tr("1  Start at")), named(start_, "morningStart", tr("New start")),
                           plainLabel("   " + heading("and plan for", "time")),
                           named(horizon_, "morningHorizon", tr("Horizon")), nullptr}),
                    0, 0, 1, 2);
    grid->addLayout(rowOf({headingLabel("2  " + heading("Gauges", "volume")), nullptr,
                           button("pasteGauges", tr("Paste gauges"), [this] { paste(false); })}),
                    1, 0);
    grid->addLayout(rowOf({headingLabel(tr("3  Ships")), nullptr,
                           button("pasteShips", tr("Paste arrivals"), [this] { paste(true); }), addShip}),
                    1, 1);
    grid->addWidget(gauges_, 2, 0);
    grid->addWidget(ships_, 2, 1);
    grid->addWidget(hintLabel(tr("Type, or paste a column of levels in this order, with or without the tanks' names. "
                                 "An empty cell keeps the plan's.")),
                    3, 0);
    grid->addWidget(hintLabel(tr("Enter only what has changed. For a second parcel, add a row with the same name.")), 3,
                    1, Qt::AlignTop);
    grid->addLayout(
        rowOf({headingLabel("4  " + heading("Freeze the first", "time")),
               named(frozen_, "morningFrozen", tr("Frozen start")),
               plainLabel(tr("Such as 0.5, or 12 h: what operations already have in hand then stays as it is.")),
               nullptr}),
        4, 0, 1, 2);
    grid->addWidget(remarks, 5, 0, 1, 2);
    grid->addWidget(buttons, 6, 0, 1, 2);
    grid->setColumnStretch(0, 2);
    grid->setColumnStretch(1, 3);
    grid->setRowStretch(2, 1);
    resize(1060, 640);
}

}  // namespace crudeline::ui
