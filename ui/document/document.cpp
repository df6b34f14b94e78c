#include "document/document.h"

#include <QFile>

#include "common/files.h"
#include "schema/case_editing.h"
#include "schema/validation.h"
#include "style/text.h"

namespace crudeline::ui {
namespace {

size_t hashOfFile(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? qHash(file.readAll()) : 0;
}

Problems malformedIn(Problems problems) {
    std::erase_if(problems, [](const Problem& problem) { return !problem.malformed; });
    return problems;
}

}  // namespace

/// Every edit is one whole state for another, so undoing it restores the file exactly.
class Document::Replacement : public QUndoCommand {
public:
    Replacement(Document& document, const QString& title, State after)
        : QUndoCommand(title), document_(document), before_(document.state_), after_(std::move(after)) {}

    void undo() override { document_.install(before_); }
    void redo() override { document_.install(after_); }

private:
    Document& document_;
    State before_;
    State after_;
};

Document::Document(const Json& caseFile, const QString& name)
    : state_{std::make_shared<const Json>(inputsOf(caseFile)), {}, {}},
      kind_(&kindOf(json(), name.toStdString())),
      problems_(findProblems(json(), *kind_)) {
    if (const Problems malformed = malformedIn(problems_); !malformed.empty())
        throw InputError(name.toStdString(), malformed);
    SavedResults saved = readSavedResults(caseFile, notes_);
    state_.solution = std::move(saved.present);
    state_.runs = std::move(saved.runs);
    listPlanRows();
}

void Document::setPath(const QString& path) {
    setPath(path, hashOfFile(path));
}

void Document::setPath(const QString& path, size_t hash) {
    path_ = path;
    hashOnDisk_ = hash;
}

bool Document::wasChangedOnDisk() const {
    return QFile::exists(path_) && hashOfFile(path_) != hashOnDisk_;
}

void Document::saveAs(const QString& path) {
    const std::string text = formatJson(file());
    // What is past the limits of reading must not take the place of a file that can be opened.
    if (text.size() > largestFileBytes)
        throw InputError(path.toStdString() + ": it would be too large to open again. Delete some runs.");
    if (text.size() > largestFileBytes / 16)
        parseJson(text, path.toStdString() + ": it could not be opened again. Delete some runs");
    writeAtomically(path.toStdString(), text);
    setPath(path);
    undoStack_.setClean();
}

void Document::commit(const QString& title, State state) {
    undoStack_.push(new Replacement(*this, title, std::move(state)));
}

bool Document::edit(const QString& title, const std::function<void(Json&)>& change) {
    Json after = json();
    try {
        change(after);
        if (const Problems malformed = malformedIn(checkAgainstSchema(after, schema())); !malformed.empty())
            throw InputError(malformed.front().message);
    } catch (const InputError& error) {
        emit refused(capitalised(error.what()));
        return false;
    }
    if (after == json()) return false;
    Solution carried = carriedOver(state_.solution, after);
    commit(title, {std::make_shared<const Json>(std::move(after)), std::move(carried), state_.runs});
    return true;
}

bool Document::setValue(const std::vector<ItemRef>& items, const std::string& key, const Json& value) {
    const Attribute* attribute = findAttribute(schema().attributesOf(items.front().list), key);
    return edit(tr("Change %1").arg(qs(attribute->label)), [&](Json& caseFile) {
        for (const ItemRef& item : items) setAttribute(caseFile, schema(), item, key, value);
    });
}

void Document::add(const std::string& list) {
    ItemRef added;
    edit(tr("Add %1").arg(qs(schema().findList(list)->singular)),
         [&](Json& caseFile) { added = addItem(caseFile, schema(), list); });
    select({added});
}

void Document::remove(const std::vector<ItemRef>& items) {
    const std::vector<ItemRef> doomed = items;
    select({});
    edit(tr("Delete"), [&](Json& caseFile) { removeItems(caseFile, schema(), doomed); });
}

void Document::install(State state) {
    const State old = std::exchange(state_, std::move(state));
    const auto& before = old.json;
    if (before != state_.json) problems_ = findProblems(json(), *kind_);
    liveIsStale_ = live_ && rulesOf(live_->study->file()) != rulesOf(json());
    listPlanRows();
    // Positions in a list that has grown or shrunk may now mean other items.
    const auto moved = [&](const ItemRef& item) {
        return member(*before, item.list).size() != member(json(), item.list).size() &&
               itemAt(*before, item) != itemAt(json(), item);
    };
    const bool deselected = std::erase_if(selection_, moved) > 0;
    if (deselected) emit selectionChanged();
    if (before != state_.json) emit changed();
    announceSolution(live_ ? *live_ : old.solution);
    const auto playedIn = [](const NamedRun& run) { return std::pair(run.name, run.solution.played); };
    if (!std::ranges::equal(old.runs, state_.runs, {}, playedIn, playedIn)) emit runsChanged();
}

void Document::select(std::vector<ItemRef> items) {
    std::erase_if(items, [&](const ItemRef& item) { return item.isCase() || itemAt(json(), item).is_null(); });
    if (items == selection_) return;
    selection_ = std::move(items);
    emit selectionChanged();
}

void Document::selectNode(const std::string& id) {
    if (const auto node = findNode(json(), schema(), id)) select({*node});
}

bool Document::isSelected(const std::string& id) const {
    return !id.empty() && std::ranges::any_of(selection_, [&](const ItemRef& item) {
        return textAt(itemAt(json(), item), "id") == id;
    });
}

void Document::announceSolution(const Solution& before) {
    const auto startOf = [](const Solution& of) { return of.study ? textAt(of.study->file(), "start_date") : ""; };
    if (solution().played != before.played || startOf(solution()) != startOf(before)) emit planChanged();
    emit solutionChanged();
}

void Document::listPlanRows() {
    const auto& played = solution().played;
    if (played && scenario_ >= solution().study->checked().scenarioCount()) scenario_ = 0;
    planRows_ = played ? played->rows(scenario_) : PlanRows();
    if (selectedRow_ >= count(planRows_)) selectedRow_ = -1;
}

void Document::showProgress(Solution solution) {
    const Solution before = this->solution();
    const bool hasEnded = solution.result.stoppedBy.has_value();
    live_ = std::move(solution);
    if (live_->played != before.played) {
        selectedRow_ = -1;
        listPlanRows();
    }
    announceSolution(before);
    if (!hasEnded) return;
    lastSolve_ = *std::exchange(live_, std::nullopt);
    Solution next = carriedOver(lastSolve_, json());
    if (!next.played && state_.solution.played) {
        std::vector<Conflict> conflicts = std::move(next.result.findings.conflicts);
        next = state_.solution;
        next.result.findings.conflicts = std::move(conflicts);
    }
    commit(tr("Solve"), {state_.json, std::move(next), state_.runs});
    if (!lastSolve_.played) emit planChanged();
}

bool Document::editPlan(const QString& title, int row, const Json& entry) {
    if (row < count(planRows_) && entry == planRows_[row]->cells()) return false;
    try {
        if (isSolving()) throw InputError("Stop the solve before you edit its plan.");
        if (entry.is_null()) selectedRow_ = -1;
        commit(title, {state_.json, withEditedRow(solution(), scenario_, row, entry), state_.runs});
    } catch (const InputError& error) {
        emit refused(capitalised(error.what()));
        return false;
    }
    for (const int r : indices(planRows_))
        if (planRows_[r]->standsFor(entry)) row = r;
    if (!entry.is_null()) selectRow(row);
    return true;
}

void Document::selectRow(int row) {
    if (std::exchange(selectedRow_, row < count(planRows_) ? row : -1) != row) emit rowSelected();
}

void Document::keepRun(const std::string& name) {
    State next = state_;
    std::erase_if(next.runs, [&](const NamedRun& run) { return run.name == name; });
    next.runs.push_back({name, solution()});
    commit(tr("Keep run"), std::move(next));
}

void Document::removeRun(int run) {
    State next = state_;
    next.runs.erase(next.runs.begin() + run);
    commit(tr("Delete run"), std::move(next));
}

void Document::restoreRun(int run) {
    const Solution& kept = state_.runs[run].solution;
    commit(tr("Go back to run"), {std::make_shared<const Json>(kept.study->file()), kept, state_.runs});
}

void Document::chooseScenario(int scenario) {
    if (std::exchange(scenario_, scenario) == scenario) return;
    selectedRow_ = -1;
    listPlanRows();
    emit planChanged();
}

}  // namespace crudeline::ui
