#include <CLI/CLI.hpp>
#include <iostream>

#include "commands.h"
#include "common/problems.h"
#include "planning/file_reference.h"
#include "solvers/worker/worker.h"

namespace {

using namespace crudeline::cli;

void addModelFlags(CLI::App& command, Arguments& arguments) {
    command
        .add_option("--policy", arguments.policy, "Fields: may investments follow what is learnt? Default: adaptive")
        ->check(CLI::IsMember({"adaptive", "fixed"}));
    command.add_option("--events", arguments.events, "Refineries: use the event model, with this many transfer events");
    command.add_flag("--event-average", arguments.eventAverage,
                     "Refineries: price inventory by the dissertation's mean over events");
}

void addSolveFlags(CLI::App& command, Arguments& arguments) {
    command.add_option("--out", arguments.outPath, "Write the result to this JSON file")->type_name("RESULT");
    command.add_option("--csv", arguments.csvFolder, "Write the result's tables into this folder")->type_name("DIR");
    command.add_option("--time-limit", arguments.timeLimit, "Default: 60")->type_name("SECONDS");
    command.add_option("--gap", arguments.gap, "Stop once no plan can be better by more. Default: 0.0001")
        ->type_name("FRACTION");
    command.add_option("--threads", arguments.threads, "Sub-problems at once. Default: all cores");
    command.add_option("--method", arguments.method, "Default: auto")
        ->check(CLI::IsMember({"auto", "outer-approximation", "full-model"}));
    addModelFlags(command, arguments);
    command.add_option("--seed", arguments.seed, "Starts the random choices. Default: 1");
}

int run(int argc, char** argv) {
    CLI::App app("Plans offshore fields and schedules refinery crude.", "crudeline-cli");
    app.footer(
        "Exit status: 0 a valid plan or case; 1 no plan, or broken rules; 2 bad input or usage; 3 an internal "
        "failure.");
    app.set_version_flag("--version", "crudeline-cli " CRUDELINE_VERSION);
    app.require_subcommand(1);
    Arguments arguments;
    int status = success;
    const auto addCommand = [&](const char* name, const char* purpose,
                                ExitStatus (*action)(const Arguments&)) -> CLI::App& {
        CLI::App& command = *app.add_subcommand(name, purpose);
        command.add_option("CASE", arguments.casePath, "The case, a JSON file")->required();
        command.callback([&, action] { status = action(arguments); });
        return command;
    };
    addSolveFlags(addCommand("solve", "Find the best plan or schedule. Ctrl-C keeps the best so far", solve),
                  arguments);
    addCommand("check", "Validate a case; replay a result and list each broken rule", check)
        .add_option("RESULT", arguments.resultPath, "A result, or a file that holds only a plan");
    CLI::App& exporting =
        addCommand("export", "Write a result's tables, or without a result the case's own", exportTables);
    exporting.add_option("RESULT", arguments.resultPath, "A result, or a file that holds only a plan");
    exporting.add_option("--csv", arguments.csvFolder, "The folder for the CSV files")->type_name("DIR")->required();
    CLI::App& modelling =
        addCommand("model", "Write the complete model in the LP format, for another solver", writeModel);
    modelling.add_option("--out", arguments.outPath, "The LP file")->type_name("FILE.lp")->required();
    addModelFlags(modelling, arguments);
    modelling.add_flag("--relaxed", arguments.relaxed,
                       "Replace products of variables by their envelopes, for a linear solver");
    CLI::App& reference = *app.add_subcommand("reference", "Print every key of a case file");
    const CLI::Option* asSchema = reference.add_flag("--schema")->description("As a JSON Schema");
    reference.callback([&] {
        std::cout << (*asSchema ? crudeline::caseFileSchema().dump(1) + "\n" : crudeline::caseFileReference());
    });
    app.add_subcommand("worker")->group("")->callback([&] { status = crudeline::runWorker(); });
    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? success : badInput;
    }
    return status;
}

}  // namespace

int main(int argc, char** argv) {
    try {
        return run(argc, argv);
    } catch (const crudeline::InputError& error) {
        std::cerr << error.what() << '\n';
        return badInput;
    } catch (const std::exception& error) {
        std::cerr << "crudeline-cli: internal failure: " << error.what() << '\n';
        return internalFailure;
    }
}
