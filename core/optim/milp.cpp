#include "optim/milp.h"

#include <fmt/format.h>

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <CbcSolver.hpp>
#include <OsiClpSolverInterface.hpp>

#include "common/work.h"
#include "optim/clp_checks.h"
#include "optim/linear_program.h"
#include "optim/presolve.h"

namespace crudeline::optim {
namespace {

/// CBC writes 1e50 and ±1.8e308 for "none".
bool isRealValue(double value) {
    return std::abs(value) < 1e40;
}

/// The solutions and bounds that have been reported so far. CBC clones its event handler, and the clones share this.
struct CbcProgress {
    const PresolvedModel& reduction;
    const MilpOptions& options;
    TimeLimit limit{std::max(options.seconds, 0.01)};
    double best = -infinity;
    double bound = infinity;
    TimeLimit sinceBound{};
    bool hasUnprovenNode = false;
};

/// CBC trusts Clp's answer on a node even where Clp has given up, or has solved only its scaled copy. This solver
/// solves such a node afresh.
class ProvingSolver : public OsiClpSolverInterface {
public:
    explicit ProvingSolver(CbcProgress& stream) : stream_(&stream) {}
    OsiSolverInterface* clone(bool withData) const override {
        return withData ? new ProvingSolver(*this) : new ProvingSolver(*stream_);
    }

    void initialSolve() override {
        OsiClpSolverInterface::initialSolve();
        resolveIfUnproven();
    }

    void resolve() override {
        OsiClpSolverInterface::resolve();
        resolveIfUnproven();
    }

private:
    void resolveIfUnproven() {
        ClpSimplex& clp = *getModelPtr();
        countSolve(clp);
        if (isUnprovenInfeasible(clp)) {
            clp.allSlackBasis(true);
            setWarmStart(nullptr);
            OsiClpSolverInterface::initialSolve();
        }
        if (isUnprovenOptimal(clp)) {
            setHintParam(OsiDoScale, false, OsiHintTry);
            setHintParam(OsiDoPresolveInInitial, false, OsiHintTry);
            clp.scaling(0);
            OsiClpSolverInterface::initialSolve();
        }
        if (isUnprovenInfeasible(clp) || isUnprovenOptimal(clp)) stream_->hasUnprovenNode = true;
    }

    CbcProgress* stream_;
};

/// CBC may restart on a reduced model, and then preprocesses that model even if preprocessing is switched off.
int forbidRestarts(CbcModel* model, int stage) {
    constexpr int beforeBranching = 3;
    constexpr int restarts = 512 | 32768;
    if (stage == beforeBranching) model->setSpecialOptions(model->specialOptions() & ~restarts);
    return 0;
}

class StreamingHandler : public CbcEventHandler {
public:
    explicit StreamingHandler(CbcProgress& stream) : stream_(&stream) {}
    CbcEventHandler* clone() const override { return new StreamingHandler(*this); }

