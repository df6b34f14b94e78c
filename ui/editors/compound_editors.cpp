#include "editors/compound_editors.h"

#include <QFrame>
#include <QGridLayout>
#include <QToolButton>

#include "editors/record_plots.h"
#include "schema/case_editing.h"
#include "style/text.h"

namespace crudeline::ui {
namespace {

/// An editor whose content is built anew when its shape changes, and otherwise keeps its widgets and the focus.
class RebuildingEditor : public ValueEditor {
public:
    RebuildingEditor(Document& owner, const Attribute& of, Commit onCommit)
        : ValueEditor(owner, of, std::move(onCommit)) {
        (new QVBoxLayout(this))->setContentsMargins(0, 0, 0, 0);
    }

protected:
    bool hasContent() const { return content_ != nullptr; }

    void replaceContent(QWidget* content) {
        if (content_ != nullptr) {
            // The old content may still be handling the click that led here.
            layout()->removeWidget(content_);
            content_->hide();
            content_->deleteLater();
        }
        content_ = content;
        layout()->addWidget(content);
    }

private:
    QWidget* content_ = nullptr;
};

class ByIdEditor : public RebuildingEditor {
public:
    using RebuildingEditor::RebuildingEditor;

    void display(const Json& value) override {
        value_ = value;
        std::vector<std::string> ids = idsIn(document().json(), attribute().options);
        for (const auto& entry : value.items())
            if (!contains(ids, entry.key())) ids.push_back(entry.key());
        if (!hasContent() || ids != ids_) rebuild(ids);
        if (form_ != nullptr) form_->display(value);
    }

private:
    void rebuild(const std::vector<std::string>& ids) {
        ids_ = ids;
        form_ = nullptr;
        if (ids.empty()) {
            QLabel* hint = plainLabel(tr("Add %1 on the Data page first.").arg(qs(attribute().options.front())), true);
            hint->setForegroundRole(QPalette::PlaceholderText);
            return replaceContent(hint);
        }
        Attributes rows;
        for (const std::string& id : ids)
            rows.push_back({id, id, attribute().type == ValueType::RangeById ? ValueType::Range : ValueType::Number, "",
                            attribute().help});
        form_ = new AttributeForm(document(), rows, [this](const std::string& id, const Json& value) {
            const Json changed = withMember(value_, id, value);
            commit(changed.empty() && !attribute().isRequired ? Json() : changed.is_null() ? Json::object() : changed);
        });
        replaceContent(form_);
    }

    std::vector<std::string> ids_;
    AttributeForm* form_ = nullptr;
    Json value_;
};

class GroupEditor : public RebuildingEditor {
public:
    GroupEditor(Document& owner, const Attribute& of, Commit onCommit)
        : RebuildingEditor(owner, of, std::move(onCommit)),
          form_(new AttributeForm(owner, of.parts, [this](const std::string& key, const Json& value) {
              const Json changed = withMember(value_, key, value);
              commit(changed.empty() ? Json() : changed);
          })) {
        replaceContent(form_);
    }

    void display(const Json& value) override { form_->display(value_ = value); }

private:
    AttributeForm* form_;
    Json value_;
};

class ListEditor : public RebuildingEditor {
public:
    using RebuildingEditor::RebuildingEditor;

    void display(const Json& value) override {
        const bool resized = !hasContent() || value.size() != entries_.size();
        entries_ = value.is_null() ? Json::array() : value;
        if (resized) rebuild();
        for (const auto& show : displays_) show();
    }

private:
    /// Records with few plain parts are rows of a grid; the others are cards.
    bool usesCards() const { return std::ranges::any_of(attribute().parts, &Attribute::isCompound); }

