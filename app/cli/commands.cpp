#include "commands.h"

#include <fmt/format.h>

#include "common/files.h"
#include "opening.h"
#include "run/supervisor.h"
#include "solvers/worker/cluster.h"
#include "solvers/worker/worker.h"
#include "study/summary.h"

namespace crudeline::cli {
namespace {

/// A line for each improvement, but at most a few in a second.
SolveListener progressPrinter(const Study& study) {
    const auto print = [&study, milestones = size_t{0}, last = -1.0](const Result& result) mutable {
        if (result.history.size() == milestones || result.seconds < last + 0.5) return;
        milestones = result.history.size();
        if (result.plan) last = result.seconds;
        if (result.plan) fmt::print(stderr, "{}\n", headline(study, result));
    };
    return {print, [](const std::string& line) { fmt::print(stderr, "{}\n", line); }};
}

Result solveUntilInterrupted(const Study& study, Cluster* cluster) {
    Result result;
    runUntilInterrupted([&](const std::stop_token& stop) {
        result = cluster != nullptr
                     ? cluster->solve(study, progressPrinter(study), [&] { return stop.stop_requested(); })
                     : supervise(study, progressPrinter(study), stop);
    });
    return result;
}

void printBreakdown(const Verdict& verdict) {
    for (const MoneyLine& line : verdict.breakdown)
        if (line.amount != 0) fmt::print("  {:<16}{:>16.2f}\n", line.label, line.amount);
    fmt::print("  {:<16}{:>16.2f}\n", "Objective", verdict.objective());
}

}  // namespace

ExitStatus solve(const Arguments& arguments) {
    const std::unique_ptr<Cluster> cluster = Cluster::join();
    if (cluster && !cluster->isFirstRank()) {
        cluster->serve();
        return success;
    }
    const Study study = openWithFlags(arguments);
    if (const std::string reason = refusalOf(study); !reason.empty())
        throw InputError(arguments.casePath + ": " + reason);
    requireWritable(arguments);
    if (!arguments.csvFolder.empty()) makeFolder(arguments.csvFolder);
    const Result result = solveUntilInterrupted(study, cluster.get());
    const Json file = toJson(result, study);

    fmt::print("{}\n{}\n", textAt(study.file(), "name"), headline(study, result));
    if (result.plan) printBreakdown(result.verdict);
    for (const std::string& line : remarks(study, result)) fmt::print("{}\n", line);
    if (!arguments.outPath.empty()) {
        writeAtomically(arguments.outPath, formatJson(file));
        fmt::print("Wrote {}\n", arguments.outPath);
    }
    if (!result.plan) return result.stoppedBy == StopReason::SolverFailure ? internalFailure : noValidPlan;
    if (!arguments.csvFolder.empty() || !arguments.workbookPath.empty())
        writeTables(study.play(file)->tables(result.findings, {}), arguments);
    return success;
}

ExitStatus check(const Arguments& arguments) {
    const Study study = openCase(arguments.casePath);
    if (arguments.resultPath.empty()) {
        fmt::print("\"{}\" is a valid {} case.\n", textAt(study.file(), "name"), study.schema().kind);
        return success;
    }
    const Verdict verdict = judgeFile(study, arguments.resultPath).verdict;
    const ExitStatus status = printVerdict(study, verdict);
    printBreakdown(verdict);
    return status;
}

ExitStatus writeModel(const Arguments& arguments) {
    const Study study = openWithFlags(arguments);
    requireWritable(arguments);
    std::string model;
    try {
        model = modelFileOf(study, arguments.relaxed);
    } catch (const InputError& error) {
        throw InputError(arguments.casePath + ": " + error.what());
    }
    writeAtomically(arguments.outPath, model);
    fmt::print("Wrote {}\n", arguments.outPath);
    return success;
}

}  // namespace crudeline::cli
