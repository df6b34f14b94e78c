#include "opening.h"

#include <fmt/format.h>

#include "common/files.h"
#include "common/indices.h"
#include "common/text.h"
#include "platform/printing.h"
#include "platform/saving.h"
#include "platform/system.h"
#include "sheets/cell_reading.h"
#include "sheets/files/table_writing.h"
#include "study/migration.h"
#include "study/solution.h"
#include "study/summary.h"

namespace crudeline::cli {
namespace {

namespace fs = std::filesystem;

double numberIn(const Study& study, const Attribute& attribute, const std::string& flag, const std::string& text) {
    return namingFile(flag, [&] {
        const Json value = CellReader::of(study.file(), {.decimalPoint = '.'}).value({text}, attribute, {});
        if (!value.is_number() || value < 0) throw InputError(fmt::format("\"{}\" is not a number of 0 or more", text));
        return value.get<double>();
    });
}

Attribute horizonOf(const Study& study) {
    return *findAttribute(study.schema().top, study.kind().planFormat().horizonKey);
}

void adviseMending(const Problems& problems, const std::string& path) {
    if (std::ranges::any_of(problems, &Problem::isRepairable))
        printError("Note: \"crudeline-cli mend {} --out CASE\" makes the kept transfers fit.\n", path);
}

}  // namespace

void printNotes(const Notes& notes) {
    for (const Note& note : notes)
        printError("{}: {}\n", note.kind == Note::Kind::Warning ? "Warning" : "Note", note.text);
}

void printRefusal(const InputError& error) {
    printError("{}\n{}", error.what(), error.readings().empty() ? "" : "Answer with one of:\n");
    for (const Reading& reading : error.readings())
        printError("  {} {}\n      {}\n", reading.flag, platform::quotedArgument(reading.value + reading.blank),
                   reading.words);
}

void printWarnings(const Problems& warnings, const std::string& file) {
    constexpr int mostLines = 20;
    for (const int i : upTo(std::min(count(warnings), mostLines)))
        printError("Warning: {}: {}.\n", file, warnings[i].message);
    if (count(warnings) > mostLines) printError("Warning: {}: and {} more.\n", file, count(warnings) - mostLines);
}

Json openDraft(const std::string& path, Notes& notes) {
    Json caseFile = readCaseFile(path, &notes);
    if (const Problems malformed = malformedIn(findProblems(caseFile, kindOf(caseFile, path))); !malformed.empty())
        throw InputError(path, malformed);
    return caseFile;
}

double lengthIn(const Study& study, const std::string& flag, const std::string& text) {
    Attribute length = horizonOf(study);
    length.ageing = Ageing::None;
    return numberIn(study, length, flag, text);
}

double instantIn(const Study& study, const std::string& flag, const std::string& text) {
    Attribute point = horizonOf(study);
    return numberIn(study, point.type == ValueType::Count ? std::move(point).positive() : std::move(point).instant(),
                    flag, text);
}

Study openCase(const std::string& path) {
    Notes notes;
    Json file = readCaseFile(path, &notes);
    printNotes(notes);
    if (file.contains("status") && !file.contains("name"))
        throw InputError(path + ": it is a result, and the case comes first");
    adviseMending(findProblems(file, kindOf(file, path)), path);
    Study study(std::move(file), path);
    const Problems warnings = study.kind().findWarnings(study.file());
    printWarnings(warnings, path);
    adviseMending(warnings, path);
    return study;
}

Study openWithFlags(const Arguments& arguments) {
    Json file = openCase(arguments.casePath).file();
    const auto override = [&](const char* key, const auto& flag) {
        if (flag) file["solver"][key] = *flag;
    };
    override("time_limit", arguments.timeLimit);
    if (arguments.timeLimit && file["solver"].contains("work")) file["solver"].erase("work");
    if (arguments.timeLimit && arguments.work) printError("--work replaces --time-limit, which is not used.\n");
    override("work", arguments.work);
    override("gap", arguments.gap);
    override("threads", arguments.threads);
    override("method", arguments.method);
    override("policy", arguments.policy);
    override("events", arguments.events);
    override("seed", arguments.seed);
    override("stay_close", arguments.stayClose);
    if (arguments.eventAverage) file["solver"]["event_average"] = true;
    Study study(std::move(file), "the command line");
    const std::string& meantFor = findAttribute(findAttribute(study.schema().top, "solver")->parts, "events")->shownFor;
    if (study.schema().kind != meantFor && (arguments.events || arguments.eventAverage))
        throw InputError(fmt::format("{}: --events and --event-average are for refineries, and this is a {}",
                                     arguments.casePath, study.schema().kind));
    return study;
}

Json openWithSchedule(const Arguments& arguments, double seconds) {
    Json file = openWithFlags(arguments).file();
    file["solver"]["time_limit"] = arguments.timeLimit.value_or(seconds);
    if (!arguments.resultPath.empty())
        file["result"] =
            judgeFile(Study(file, arguments.casePath), arguments.resultPath, arguments).evaluated->toJson();
    return file;
}

void requireWritable(const Arguments& arguments, const Tables& tables) {
    std::error_code ignored;
    if (!arguments.csvFolder.empty()) makeFolder(arguments.csvFolder);
    for (const auto& [flag, path] : {std::pair("--out", arguments.outPath), {"--xlsx", arguments.workbookPath}}) {
        if (path.empty()) continue;
        for (const auto& [input, what] :
             {std::pair(arguments.casePath, "case"), {arguments.resultPath, "result"}, {arguments.otherPath, "result"}})
            if (fs::equivalent(path, input, ignored))
                throw InputError(fmt::format("{}: {} would overwrite the {}", path, flag, what));
        if (isFolder(path)) throw InputError(fmt::format("{}: {} needs a file, and this is a folder", path, flag));
        requireWritableFile(path);
    }
    if (!arguments.outPath.empty() && isReplaceable(arguments.outPath) &&
        fs::absolute(arguments.outPath).lexically_normal() ==
            fs::absolute(arguments.workbookPath, ignored).lexically_normal())
        throw InputError(arguments.outPath + ": --out and --xlsx name the same file");
    if (!arguments.csvFolder.empty()) requireWritableTables(tables, arguments.csvFolder);
}

JudgedResult judgeFile(const Study& study, const std::string& path, const Arguments& arguments) {
    JudgedResult result{readResultFile(path, arguments.casePath), {}, {}, {}};
    try {
        if (numberAt(result.file, "format").value_or(formatVersion) > formatVersion)
            throw InputError("it has a format from a newer Crudeline");
        if (const std::string kind = textAt(result.file, "kind"); !kind.empty() && kind != study.schema().kind)
            throw InputError(fmt::format("it is the result of a {}, but the case is a {}", kind, study.schema().kind));
        // If the file is a case, use the plan that is saved in it.
        if (study.planIn(result.file).is_null() && result.file.contains("result"))
            result.file = Json(result.file["result"]);
        if (study.planIn(result.file).is_null() && result.file.contains("status"))
            throw InputError("it holds no " + study.planNoun());
        result.evaluated = study.evaluate(result.file);
        result.verdict = result.evaluated->verdict();
        if (result.file.contains("superseded"))
            printNotes({path + ": " + describeSuperseded(study, readResult(result.file))});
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
    // What a solve found out about other plans holds only for the case that it solved.
    if (result.verdict.broken.size() == result.evaluated->verdict().broken.size() &&
        textAt(result.file, "case_digest") == digestOf(study.file()))
        result.findings = readFindings(result.file);
    return result;
}

ImportOptions importOptions(const Arguments& arguments) {
    ImportOptions options{.table = arguments.table};
    if (!arguments.decimalMark.empty()) options.take("--decimal", arguments.decimalMark);
    if (!arguments.dayOrder.empty()) options.take("--dates", arguments.dayOrder);
    for (const std::string& said : arguments.columns) options.take("--column", said);
    for (const std::string& said : arguments.answers) options.take("--answer", said);
    return options;
}

ExitStatus printVerdict(const Study& study, const Verdict& verdict) {
    for (const BrokenRule& rule : verdict.broken) printOut("{}: {}\n", rule.rule, rule.message);
    if (verdict.valid())
        printOut("The {} is valid: all rules checked.\n", study.planNoun());
    else
        printOut("The {} is not valid: {} broken rule{}.\n", study.planNoun(), verdict.broken.size(),
                 verdict.broken.size() > 1 ? "s" : "");
    return verdict.valid() ? success : noValidPlan;
}

void writeTables(const Tables& tables, const Arguments& arguments, const std::vector<std::string>& family,
                 std::vector<Worksheet> worksheets) {
    const TableOutput output{arguments.csvFolder, arguments.workbookPath,
                             arguments.decimalComma ? decimalCommaStyle : CsvStyle{}, std::move(worksheets)};
    const WrittenTables written = crudeline::writeTables(tables, output, family);
    for (const fs::path& path : written.files) printOut("Wrote {}\n", path.string());
    for (const fs::path& path : written.backups)
        printOut("Renamed the older {} to {}\n", path.stem().string(), path.string());
}

void writeResultTables(const EvaluatedPlan* plan, const Findings& findings, const Arguments& arguments) {
    writeTables(plan != nullptr ? plan->tables(findings, {}) : Tables(), arguments, resultTableNames(),
                plan != nullptr && !arguments.workbookPath.empty() ? plan->worksheets() : std::vector<Worksheet>());
}

}  // namespace crudeline::cli
