#pragma once

#include <QUndoStack>
#include <functional>

#include "common/indices.h"
#include "study/roll_forward.h"

namespace crudeline::ui {

/// One open case with its undo stack, its selection, its present plan and its named runs. It knows no widget.
/// The case is held as its file's JSON, so it can be incomplete while it is drawn, and is saved exactly as it stands.
class Document : public QObject {
    Q_OBJECT

public:
    /// Throws InputError for a file that no editor could show. `name` is what messages call it.
    Document(const Json& caseFile, const QString& name);

    const Json& json() const { return *state_.json; }
    const CaseKind& kind() const { return *kind_; }
    const CaseSchema& schema() const { return kind_->schema(); }
    const Problems& problems() const { return problems_; }
    /// What is valid, but surely not meant. Empty while there are problems.
    const Problems& warnings() const { return warnings_; }

    /// The starting values that the user has neither changed nor confirmed.
    const std::vector<CaseValue>& assumed() const { return assumed_; }
    /// Those of one item, as nested objects that have true in the place of each.
    Json assumedIn(const ItemRef& item) const;
    /// What reading it had to leave out.
    const Notes& notes() const { return notes_; }

    /// The case with its results, as it is saved.
    Json file() const;
    /// The case that starts later, with the named runs, and the rest of this plan to compare with. Throws InputError.
    Json rolled(const Roll& roll, Notes& notes) const;
    /// The case with the plan that a solve starts from.
    Json withPresentPlan() const {
        return withMember(json(), "result", solution().evaluated ? *solution().result.plan : Json());
    }
    /// Empty until it is saved.
    const QString& path() const { return path_; }
    /// Ties it to the file as that is now.
    void setPath(const QString& path);
    /// Ties it to the file as it was when it had this hash.
    void setPath(const QString& path, size_t hash);
    size_t hashOnDisk() const { return hashOnDisk_; }
    /// Whether another program has written to the file since it was opened or saved.
    bool wasChangedOnDisk() const;
    /// Throws InputError.
    void saveAs(const QString& path);

    QUndoStack& undoStack() { return undoStack_; }
    bool isModified() const { return !undoStack_.isClean(); }

    /// Makes one undoable step of what `change` does. Where that throws an InputError, nothing changes, and
    /// `refused` tells why. Returns whether the case changed. A `plan` for the changed case becomes the present one.
    bool edit(const QString& title, const std::function<void(Json&)>& change, const Json& plan = {});
    /// Gives each item the value that `change` makes of its own.
    bool changeValue(const std::vector<ItemRef>& items, const std::string& key,
                     const std::function<Json(Json)>& change);
    bool setValue(const std::vector<ItemRef>& items, const std::string& key, const Json& value) {
        return changeValue(items, key, [&](const Json&) { return value; });
    }
    /// Adds the list's starter item, and selects it.
    void add(const std::string& list);
    void remove(const std::vector<ItemRef>& items);
    /// Takes the assumed values of these items for the user's own.
    void confirm(const std::vector<ItemRef>& items);
    void refuse(const QString& reason) { emit refused(reason); }

    /// Empty for the case itself.
    const std::vector<ItemRef>& selection() const { return selection_; }
    void select(std::vector<ItemRef> items);
    void selectNode(const std::string& id);
    bool isSelected(const std::string& id) const;

    /// Its `study` is null before the first solve.
    const Solution& solution() const { return live_ ? *live_ : state_.solution; }
    /// Shows a step of a solve. The last one becomes the present plan, in one undoable step.
    void showProgress(Solution solution);
    /// How the last solve ended. One that finds no plan leaves the present one.
    const Solution& lastSolve() const { return lastSolve_; }
    bool isSolving() const { return live_.has_value(); }
    /// Whether the case has changed, in more than its layout or settings, since it was solved.
    bool solutionIsStale() const { return solution().result.isOutOfDate || liveIsStale_; }
    /// Whether the plan is replayed against the case as it is now. That fails while the case has problems.
    bool planFitsCase() const {
        return solution().evaluated && (live_ ? !liveIsStale_ : state_.solution.study->file() == json());
    }

    /// The plan's transfers, or the investments of the chosen scenario. Empty without a plan.
    const PlanRows& planRows() const { return planRows_; }
    /// Replaces a row, deletes it for a null `entry`, or adds one past the last, and replays the plan. Undoable.
    bool editPlan(const QString& title, int row, const Json& entry);
    /// Replaces several rows, by their positions, in one step.
    void editRows(const QString& title, const std::map<int, Json>& entries);
    /// -1 for none.
    int selectedRow() const { return selectedRow_; }
    void selectRow(int row);

    const std::vector<NamedSolution>& runs() const { return kept_.runs; }
    /// The plan as it was issued, and the solve before the present plan. Each has no `evaluated` where there is none.
    Solution issuedRun() const;
    /// Or else that is a stand-in on the present case, which is good for comparing only.
    bool keepsIssuedRun() const { return state_.issued.evaluated != nullptr; }
    const Solution& previousSolve() const { return state_.previousSolve; }
    /// It takes the place of one that has its name. It is no edit, so Undo and Redo stay as they are.
    void keepRun(const NamedSolution& run);
    /// Undoable.
    void removeRun(int run);
    /// Makes the run's case and plan the present ones.
    void restoreRun(Solution run);

    /// The last sweep or tornado. Keeping one is no edit either.
    const std::optional<Sensitivity>& sensitivity() const { return kept_.sensitivity; }
    void keepSensitivity(Sensitivity sensitivity);

    /// Until a scenario is chosen, charts show the expectation, and what cannot be averaged shows the middle scenario.
    bool showsExpectation() const { return showsExpectation_; }
    int scenario() const { return scenario_; }
    /// -1 goes back to the expectation.
    void chooseScenario(int scenario);

signals:
    void changed();
    void selectionChanged();
    void refused(const QString& reason);
    /// An edit has changed something else too, as a new API gravity does the density.
    void completed(const QString& note);
    /// Any step of a solve.
    void solutionChanged();
    /// Another plan, or another scenario of it.
    void planChanged();
    void rowSelected();
    void runsChanged();
    void sensitivityChanged();

private:
    class Replacement;
    class RunRemoval;
    struct State {
        std::shared_ptr<const Json> json;
        Solution solution;
        Solution previousSolve = {};
        Solution issued = {};
    };

    /// Fills in what the new state keeps of the present one.
    void commit(const QString& title, State state, bool isSolve = false);
    static void noteIssued(State& state);
    void install(State state);
    void examineCase();
    void announceSolution(const Solution& before);
    void listPlanRows();

    State state_;
    const CaseKind* kind_;
    KeptResults kept_;
    Problems problems_;
    Problems warnings_;
    std::vector<CaseValue> assumed_;
    Notes notes_;
    QString path_;
    size_t hashOnDisk_ = 0;
    QUndoStack undoStack_;
    std::vector<ItemRef> selection_;
    std::optional<Solution> live_;
    Solution lastSolve_;
    bool liveIsStale_ = false;
    int scenario_ = 0;
    bool showsExpectation_ = true;
    PlanRows planRows_;
    int selectedRow_ = -1;
};

}  // namespace crudeline::ui
