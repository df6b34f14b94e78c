#include "editors/date_picker.h"

#include <QAction>
#include <QCalendarWidget>
#include <QDialog>
#include <QPushButton>
#include <QScreen>
#include <QTimeEdit>

#include "style/icons.h"
#include "style/text.h"
#include "style/widgets.h"

namespace crudeline::ui {
namespace {

QDialog* makeCalendar(QLineEdit& field, Date proposal, const std::function<void()>& onPicked) {
    auto* popup = named(new QDialog(&field, Qt::Popup), "datePicker", QObject::tr("Pick a date"));
    popup->setAttribute(Qt::WA_DeleteOnClose);
    auto* days = new QCalendarWidget;
    days->setVerticalHeaderFormat(QCalendarWidget::NoVerticalHeader);
    days->setSelectedDate(dateTimeOf(proposal).date());
    auto* clock = named(new QTimeEdit(dateTimeOf(proposal).time()), "clock", QObject::tr("Time of day"));
    clock->setDisplayFormat("HH:mm");
    clock->setWrapping(true);
    auto* ok = new QPushButton(QObject::tr("Set the date"));
    ok->setDefault(true);
    auto* column = new QVBoxLayout(popup);
    column->setContentsMargins(6, 6, 6, 6);
    column->addWidget(days);
    column->addLayout(rowOf({plainLabel(QObject::tr("Time")), clock, nullptr, ok}));
    QObject::connect(ok, &QPushButton::clicked, popup, &QDialog::accept);
    QObject::connect(days, &QCalendarWidget::activated, popup, &QDialog::accept);
    // `onPicked` is queued, because it may open a dialog or delete the field.
    QObject::connect(popup, &QDialog::accepted, &field, [&field, days, clock, onPicked] {
        field.setText(days->selectedDate().toString(Qt::ISODate) + clock->time().toString(" HH:mm"));
        field.setModified(true);
        if (onPicked) QMetaObject::invokeMethod(&field, onPicked, Qt::QueuedConnection);
    });
    days->setFocus();
    return popup;
}

}  // namespace

QAction* addDatePicker(QLineEdit& field, const std::function<Date()>& proposal, const std::function<void()>& onPicked) {
    QAction* open = field.addAction(iconOf(Symbol::Calendar), QLineEdit::TrailingPosition);
    open->setObjectName(field.objectName() + "_picker");
    open->setText(QObject::tr("Pick a date"));
    open->setShortcut({"Alt+Down"});
    open->setShortcutContext(Qt::WidgetShortcut);
    QObject::connect(open, &QAction::triggered, &field, [&field, proposal, onPicked] {
        QDialog* popup = makeCalendar(field, proposal(), onPicked);
        const QRect screen = field.screen()->availableGeometry();
        QRect place({}, popup->sizeHint());
        place.moveTopRight(field.mapToGlobal(field.rect().bottomRight()));
        if (place.bottom() > screen.bottom()) place.moveBottom(field.mapToGlobal(QPoint()).y());
        place.moveLeft(std::max(place.left(), screen.left()));
        popup->move(place.topLeft());
        popup->show();
    });
    return open;
}

}  // namespace crudeline::ui
