#include "editors/compound_editors.h"

#include <QFrame>
#include <QGridLayout>
#include <QToolButton>

#include "editors/record_plots.h"
#include "editors/value_text.h"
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

    void display(const ShownValues& values) override {
        std::vector<std::string> ids = idsIn(document().json(), attribute().options);
        for (const Json& value : values.each)
            for (const auto& entry : value.items())
                if (!contains(ids, entry.key())) ids.push_back(entry.key());
        Attributes rows;
        for (const std::string& id : ids) rows.push_back(entryFor(attribute(), id, document().json()));
        const auto identity = [](const Attribute& row) { return std::pair(row.key, row.qualityUnit); };
        if (!hasContent() || !std::ranges::equal(rows, rows_, {}, identity, identity)) rebuild(std::move(rows));
        if (form_ != nullptr) form_->display(values);
    }

private:
    void rebuild(Attributes rows) {
        rows_ = std::move(rows);
        form_ = nullptr;
        if (rows_.empty()) {
            QLabel* hint = plainLabel(tr("Add %1 on the Data page first.").arg(qs(attribute().options.front())), true);
            hint->setForegroundRole(QPalette::PlaceholderText);
            return replaceContent(hint);
        }
        const auto changeEntry = [this](const std::string& id, const ValueChange& change) {
            commit([&](const Json& byId) {
                const Json changed = changeUnder(id, change)(byId);
                return !changed.empty() ? changed : attribute().isRequired ? Json::object() : Json();
            });
        };
        form_ = new AttributeForm(document(), rows_, changeEntry, AttributeForm::Labels::Bare);
        replaceContent(form_);
    }

    Attributes rows_;
    AttributeForm* form_ = nullptr;
};

class GroupEditor : public RebuildingEditor {
public:
    GroupEditor(Document& owner, const Attribute& of, Commit onCommit)
        : RebuildingEditor(owner, of, std::move(onCommit)),
          form_(new AttributeForm(owner, of.parts, [this](const std::string& key, const ValueChange& change) {
              commit([&](const Json& group) {
                  const Json changed = changeUnder(key, change)(group);
                  return changed.empty() ? Json() : changed;
              });
          })) {
        replaceContent(form_);
    }

    void display(const ShownValues& values) override { form_->display(values); }

private:
    AttributeForm* form_;
};

class ListEditor : public RebuildingEditor {
public:
    using RebuildingEditor::RebuildingEditor;

    void display(const ShownValues& values) override {
        const Json common = values.part([](const Json& list) { return Json(list.size()); }).common();
        const std::pair shape(common.is_null() ? -1 : common.get<int>(), values.differ());
        values_ = values;
        if (std::exchange(shape_, shape) != shape || !hasContent()) rebuild();
        for (const auto& show : displays_) show();
    }

private:
    /// Lists of different lengths are not shown, because their entries do not pair up.
    int length() const { return std::max(0, shape_.first); }
    std::vector<Profile> plots() const {
        return values_.common().empty() ? std::vector<Profile>() : recordPlots(attribute(), values_.common());
    }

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
        for (const int c : upTo(usesCards() || length() == 0 ? 0 : count(attribute().parts)))
            grid->addWidget(plainLabel(labelWithUnit(document(), attribute().parts[c]), true), 0, c);
        if (shape_.first < 0) {
            QLabel* hint = plainLabel(tr("The lists differ. Select one item to see its own."), true);
            hint->setForegroundRole(QPalette::PlaceholderText);
            grid->addWidget(hint, 0, 0, 1, columns + 1);
        }
        for (const int i : upTo(length())) {
            addEntryEditors(*grid, i);
            grid->addWidget(
                button("×", tr("Remove"), "_remove", [this, i] { changeEntry(i, [](const Json&) { return Json(); }); }),
                i + 1, columns, Qt::AlignTop);
        }
        const int row = length() + 1;
        grid->addWidget(button(tr("+ Add"), tr("Add to %1").arg(qs(attribute().label)), "_add", [this] { addEntry(); }),
                        row, 0, Qt::AlignLeft);
        for (const int p : indices(plots())) {
            auto* chart = new ProfileChart;
            chart->setFixedHeight(150);
            grid->addWidget(chart, row + 1 + p, 0, 1, columns + 1);
            displays_.emplace_back([this, chart, p] { chart->setProfile(plots()[p]); });
        }
        replaceContent(content);
    }

    void addEntryEditors(QGridLayout& grid, int i) {
        const auto setPart = [this, i](const std::string& key, const ValueChange& change) {
            changeEntry(i, changeUnder(key, change));
        };
        if (usesCards()) {
            auto* form = new AttributeForm(document(), attribute().parts, setPart);
            auto* card = new QFrame;
            card->setFrameShape(QFrame::StyledPanel);
            (new QVBoxLayout(card))->addWidget(form);
            card->layout()->setContentsMargins(4, 4, 4, 4);
            grid.addWidget(card, i + 1, 0);
            displays_.emplace_back([this, form, i] { form->display(values_.at(i)); });
        } else if (attribute().type == ValueType::Intervals) {
            Attribute span = attribute();
            span.type = ValueType::Range;
            ValueEditor* editor =
                makeEditor(document(), span, [this, i](const ValueChange& change) { changeEntry(i, change); });
            grid.addWidget(editor, i + 1, 0);
            displays_.emplace_back([this, editor, i] { editor->display(values_.at(i)); });
        }
        for (const int c : upTo(usesCards() ? 0 : count(attribute().parts))) {
            const std::string key = attribute().parts[c].key;
            ValueEditor* editor = makeEditor(document(), attribute().parts[c],
                                             [setPart, key](const ValueChange& change) { setPart(key, change); });
            grid.addWidget(editor, i + 1, c);
            displays_.emplace_back([this, editor, i, key] { editor->display(values_.at(i).under(key)); });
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
    Json entryAfter(const Json& entries) const {
        if (attribute().key == "curve") {
            if (entries.empty()) return {{"produced", 0}};
            const double produced = numberAt(entries.back(), "produced").value_or(0);
            return withMember(entries.back(), "produced", jsonNumber(produced > 0 ? 2 * produced : 10));
        }
        if (attribute().key == "campaigns") {
            const double from = entries.empty() ? 0 : numberAt(entries.back(), "end").value_or(0);
            const double horizon = numberAt(document().json(), "horizon").value_or(0);
            return {{"start", jsonNumber(from)}, {"end", jsonNumber(horizon > from ? horizon : from + 1)}};
        }
        if (!entries.empty()) return entries.back();
        return attribute().type == ValueType::Intervals ? Json::array({0, 0}) : Json::object();
    }

    void addEntry() {
        commit([&](Json list) {
            list.push_back(entryAfter(list));
            return list;
        });
    }

    /// An entry that becomes null is removed.
    void changeEntry(int i, const ValueChange& change) {
        commit([&](Json list) {
            if (i >= count(list)) return list;
            if ((list[i] = change(list[i])).is_null()) list.erase(i);
            return list.empty() ? Json() : list;
        });
    }

    ShownValues values_;
    std::pair<int, bool> shape_;  ///< The lists' length, or -1 where they have several, and whether they differ.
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
