#include "editors/attribute_form.h"

#include <QApplication>
#include <QStyleOptionToolButton>
#include <QStylePainter>
#include <set>

#include "style/text.h"
#include "style/theme.h"
#include "style/widgets.h"

namespace crudeline::ui {
namespace {

/// The sections that the user has expanded, which stay expanded for the next item.
std::set<std::string>& openedSections() {
    static std::set<std::string> titles;
    return titles;
}

/// A button that is drawn flat, even while its section is expanded.
class FoldButton : public QToolButton {
protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QStylePainter painter(this);
        QStyleOptionToolButton look;
        initStyleOption(&look);
        look.state &= ~QStyle::State_On;
        painter.drawControl(QStyle::CE_ToolButtonLabel, look);
        painter.setPen(colours::accent());
        if (hasFocus()) painter.drawRect(rect().adjusted(0, 0, -1, -1));
    }
};

QFrame* ruleLine() {
    auto* line = new QFrame;
    line->setFrameStyle(QFrame::HLine | QFrame::Plain);
    line->setForegroundRole(QPalette::Mid);
    return line;
}

}  // namespace

AttributeForm::AttributeForm(Document& document, const Attributes& attributes, const Commit& commit, Labels labels)
    : document_(document), labels_(labels) {
    grid_->setContentsMargins(0, 0, 0, 0);
    grid_->setVerticalSpacing(4);
    grid_->setColumnStretch(0, 9);
    grid_->setColumnStretch(1, 11);
    for (const Attribute& attribute : inEditorsOrder(attributes)) {
        if (!attribute.shownFor.empty() && attribute.shownFor != document.schema().kind) continue;
        if (labels == Labels::WithUnits && !fields_.empty() &&
            attribute.section.title != fields_.back().attribute.section.title)
            addHeading(attribute.section);
        addField(attribute, commit);
    }
    showFields();
}

void AttributeForm::addHeading(const Section& section) {
    QWidget* heading = nullptr;
    if (section.isExpandedByDefault) {
        heading = headingLabel(qs(section.title));
    } else {
        QToolButton* button =
            folds_.emplace_back(CollapsibleSection{section.title, named(new FoldButton, "fold", qs(section.title))})
                .button;
        button->setCheckable(true);
        button->setChecked(openedSections().contains(section.title));
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        button->setIconSize({10, 10});
        button->setFont(scaledFont(1, true));

        connect(button, &QToolButton::toggled, this, &AttributeForm::showFields);
        connect(button, &QToolButton::clicked, this, [title = section.title](bool isOpen) {
            isOpen ? void(openedSections().insert(title)) : void(openedSections().erase(title));
        });
        heading = button;
    }
    QHBoxLayout* row = rowOf({heading, ruleLine()});
    row->setStretch(1, 1);
    row->setContentsMargins(0, section.isExpandedByDefault ? 8 : 2, 0, 0);
    grid_->addLayout(row, grid_->rowCount(), 0, 1, 2);
}

void AttributeForm::addField(const Attribute& attribute, const Commit& commit) {
    QLabel* label = plainLabel({}, true);
    ValueEditor* editor = makeEditor(document_, attribute,
                                     [commit, key = attribute.key](const ValueChange& change) { commit(key, change); });
    label->setToolTip(editor->toolTip());
    const int row = grid_->rowCount();
    if (attribute.isCompound() && attribute.type != ValueType::References) {
        label->setContentsMargins(0, 4, 0, 0);
        grid_->addWidget(label, row, 0, 1, 2);
        editor->setContentsMargins(attribute.label == attribute.section.title ? 0 : 12, 0, 0, 4);
        grid_->addWidget(editor, row + 1, 0, 1, 2);
    } else {
        grid_->addWidget(label, row, 0);
        grid_->addWidget(editor, row, 1);
    }
    fields_.push_back({attribute, label, editor});
}

void AttributeForm::showFields() {
    for (const CollapsibleSection& fold : folds_) {
        const bool isOpen = fold.button->isChecked();
        fold.button->setArrowType(isOpen ? Qt::DownArrow : Qt::RightArrow);
        fold.button->setText(qs(fold.title) +
                             (isOpen || fold.valuesSet == 0 ? QString() : tr(" (%1 set)").arg(fold.valuesSet)));
        for (const Field& field : fields_)
            if (field.attribute.section.title == fold.title) {
                field.label->setVisible(isOpen &&
                                        !(field.attribute.isCompound() && field.attribute.label == fold.title));
                field.editor->setVisible(isOpen);
            }
    }
}

void AttributeForm::display(const ShownValues& items) {
    std::map<std::string, int> valuesSet;
    for (const Field& field : fields_) {
        const Attribute& attribute = field.attribute;
        ShownValues values = items.part([&](const Json& item) { return shownValueOf(item, attribute); });
        values.assumed = member(items.assumed, attribute.key);
        if (attribute.derived)
            values.derivedDefault =
                items.part([&](const Json& item) { return attribute.defaultFor(item, document_.json()); }).common();
        field.label->setText(labels_ == Labels::Bare ? qs(field.attribute.label)
                                                     : withUnitUnbroken(labelWithUnit(document_, field.attribute)));
        field.editor->display(values);
        // A limit that is switched off is no reason to expand its section.
        const auto isUnset = [&](const Json& value) {
            return value.empty() || value == noLimitWords || (attribute.limitSide == LimitSide::Lower && value == 0);
        };
        if (attribute.isRule && !std::ranges::all_of(values.each, isUnset)) ++valuesSet[field.attribute.section.title];
    }
    for (CollapsibleSection& fold : folds_)
        if (std::exchange(fold.valuesSet, valuesSet[fold.title]) == 0 && fold.valuesSet > 0)
            fold.button->setChecked(true);
    showFields();
}

bool focusNextField(QWidget& form, bool isForward) {
    QWidgetList fields = form.findChildren<QWidget*>();
    fields.removeIf([&](const QWidget* field) {
        return !field->isVisible() || !field->isEnabled() || (field->focusPolicy() & Qt::TabFocus) == 0 ||
               field->focusProxy() != nullptr || field->window() != form.window();
    });
    const auto boxOf = [&](const QWidget* field) { return QRect(field->mapTo(&form, QPoint()), field->size()); };
    std::ranges::stable_sort(fields, {}, [&](const QWidget* field) { return boxOf(field).center().y(); });
    for (auto first = fields.begin(); first != fields.end();) {
        const auto last = std::find_if(first + 1, fields.end(), [&](const QWidget* field) {
            return boxOf(field).top() > boxOf(*first).center().y();
        });
        std::ranges::stable_sort(first, last, {}, [&](const QWidget* field) { return boxOf(field).left(); });
        first = last;
    }
    const qsizetype next = fields.indexOf(QApplication::focusWidget()) + (isForward ? 1 : -1);
    if (next < 0 || next >= fields.size()) return false;
    fields[next]->setFocus(isForward ? Qt::TabFocusReason : Qt::BacktabFocusReason);
    return true;
}

}  // namespace crudeline::ui