    void rebuild() {
        displays_.clear();
        auto* content = new QWidget;
        auto* grid = new QGridLayout(content);
        grid->setContentsMargins(0, 0, 0, 0);
        grid->setSpacing(3);
        const int columns = usesCards() ? 1 : std::max(1, count(attribute().parts));
        for (const int c : upTo(columns)) grid->setColumnStretch(c, 1);
        for (const int c : upTo(usesCards() || entries_.empty() ? 0 : count(attribute().parts)))
            grid->addWidget(plainLabel(labelWithUnit(document(), attribute().parts[c]), true), 0, c);
        for (const int i : indices(entries_)) {
            addEntryEditors(*grid, i);
            grid->addWidget(button("×", tr("Remove"), "_remove", [this, i] { setEntry(i, nullptr); }), i + 1, columns,
                            Qt::AlignTop);
        }
        const int row = count(entries_) + 1;
        grid->addWidget(button(tr("+ Add"), tr("Add to %1").arg(qs(attribute().label)), "_add",
                               [this] { setEntry(count(entries_), newEntry()); }),
                        row, 0, Qt::AlignLeft);
        for (const int p : indices(recordPlots(attribute(), entries_))) {
            auto* chart = new ProfileChart;
            chart->setFixedHeight(150);
            grid->addWidget(chart, row + 1 + p, 0, 1, columns + 1);
            displays_.emplace_back([this, chart, p] { chart->setProfile(recordPlots(attribute(), entries_)[p]); });
        }
        replaceContent(content);
    }

    void addEntryEditors(QGridLayout& grid, int i) {
        const auto setPart = [this, i](const std::string& key, const Json& value) {
            setEntry(i, withMember(entries_[i], key, value));
        };
        if (usesCards()) {
            auto* form = new AttributeForm(document(), attribute().parts, setPart);
            auto* card = new QFrame;
            card->setFrameShape(QFrame::StyledPanel);
            (new QVBoxLayout(card))->addWidget(form);
            card->layout()->setContentsMargins(4, 4, 4, 4);
            grid.addWidget(card, i + 1, 0);
            displays_.emplace_back([this, form, i] { form->display(entries_[i]); });
        } else if (attribute().type == ValueType::Intervals) {
            Attribute span = attribute();
            span.type = ValueType::Range;
            ValueEditor* editor = makeEditor(document(), span, [this, i](const Json& value) { setEntry(i, value); });
            grid.addWidget(editor, i + 1, 0);
            displays_.emplace_back([this, editor, i] { editor->display(entries_[i]); });
        }
        for (const int c : upTo(usesCards() ? 0 : count(attribute().parts))) {
            const std::string key = attribute().parts[c].key;
            ValueEditor* editor = makeEditor(document(), attribute().parts[c],
                                             [setPart, key](const Json& value) { setPart(key, value); });
            grid.addWidget(editor, i + 1, c);
            displays_.emplace_back([this, editor, i, key] { editor->display(member(entries_[i], key)); });
        }
    }

    QToolButton* button(const QString& text, const QString& tip, const char* suffix,
                        const std::function<void()>& action) {
        auto* made = new QToolButton;
        made->setObjectName(qs(attribute().key) + suffix);
        made->setText(text);
        made->setToolTip(tip);
        made->setAccessibleName(tip);
        connect(made, &QToolButton::clicked, this, action);
        return made;
    }

    /// The last entry again, which is mostly nearer to what is wanted than an empty one.
    Json newEntry() const {
        if (attribute().key == "curve") {
            if (entries_.empty()) return {{"produced", 0}};
            const double produced = numberAt(entries_.back(), "produced").value_or(0);
            return withMember(entries_.back(), "produced", jsonNumber(produced > 0 ? 2 * produced : 10));
        }
        if (attribute().key == "campaigns") {
            const double from = entries_.empty() ? 0 : numberAt(entries_.back(), "end").value_or(0);
            const double horizon = numberAt(document().json(), "horizon").value_or(0);
            return {{"start", jsonNumber(from)}, {"end", jsonNumber(horizon > from ? horizon : from + 1)}};
        }
        if (!entries_.empty()) return entries_.back();
        return attribute().type == ValueType::Intervals ? Json::array({0, 0}) : Json::object();
    }

    void setEntry(int i, const Json& entry) {
        Json changed = entries_;
        if (entry.is_null())
            changed.erase(i);
        else
            changed[i] = entry;
        commit(changed.empty() ? Json() : changed);
    }

    Json entries_ = Json::array();
    std::vector<std::function<void()>> displays_;
};

}  // namespace

ValueEditor* makeByIdEditor(Document& document, const Attribute& attribute, ValueEditor::Commit commit) {
    return new ByIdEditor(document, attribute, std::move(commit));
}

ValueEditor* makeListEditor(Document& document, const Attribute& attribute, ValueEditor::Commit commit) {
    return new ListEditor(document, attribute, std::move(commit));
}

ValueEditor* makeGroupEditor(Document& document, const Attribute& attribute, ValueEditor::Commit commit) {
    return new GroupEditor(document, attribute, std::move(commit));
}

}  // namespace crudeline::ui
