#include "editors/question_box.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QLineEdit>
#include <QPushButton>

#include "common/indices.h"
#include "style/text.h"
#include "style/theme.h"
#include "style/widgets.h"

namespace crudeline::ui {
namespace {

QPushButton* answerButton(const QString& text) {
    auto* button = named(new QPushButton(QString(text).replace('&', "&&")), "answer", text);
    button->setAutoDefault(false);
    return button;
}

}  // namespace

QuestionBox::QuestionBox() {
    setObjectName("question");
    setAutoFillBackground(true);
    QPalette tinted = palette();
    tinted.setColor(QPalette::Window, colours::warning());
    setPalette(tinted);
    hide();
}

QLayout* QuestionBox::rowOfBlank(const Reading& reading) {
    auto* entry = named(new QLineEdit, "ownAnswer", qs(reading.words));
    entry->setPlaceholderText(qs(reading.blank).toLower());
    QPushButton* button = answerButton(tr("Answer"));
    const auto answer = [this, entry, reading] {
        const std::optional<double> number = reading.blank == "NUMBER" ? parseNumber(entry->text()) : std::nullopt;
        if (!entry->text().trimmed().isEmpty())
            emit answered(qs(reading.flag), qs(reading.value) + (number ? QString::number(*number) : entry->text()));
    };
    connect(button, &QPushButton::clicked, this, answer);
    connect(entry, &QLineEdit::returnPressed, this, answer);
    return rowOf({plainLabel(qs(reading.words)), entry, button});
}

void QuestionBox::ask(const QString& text, const Readings& readings) {
    if (content_ != nullptr) {
        content_->setParent(nullptr);
        content_->deleteLater();
    }
    column_->addWidget(content_ = new QWidget);
    auto* grid = new QGridLayout(content_);
    grid->setContentsMargins(0, 0, 0, 0);
    const int columns = readings.size() > 8 ? 4 : 2;
    grid->addWidget(named(plainLabel(text, true), "questionText", tr("Question")), 0, 0, 1, columns);
    for (const int r : indices(readings)) {
        const Reading& reading = readings[r];
        grid->setColumnStretch(r % columns, 1);
        if (!reading.blank.empty()) {
            grid->addLayout(rowOfBlank(reading), 1 + r / columns, r % columns);
            continue;
        }
        QPushButton* button = answerButton(fontMetrics().elidedText(qs(reading.words), Qt::ElideMiddle, 420));
        connect(button, &QPushButton::clicked, this,
                [this, reading] { emit answered(qs(reading.flag), qs(reading.value)); });
        grid->addWidget(button, 1 + r / columns, r % columns);
    }
    setVisible(!text.isEmpty());
}

bool withAnswers(QWidget* parent, ImportOptions& options, const std::function<void()>& work) {
    for (;;) try {
            work();
            return true;
        } catch (const InputError& question) {
            if (question.readings().empty()) throw;
            QDialog dialog(parent);
            dialog.setWindowTitle(QObject::tr("A question about the table"));
            auto* column = new QVBoxLayout(&dialog);
            auto* box = new QuestionBox;
            auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
            buttons->button(QDialogButtonBox::Cancel)->setAutoDefault(false);
            column->addWidget(box);
            column->addWidget(buttons);
            box->ask(question.what(), question.readings());
            dialog.setMinimumWidth(640);
            Reading chosen;
            QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
            QObject::connect(box, &QuestionBox::answered, &dialog, [&](const QString& flag, const QString& value) {
                chosen = {{}, flag.toStdString(), value.toStdString()};
                dialog.accept();
            });
            if (dialog.exec() != QDialog::Accepted) return false;
            options.take(chosen.flag, chosen.value);
        }
}

}  // namespace crudeline::ui