    using CbcEventHandler::event;
    CbcAction event(CbcEvent which) override {
        const Model& model = stream_->reduction.model;
        countWork(WorkItem::CbcEventEntry, model_->getNumElements());
        if (stream_->limit.expired()) model_->setMaximumSeconds(0);
        // Ignore the small MILPs that CBC's heuristics solve, which have other columns.
        if (model_->parentModel() != nullptr || model_->getNumCols() != count(model.variables)) return noAction;
        if (stream_->options.onSolution && model_->bestSolution() != nullptr &&
            -model_->getObjValue() > stream_->best + 1e-9) {
            stream_->best = -model_->getObjValue();
            const Values values(model_->bestSolution(), model_->bestSolution() + model_->getNumCols());
            stream_->options.onSolution(stream_->reduction.expand(values));
        }
        if (which == treeStatus && stream_->options.onBound && stream_->sinceBound.elapsed() > 0.5) {
            const double bound = -model_->getBestPossibleObjValue();
            stream_->sinceBound = TimeLimit();
            if (isRealValue(bound) && bound < stream_->bound && !stream_->hasUnprovenNode) {
                stream_->bound = bound;
                stream_->options.onBound(std::max(bound, stream_->options.cutoff) +
                                         stream_->options.gap * std::abs(bound));
            }
        }
        return noAction;
    }

private:
    CbcProgress* stream_;
};

std::vector<std::string> cbcArguments(const MilpOptions& options) {
    // With preprocessing on, CBC 2.10 sometimes wrongly calls a model infeasible or a solution optimal.
    std::vector<std::string> words{"crudeline",   "-log", "0",         "-slog",  "0",
                                   "-preprocess", "off",  "-timeMode", "elapsed"};
    const auto set = [&](const char* name, auto value) { words.insert(words.end(), {name, fmt::format("{}", value)}); };
    // CBC's own limit reads the wall clock. A limit on work reaches CBC through its event handler.
    if (std::isfinite(options.seconds) && WorkMeter::clock() == Clock::Wall)
        set("-seconds", std::max(options.seconds, 0.01));
    if (std::isfinite(options.cutoff)) set("-cutoff", -options.cutoff);
    set("-ratioGap", options.gap);
    set("-increment", 1e-7);
    set("-integerTolerance", 1e-7);
    set("-maxNodes", options.nodes);
    set("-randomCbcSeed", 1 + options.seed % 1000000);
    options.cuts ? set("-passCuts", 8) : set("-cuts", "off");
    if (!options.heuristics) set("-heuristicsOnOff", "off");
    words.insert(words.end(), {"-solve", "-quit"});
    return words;
}

MilpResult solveWithoutBinaries(const Model& model, const MilpOptions& options) {
    LinearProgram lp(model);
    const LpStatus status = lp.solve(nullptr, options.seconds);
    if (status == LpStatus::Unfinished) return {};
    if (status == LpStatus::Infeasible || lp.objective() <= options.cutoff)
        return {{}, -infinity, options.cutoff, true};
    return {lp.values(), lp.objective(), lp.objective(), true};
}

MilpResult branchAndCut(const PresolvedModel& reduction, const MilpOptions& options) {
    const Model& model = reduction.model;
    const TimeLimit clock(options.seconds);
    CbcProgress stream{reduction, options};
    ProvingSolver solver(stream);
    loadNegated(model, *solver.getModelPtr());
    countIterations(*solver.getModelPtr(), nullptr);
    countWork(WorkItem::CbcSolve);
    for (const int v : indices(model.variables))
        if (model.variables[v].isBinary) solver.setInteger(v);
    solver.messageHandler()->setLogLevel(0);
    CbcModel cbc(solver);
    CbcSolverUsefulData data;
    data.noPrinting_ = true;
    data.useSignalHandler_ = false;
    CbcMain0(cbc, data);
    std::vector<int> ranks;
    for (const Variable& variable : model.variables)
        if (variable.isBinary) ranks.push_back(1000 - variable.priority);
    cbc.setLogLevel(0);
    cbc.passInPriorities(ranks.data(), false);
    const StreamingHandler handler(stream);
    cbc.passInEventHandler(&handler);
    const std::vector<std::string> words = cbcArguments(options);
    std::vector<const char*> arguments;
    arguments.reserve(words.size());
    for (const std::string& word : words) arguments.push_back(word.c_str());
    CbcMain1(count(arguments), arguments.data(), cbc, forbidRestarts, data);

    MilpResult result;
    if (cbc.bestSolution() != nullptr) {
        result.values = Values(cbc.bestSolution(), cbc.bestSolution() + count(model.variables));
        result.objective = model.objective.at(*result.values);
    }
    if (stream.hasUnprovenNode) return result;
    // An "infeasible" that comes as time runs out may only be an LP that was cut short.
    result.finished = (cbc.isProvenOptimal() || cbc.isProvenInfeasible()) && !clock.expired();
    const double open = cbc.getBestPossibleObjValue();
    if (result.finished && !result.values)
        result.bound = -infinity;
    else if (result.finished && cbc.secondaryStatus() == 0)
        result.bound = result.objective;
    else if (isRealValue(open) && (result.finished || cbc.status() == 1))
        result.bound = -open;
    if (result.values && result.finished)  // CBC's own bound ignores the nodes that it pruned within the gap.
        result.bound = std::max(result.bound, result.objective + options.gap * std::abs(cbc.getObjValue()));
    result.bound = std::max({result.bound, result.objective, options.cutoff});
    return result;
}

}  // namespace

MilpResult solveMilp(const Model& model, const MilpOptions& options) {
    model.requireSaneNumbers();
    std::optional<PresolvedModel> reduction = reduce(model);
    if (!reduction) return {{}, -infinity, options.cutoff, true};
    Model& reduced = reduction->model;
    const bool hasBinaries = std::ranges::any_of(reduced.variables, &Variable::isBinary);
    // CBC's gap is relative to an objective without its constant, so a fixed column carries the constant.
    reduced.objective += std::exchange(reduced.objective.constant, 0) * reduced.continuous("one", {1, 1});
    if (reduced.rows.empty()) reduced.add("one", Var{count(reduced.variables) - 1} >= 0);
    MilpResult result = hasBinaries ? branchAndCut(*reduction, options) : solveWithoutBinaries(reduced, options);
    if (result.values) result.values = reduction->expand(*result.values);
    return result;
}

}  // namespace crudeline::optim
