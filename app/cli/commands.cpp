#include "commands.h"

#include <fmt/format.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <future>

#include "common/case_tables.h"
#include "common/files.h"
#include "planning/summary.h"
#include "planning/supervisor.h"
#include "solvers/worker/cluster.h"
#include "solvers/worker/worker.h"

namespace crudeline::cli {
namespace {

namespace fs = std::filesystem;

std::atomic<bool> interrupted = false;  // NOLINT(cppcoreguidelines-avoid-non-const-global-variables): set by a signal

/// The case, with the flags in place of its saved settings.
Study openWithFlags(const Arguments& arguments) {
    Json file = Study::open(arguments.casePath).file();
    const auto override = [&](const char* key, const auto& flag) {
        if (flag) file["solver"][key] = *flag;
    };
    override("time_limit", arguments.timeLimit);
    override("gap", arguments.gap);
    override("threads", arguments.threads);
    override("method", arguments.method);
    override("policy", arguments.policy);
    override("events", arguments.events);
    override("seed", arguments.seed);
    if (arguments.eventAverage) file["solver"]["event_average"] = true;
    Study study(std::move(file), "the command line");
    if (study.field() != nullptr && (arguments.events || arguments.eventAverage))
        throw InputError(arguments.casePath + ": --events and --event-average are for refineries, and this is a field");
    return study;
}

/// Refuses before the work is done what would fail, or destroy the case, after it.
void requireWritable(const Arguments& arguments) {
    if (arguments.outPath.empty()) return;
    std::error_code ignored;
    const fs::path folder = fs::absolute(arguments.outPath).parent_path();
    if (fs::equivalent(arguments.outPath, arguments.casePath, ignored))
        throw InputError(arguments.outPath + ": --out would overwrite the case");
    if (fs::is_directory(arguments.outPath, ignored))
        throw InputError(arguments.outPath + ": --out needs a file, and this is a folder");
    if (!fs::exists(arguments.outPath, ignored) && access(folder.c_str(), W_OK) != 0)
        throw InputError(
            fmt::format("{}: cannot be written: {}", arguments.outPath, std::generic_category().message(errno)));
}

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
    for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, [](int) { interrupted = true; });
    if (cluster != nullptr) return cluster->solve(study, progressPrinter(study), [] { return interrupted.load(); });
    std::stop_source stop;
    auto solving =
        std::async(std::launch::async, [&] { return supervise(study, progressPrinter(study), stop.get_token()); });
    while (solving.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready)
        if (interrupted) stop.request_stop();
    return solving.get();
}

void printBreakdown(const Verdict& verdict) {
    for (const MoneyLine& line : verdict.breakdown)
        if (line.amount != 0) fmt::print("  {:<16}{:>16.2f}\n", line.label, line.amount);
    fmt::print("  {:<16}{:>16.2f}\n", "Objective", verdict.objective());
}

void writeTables(const Tables& tables, const std::string& folder) {
    for (const fs::path& path : writeCsvFolder(tables, folder)) fmt::print("Wrote {}\n", path.string());
}

struct JudgedResult {
    Json file;
    Verdict verdict;
};

/// Replays a result file, and holds the figures that it states against the replay's.
JudgedResult judgeFile(const Study& study, const std::string& path) {
    JudgedResult result{readJsonFile(path), {}};
    try {
        if (numberAt(result.file, "format").value_or(formatVersion) > formatVersion)
            throw InputError("it has a format from a newer Crudeline");
        if (const std::string kind = textAt(result.file, "kind"); !kind.empty() && kind != study.schema().kind)
            throw InputError(fmt::format("it is the result of a {}, but the case is a {}", kind, study.schema().kind));
        result.verdict = study.judge(result.file);
    } catch (const InputError& error) {
        throw InputError(path + ": " + error.what());
    }
    const double objective = result.verdict.objective();
    const double scale = 10 * std::max(1.0, std::abs(objective));
    if (const auto stated = numberAt(result.file, "objective");
        stated && exceeds(std::abs(*stated - objective), 0, scale))
        result.verdict.broken.push_back({"stated_objective", "",
                                         fmt::format("the file states an objective of {}, but the replay gives {}",
                                                     readable(*stated, 8), readable(objective, 8))});
    if (const auto bound = numberAt(result.file, "bound"); bound && exceeds(objective, *bound, scale))
        result.verdict.broken.push_back({"stated_bound", "", "the objective is above the bound that the file states"});
    return result;
}

ExitStatus printVerdict(const Study& study, const Verdict& verdict) {
    for (const BrokenRule& rule : verdict.broken) fmt::print("{}: {}\n", rule.rule, rule.message);
    if (verdict.valid())
        fmt::print("The {} is valid: all rules checked.\n", study.planNoun());
    else
        fmt::print("The {} is not valid: {} broken rule{}.\n", study.planNoun(), verdict.broken.size(),
                   verdict.broken.size() > 1 ? "s" : "");
    return verdict.valid() ? success : noValidPlan;
}

}  // namespace

ExitStatus solve(const Arguments& arguments) {
    const std::unique_ptr<Cluster> cluster = Cluster::join();
    if (cluster && !cluster->isFirstRank()) {
        cluster->serve();
        return success;
    }
    const Study study = openWithFlags(arguments);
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
    if (!arguments.csvFolder.empty()) writeTables(study.tables(file), arguments.csvFolder);
    return success;
}

ExitStatus check(const Arguments& arguments) {
    const Study study = Study::open(arguments.casePath);
    if (arguments.resultPath.empty()) {
        fmt::print("\"{}\" is a valid {} case.\n", textAt(study.file(), "name"), study.schema().kind);
        return success;
    }
    const Verdict verdict = judgeFile(study, arguments.resultPath).verdict;
    const ExitStatus status = printVerdict(study, verdict);
    printBreakdown(verdict);
    return status;
}

ExitStatus exportTables(const Arguments& arguments) {
    const Study study = Study::open(arguments.casePath);
    if (arguments.resultPath.empty()) {
        writeTables(caseTables(study.file(), study.schema()), arguments.csvFolder);
        return success;
    }
    const JudgedResult result = judgeFile(study, arguments.resultPath);
    writeTables(study.tables(result.file), arguments.csvFolder);
    return printVerdict(study, result.verdict);
}

ExitStatus writeModel(const Arguments& arguments) {
    const Study study = openWithFlags(arguments);
    requireWritable(arguments);
    writeAtomically(arguments.outPath, modelFileOf(study, arguments.relaxed));
    fmt::print("Wrote {}\n", arguments.outPath);
    return success;
}

}  // namespace crudeline::cli
