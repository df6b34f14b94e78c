#include "editors/compound_editors.h"

#include <QFrame>
#include <QGridLayout>
#include <QToolButton>

#include "editors/attribute_form.h"
#include "editors/effective_decline.h"
#include "editors/record_plots.h"
#include "editors/value_text.h"
#include "schema/case_editing.h"
#include "style/text.h"
#include "style/widgets.h"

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

    std::vector<Profile> plotsOf(const ShownValues& values) const {
        return values.common().empty() ? std::vector<Profile>()
                                       : recordPlots(attribute(), values.common(), document().json());
    }

    ProfileChart* newPlot() const {
        auto* chart = new ProfileChart;
        chart->setObjectName(qs(attribute().key + "_plot"));
        chart->setFixedHeight(150);
        return chart;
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
            return replaceContent(hintLabel(tr("Add %1 on the Data page first.").arg(qs(attribute().options.front()))));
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

/// Edits a group of attributes. A group that has starter values is added and removed as a whole.
class GroupEditor : public RebuildingEditor {
public:
    using RebuildingEditor::RebuildingEditor;

    void display(const ShownValues& values) override {
        const std::vector<Profile> plots = plotsOf(values);
        const bool isThere = attribute().starter.empty() || !std::ranges::all_of(values.each, &Json::is_null);
        if (!hasContent() || isThere != (form_ != nullptr)) rebuild(isThere);
        if (!isThere) return;
        form_->display(values);
        if (effective_ != nullptr) effective_->displayOf(values);
        if (plot_ == nullptr && !plots.empty()) column_->insertWidget(effective_ != nullptr ? 2 : 1, plot_ = newPlot());
        if (plot_ != nullptr) plot_->setVisible(!plots.empty());
        if (!plots.empty()) plot_->setProfile(plots.front());
    }

private:
    void rebuild(bool isThere) {
        auto* content = new QWidget;
        column_ = new QVBoxLayout(content);
        column_->setContentsMargins(0, 0, 0, 0);
        form_ = nullptr;
        effective_ = nullptr;
        plot_ = nullptr;
        if (isThere)
            column_->addWidget(form_ = new AttributeForm(document(), attribute().parts,
                                                         [this](const std::string& key, const ValueChange& change) {
                                                             commit([&](const Json& group) {
                                                                 const Json changed = changeUnder(key, change)(group);
                                                                 return changed.empty() ? Json() : changed;
                                                             });
                                                         }));
        if (isThere && EffectiveDeclineForm::suits(attribute()))
            column_->addWidget(effective_ = new EffectiveDeclineForm(
                                   document(), [this](const ValueChange& change) { commit(change); }));
        const QString label = qs(attribute().label);
        if (!attribute().starter.empty())
            column_->addWidget(
                isThere ? button(tr("Remove"), tr("Remove %1").arg(label), "_remove", [this] { commitValue(nullptr); })
                        : button(tr("+ Add"), tr("Add %1").arg(label), "_add",
                                 [this] { commitValue(Json::parse(attribute().starter)); }),
                0, Qt::AlignLeft);
        replaceContent(content);
    }

    EffectiveDeclineForm* effective_ = nullptr;
    QVBoxLayout* column_ = nullptr;
    AttributeForm* form_ = nullptr;
    ProfileChart* plot_ = nullptr;
};

class ListEditor : public RebuildingEditor {
public:
    using RebuildingEditor::RebuildingEditor;

    void display(const ShownValues& values) override {
        const Json common = values.part([](const Json& list) { return Json(list.size()); }).common();
        const std::tuple shape(common.is_null() ? -1 : common.get<int>(), values.differ(), count(plotsOf(values)));
        values_ = values;
        if (std::exchange(shape_, shape) != shape || !hasContent()) rebuild();
        for (const auto& show : displays_) show();
    }

private:
    /// Lists of different lengths are not shown, because their entries do not pair up.
    int length() const { return std::max(0, std::get<0>(shape_)); }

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
            grid->addWidget(plainLabel(withUnitUnbroken(labelWithUnit(document(), attribute().parts[c])), true), 0, c);
        if (std::get<0>(shape_) < 0)
            grid->addWidget(hintLabel(tr("The lists differ. Select one item to see its own.")), 0, 0, 1, columns + 1);
        for (const int i : upTo(length())) {
            addEntryEditors(*grid, i);
            grid->addWidget(
                button("×", tr("Remove"), "_remove", [this, i] { changeEntry(i, [](const Json&) { return Json(); }); }),
                i + 1, columns, Qt::AlignTop);
        }
        const int row = length() + 1;
        grid->addWidget(button(tr("+ Add"), tr("Add to %1").arg(qs(attribute().label)), "_add", [this] { addEntry(); }),
                        row, 0, Qt::AlignLeft);
        for (const int p : upTo(std::get<2>(shape_))) {
            ProfileChart* chart = newPlot();
            grid->addWidget(chart, row + 1 + p, 0, 1, columns + 1);
            displays_.emplace_back([this, chart, p] { chart->setProfile(plotsOf(values_)[p]); });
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

    /// Proposes a new entry based on the last one, which is usually a better start than an empty entry.
    Json entryAfter(const Json& entries) const {
        if (attribute().key == "curve" || attribute().key == "profile") {
            const std::string& along = attribute().parts.front().key;
            if (entries.empty()) return {{along, 0}};
            const double last = numberAt(entries.back(), along).value_or(0);
            return withMember(entries.back(), along, jsonNumber(last > 0 ? 2 * last : 10));
        }
        if (attribute().key == "campaigns") {
            const double from = entries.empty() ? 0 : numberAt(entries.back(), "end").value_or(0);
            const double horizon = numberAt(document().json(), "horizon").value_or(0);
            return {{"start", jsonNumber(from)}, {"end", jsonNumber(horizon > from ? horizon : from + 1)}};
        }
        if (attribute().key == "tiers" && !entries.empty()) {
            const char* key = entries.back().contains("produced") ? "produced" : "r_factor";
            return withMember(entries.back(), key,
                              tidyNumber(std::max(1.0, 1.5 * numberAt(entries.back(), key).value_or(0))));
        }
        if (!entries.empty()) return entries.back();
        return attribute().type == ValueType::Intervals ? Json::array({0, 0}) : Json::object();
    }

    void addEntry() {
        commit([&](Json list) {
            if (list.empty() && !attribute().starter.empty()) return Json::parse(attribute().starter);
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
    /// The lists' length (-1 if their lengths differ), whether their values differ, and the number of plots.
    std::tuple<int, bool, int> shape_;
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
