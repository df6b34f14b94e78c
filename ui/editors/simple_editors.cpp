#include "editors/simple_editors.h"

#include <QCheckBox>
#include <QComboBox>
#include <QHBoxLayout>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QToolButton>
#include <QWheelEvent>

#include "editors/series_dialog.h"
#include "editors/value_text.h"
#include "schema/case_editing.h"
#include "style/text.h"

namespace crudeline::ui {
namespace {

/// Lays out the editor's widgets in a row. The first is its input.
void arrangeInRow(QWidget* editor, const Attribute& attribute, std::initializer_list<QWidget*> widgets) {
    auto* row = new QHBoxLayout(editor);
    row->setContentsMargins(0, 0, 0, 0);
    row->setSpacing(3);
    for (QWidget* widget : widgets) row->addWidget(widget);
    QWidget* input = *widgets.begin();
    input->setObjectName(qs(attribute.key));
    input->setAccessibleName(qs(attribute.label));
    input->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    input->setMinimumWidth(36);
    row->setStretch(0, 1);
}

class LineEditor : public ValueEditor {
public:
    LineEditor(Document& owner, const Attribute& of, Commit onCommit) : ValueEditor(owner, of, std::move(onCommit)) {
        arrangeInRow(this, of, {line_});
        line_->setPlaceholderText(placeholderFor(of));
        connect(line_, &QLineEdit::editingFinished, this, &LineEditor::finish);
        if (of.type != ValueType::Series) return;
        auto* open = new QToolButton;
        open->setObjectName(qs(of.key + "_by_period"));
        open->setText("…");
        open->setToolTip(tr("Edit period by period, with a plot"));
        open->setAccessibleName(tr("%1 by period").arg(qs(of.label)));
        layout()->addWidget(open);
        connect(open, &QToolButton::clicked, this, [this] {
            const int periods =
                static_cast<int>(std::clamp(numberAt(document().json(), "periods").value_or(1), 1.0, 1000.0));
            SeriesDialog dialog(labelWithUnit(document(), attribute()), value_, periods, window());
            if (dialog.exec() == QDialog::Accepted) commit(dialog.series());
        });
    }

    void display(const Json& value) override {
        value_ = value;
        line_->setText(valueText(value, attribute(), Calendar::of(document().json())));
        line_->setCursorPosition(0);
    }

    void setPlaceholder(const QString& text) { line_->setPlaceholderText(text); }

private:
    void finish() {
        if (!line_->isModified()) return;
        const QString typed = line_->text();
        display(value_);  // What a refused edit leaves.
        try {
            commit(parseValue(typed, attribute(), Calendar::of(document().json())));
        } catch (const InputError& error) {
            document().refuse(error.what());
        }
    }

    QLineEdit* line_ = new QLineEdit;
    Json value_;
};

class RangeEditor : public ValueEditor {
public:
    RangeEditor(Document& owner, const Attribute& of, Commit onCommit) : ValueEditor(owner, of, std::move(onCommit)) {
        auto* row = new QHBoxLayout(this);
        row->setContentsMargins(0, 0, 0, 0);
        row->setSpacing(3);
        for (const int side : {0, 1}) {
            Attribute number{of.key + (side == 0 ? "_low" : "_high"), of.label + (side == 0 ? ", low" : ", high"),
                             ValueType::Number, of.unit, of.help};
            number.isInstant = of.isInstant;
            sides_.at(side) = new LineEditor(owner, number, [this, side](const Json& value) {
                Json range = range_;
                range[side] = value;
                commit(range[0].is_null() && range[1].is_null() ? Json() : range);
            });
            sides_.at(side)->setPlaceholder(side == 0 ? tr("low") : tr("high"));
            row->addWidget(sides_.at(side), 1);
            if (side == 0) row->addWidget(plainLabel("–"));
        }
    }

    void display(const Json& value) override {
        range_ = value.is_null() ? Json::array({nullptr, nullptr}) : value;
        for (const int side : {0, 1}) sides_.at(side)->display(range_[side]);
    }

private:
    std::array<LineEditor*, 2> sides_{};
    Json range_;
};

class FlagEditor : public ValueEditor {
public:
    FlagEditor(Document& owner, const Attribute& of, Commit onCommit) : ValueEditor(owner, of, std::move(onCommit)) {
        arrangeInRow(this, of, {box_});
        connect(box_, &QCheckBox::clicked, this, [this](bool checked) { commit(checked); });
    }

