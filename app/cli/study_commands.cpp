#include <fmt/format.h>

#include "opening.h"
#include "run/sensitivity.h"
#include "sheets/cell_reading.h"
#include "study/summary.h"

namespace crudeline::cli {
namespace {

Input inputNamed(const Study& study, const Arguments& arguments, const std::string& path) {
    try {
        return findInput(study, path);
    } catch (const InputError& error) {
        throw InputError(arguments.casePath + ": " + error.what());
    }
}

/// Prints a line for each trial as it ends, and writes their table.
ExitStatus runTrials(const Study& study, std::vector<Trial>& trials, const Arguments& arguments) {
    requireWritable(arguments);
    runUntilInterrupted([&](const std::stop_token& stop) {
        for (Trial& trial : trials) {
            if (stop.stop_requested()) break;
            runTrial(study, trial, stop);
            const std::string amount =
                trial.isPercentage ? fmt::format("{:+g}%", trial.amount) : "at " + readable(trial.amount);
            const std::string value = trial.result.plan ? fmt::format("{} {}, ", study.checked().measure(),
                                                                      shownValue(study, trial.result.objective()))
                                                        : "";
            fmt::print("{} {}: {}{}\n", trial.input.label, amount, value, trial.standing());
            std::fflush(stdout);
        }
    });
    writeTables({sweepTable(study, trials)}, arguments);
    return std::ranges::any_of(trials, [](const Trial& trial) { return trial.result.plan != nullptr; }) ? success
                                                                                                        : noValidPlan;
}

void drawTornado(const Tornado& chart) {
    constexpr int halfWidth = 24;
    double reach = 1e-9;
    for (const TornadoBar& bar : chart.bars)
        reach = std::fmax(reach, std::fmax(std::abs(bar.lower - chart.base), std::abs(bar.higher - chart.base)));
    fmt::print("\nAround {:.2f}. '-' is the input {}% lower, and '+' as much higher.\n", chart.base, chart.percentage);
    for (const TornadoBar& bar : chart.bars)
        for (const auto& [mark, value] : {std::pair('-', bar.lower), std::pair('+', bar.higher)}) {
            const int length =
                std::isnan(value) ? 0 : static_cast<int>(std::lround(halfWidth * (value - chart.base) / reach));
            fmt::print("{:>{}}|{:<{}} {:>10}  {}\n", std::string(std::max(0, -length), mark), halfWidth,
                       std::string(std::max(0, length), mark), halfWidth,
                       std::isnan(value) ? "no plan" : fmt::format("{:+.2f}", value - chart.base),
                       mark == '-' ? bar.label : "");
        }
}

}  // namespace

ExitStatus listInputs(const Arguments& arguments) {
    const Study study = openCase(arguments.casePath);
    for (const Input& input : inputsToVary(study.file(), study.schema()))
        fmt::print("{:<44} {:>12}  {}\n", input.path, cellText(input.value), input.label);
    return success;
}

ExitStatus sweep(const Arguments& arguments) {
    const Study study = openWithFlags(arguments);
    const bool isPercentage = arguments.from.ends_with('%');
    const auto amountIn = [&](const std::string& text) {
        const auto amount = readNumber(text.substr(0, text.find('%')), '.');
        if (!amount || text.ends_with('%') != isPercentage)
            throw InputError("--from and --to must both be numbers, or both be changes such as -20%");
        return *amount;
    };
    std::vector<Trial> trials =
        sweepTrials(inputNamed(study, arguments, arguments.inputs.front()),
                    {amountIn(arguments.from), amountIn(arguments.to)}, arguments.steps, isPercentage);
    return runTrials(study, trials, arguments);
}

ExitStatus tornado(const Arguments& arguments) {
    const Study study = openWithFlags(arguments);
    std::vector<Input> inputs;
    for (const std::string& path : arguments.inputs) inputs.push_back(inputNamed(study, arguments, path));
    std::vector<Trial> trials = tornadoTrials(inputs, arguments.percentage);
    const ExitStatus status = runTrials(study, trials, arguments);
    if (trials.front().result.plan) drawTornado(tornadoOf(study, trials));
    return status;
}

}  // namespace crudeline::cli
