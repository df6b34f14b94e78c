#include "document/document.h"

#include "common/case_editing.h"
#include "common/files.h"
#include "common/validation.h"
#include "style/text.h"

namespace crudeline::ui {
namespace {

Json withoutPresentation(Json caseFile) {
    for (const char* key : {"layout", "solver", "name", "source"}) caseFile.erase(key);
    return caseFile;
}

Problems malformedIn(Problems problems) {
    std::erase_if(problems, [](const Problem& problem) { return !problem.malformed; });
    return problems;
}

}  // namespace

/// Every edit is one whole case for another, so undoing it restores the file exactly.
class Document::Replacement : public QUndoCommand {
public:
    Replacement(Document& document, const QString& title, Json after)
        : QUndoCommand(title),
          document_(document),
          before_(document.json_),
          after_(std::make_shared<const Json>(std::move(after))) {}

    void undo() override { document_.install(before_); }
    void redo() override { document_.install(after_); }

private:
    Document& document_;
    std::shared_ptr<const Json> before_;
    std::shared_ptr<const Json> after_;
};

Document::Document(Json caseFile, const QString& name)
    : json_(std::make_shared<const Json>(std::move(caseFile))),
      schema_(&schemaOf(*json_, name.toStdString())),
      problems_(findProblems(*json_, *schema_)) {
    if (const Problems malformed = malformedIn(problems_); !malformed.empty())
        throw InputError(name.toStdString(), malformed);
}

void Document::saveAs(const QString& path) {
    writeAtomically(path.toStdString(), formatJson(*json_));
    path_ = path;
    undoStack_.setClean();
}

bool Document::edit(const QString& title, const std::function<void(Json&)>& change) {
    Json after = *json_;
    try {
        change(after);
        if (const Problems malformed = malformedIn(checkAgainstSchema(after, *schema_)); !malformed.empty())
            throw InputError(malformed.front().message);
    } catch (const InputError& error) {
        emit refused(capitalised(error.what()));
        return false;
    }
    if (after == *json_) return false;
    undoStack_.push(new Replacement(*this, title, std::move(after)));
    return true;
}

bool Document::setValue(const std::vector<ItemRef>& items, const std::string& key, const Json& value) {
    const Attribute* attribute = findAttribute(schema_->attributesOf(items.front().list), key);
    return edit(tr("Change %1").arg(qs(attribute->label)), [&](Json& caseFile) {
        for (const ItemRef& item : items) setAttribute(caseFile, *schema_, item, key, value);
    });
}

void Document::add(const std::string& list) {
    ItemRef added;
    edit(tr("Add %1").arg(qs(schema_->findList(list)->singular)),
         [&](Json& caseFile) { added = addItem(caseFile, *schema_, list); });
    select({added});
}

void Document::remove(const std::vector<ItemRef>& items) {
    const std::vector<ItemRef> doomed = items;
    select({});
    edit(tr("Delete"), [&](Json& caseFile) { removeItems(caseFile, *schema_, doomed); });
}

void Document::install(std::shared_ptr<const Json> json) {
    const auto before = std::exchange(json_, std::move(json));
    problems_ = findProblems(*json_, *schema_);
    compareWithSolution();
    // Positions in a list that has grown or shrunk may now mean other items.
    const auto moved = [&](const ItemRef& item) {
        return member(*before, item.list).size() != member(*json_, item.list).size() &&
               itemAt(*before, item) != itemAt(*json_, item);
    };
    const bool deselected = std::erase_if(selection_, moved) > 0;
    if (deselected) emit selectionChanged();
    emit changed();
}

void Document::select(std::vector<ItemRef> items) {
    std::erase_if(items, [&](const ItemRef& item) { return item.isCase() || itemAt(*json_, item).is_null(); });
    if (items == selection_) return;
    selection_ = std::move(items);
    emit selectionChanged();
}

void Document::selectNode(const std::string& id) {
    if (const auto node = findNode(*json_, *schema_, id)) select({*node});
}

bool Document::isSelected(const std::string& id) const {
    return !id.empty() && std::ranges::any_of(selection_, [&](const ItemRef& item) {
        return textAt(itemAt(*json_, item), "id") == id;
    });
}

void Document::setSolution(Solution solution) {
    const bool otherStudy = solution.study != solution_.study;
    const bool otherPlan = otherStudy || solution.played != solution_.played;
    solution_ = std::move(solution);
    if (otherStudy) compareWithSolution();
    if (solution_.played && scenario_ >= count(solution_.played->field.scenarios)) scenario_ = 0;
    if (otherPlan) emit planChanged();
    emit solutionChanged();
}

void Document::compareWithSolution() {
    stale_ = solution_.study && withoutPresentation(solution_.study->file()) != withoutPresentation(*json_);
}

void Document::chooseScenario(int scenario) {
    if (std::exchange(scenario_, scenario) != scenario) emit planChanged();
}

}  // namespace crudeline::ui
