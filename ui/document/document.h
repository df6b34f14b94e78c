#pragma once

#include <QUndoStack>
#include <functional>

#include "document/solution.h"

namespace crudeline::ui {

/// One open case with its undo stack, its selection and its latest result. It knows no widget.
/// The case is held as its file's JSON, so it can be incomplete while it is drawn, and is saved exactly as it stands.
class Document : public QObject {
    Q_OBJECT

public:
    /// Throws InputError for a file that no editor could show. `name` is what messages call it.
    Document(Json caseFile, const QString& name);

    const Json& json() const { return *json_; }
    const CaseSchema& schema() const { return *schema_; }
    const Problems& problems() const { return problems_; }

    /// Empty until it is saved.
    const QString& path() const { return path_; }
    void setPath(const QString& path) { path_ = path; }
    /// Throws InputError.
    void saveAs(const QString& path);

    QUndoStack& undoStack() { return undoStack_; }
    bool isModified() const { return !undoStack_.isClean(); }

    /// Makes one undoable step of what `change` does. Where that throws an InputError, nothing changes, and
    /// `refused` tells why. Returns whether the case changed.
    bool edit(const QString& title, const std::function<void(Json&)>& change);
    bool setValue(const std::vector<ItemRef>& items, const std::string& key, const Json& value);
    /// Adds the list's starter item, and selects it.
    void add(const std::string& list);
    void remove(const std::vector<ItemRef>& items);
    void refuse(const QString& reason) { emit refused(reason); }

    /// Empty for the case itself.
    const std::vector<ItemRef>& selection() const { return selection_; }
    void select(std::vector<ItemRef> items);
    void selectNode(const std::string& id);
    bool isSelected(const std::string& id) const;

    /// Its `study` is null before the first solve.
    const Solution& solution() const { return solution_; }
    void setSolution(Solution solution);
    /// Whether the case has changed, in more than its layout or settings, since it was solved.
    bool solutionIsStale() const { return stale_; }

    /// The scenario that the charts show.
    int scenario() const { return scenario_; }
    void chooseScenario(int scenario);

signals:
    void changed();
    void selectionChanged();
    void refused(const QString& reason);
    /// Any step of a solve.
    void solutionChanged();
    /// Another plan, or another scenario of it.
    void planChanged();

private:
    class Replacement;

    void install(std::shared_ptr<const Json> json);
    void compareWithSolution();

    std::shared_ptr<const Json> json_;
    const CaseSchema* schema_;
    Problems problems_;
    QString path_;
    QUndoStack undoStack_;
    std::vector<ItemRef> selection_;
    Solution solution_;
    bool stale_ = false;
    int scenario_ = 0;
};

}  // namespace crudeline::ui