    void display(const Json& value) override {
        box_->setChecked(value.is_null() ? attribute().fallback.value_or(0) != 0 : value.get<bool>());
    }

private:
    QCheckBox* box_ = new QCheckBox;
};

/// Scrolling the form must not change what the pointer passes over.
class SteadyComboBox : public QComboBox {
protected:
    void wheelEvent(QWheelEvent* event) override { event->ignore(); }
};

class ChoiceEditor : public ValueEditor {
public:
    ChoiceEditor(Document& owner, const Attribute& of, Commit onCommit) : ValueEditor(owner, of, std::move(onCommit)) {
        arrangeInRow(this, of, {box_});
        box_->setFocusPolicy(Qt::StrongFocus);
        connect(box_, &QComboBox::activated, this,
                [this](int row) { commit(row == 0 ? Json() : Json(box_->itemText(row).toStdString())); });
    }

    void display(const Json& value) override {
        std::vector<std::string> choices =
            attribute().type == ValueType::Choice ? attribute().options : idsIn(document().json(), attribute().options);
        if (value.is_string() && !contains(choices, value.get<std::string>()))
            choices.push_back(value.get<std::string>());
        box_->clear();
        box_->addItem("–");
        for (const std::string& choice : choices) {
            box_->addItem(qs(choice));
            if (value == choice) box_->setCurrentIndex(box_->count() - 1);
        }
    }

private:
    QComboBox* box_ = new SteadyComboBox;
};

class ReferencesEditor : public ValueEditor {
public:
    ReferencesEditor(Document& owner, const Attribute& of, Commit onCommit)
        : ValueEditor(owner, of, std::move(onCommit)) {
        arrangeInRow(this, of, {button_});
        button_->setMenu(new QMenu(this));
        connect(button_->menu(), &QMenu::aboutToShow, this, &ReferencesEditor::fillMenu);
    }

    void display(const Json& value) override {
        chosen_ = value.is_null() ? std::vector<std::string>() : value.get<std::vector<std::string>>();
        const QString names = valueText(value, attribute());
        button_->setText(chosen_.empty()     ? "–"
                         : names.size() > 14 ? tr("%1 chosen").arg(chosen_.size())
                                             : QString(names).replace('&', "&&"));
        button_->setToolTip(plainTip(names));
    }

private:
    void fillMenu() {
        button_->menu()->clear();
        std::vector<std::string> ids = idsIn(document().json(), attribute().options);
        std::ranges::copy_if(chosen_, std::back_inserter(ids),
                             [known = ids](const std::string& id) { return !contains(known, id); });
        for (const std::string& id : ids) {
            QAction* action = button_->menu()->addAction(qs(id).replace('&', "&&"), this, [this, id](bool checked) {
                std::vector<std::string> next = chosen_;
                std::erase(next, id);
                if (checked) next.push_back(id);
                commit(next.empty() ? Json() : Json(next));
            });
            action->setCheckable(true);
            action->setChecked(contains(chosen_, id));
        }
    }

    QPushButton* button_ = new QPushButton;
    std::vector<std::string> chosen_;
};

}  // namespace

ValueEditor* makeLineEditor(Document& document, const Attribute& attribute, ValueEditor::Commit commit) {
    return new LineEditor(document, attribute, std::move(commit));
}

ValueEditor* makeRangeEditor(Document& document, const Attribute& attribute, ValueEditor::Commit commit) {
    return new RangeEditor(document, attribute, std::move(commit));
}

ValueEditor* makeFlagEditor(Document& document, const Attribute& attribute, ValueEditor::Commit commit) {
    return new FlagEditor(document, attribute, std::move(commit));
}

ValueEditor* makeChoiceEditor(Document& document, const Attribute& attribute, ValueEditor::Commit commit) {
    return new ChoiceEditor(document, attribute, std::move(commit));
}

ValueEditor* makeReferencesEditor(Document& document, const Attribute& attribute, ValueEditor::Commit commit) {
    return new ReferencesEditor(document, attribute, std::move(commit));
}

}  // namespace crudeline::ui
