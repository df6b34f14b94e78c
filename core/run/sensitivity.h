#pragma once

#include <stop_token>

#include "study/result.h"

/// Solves a case again and again with one input changed at a time.
namespace crudeline {

/// One number or series of a case, or the same attribute of all items in a list.
struct Input {
    std::string path;   ///< "vessels/V2/arrival", or "wells/*/cost".
    std::string label;  ///< "vessel V2: Arrival (day)".
    std::vector<Json::json_pointer> places;
    bool isWhole = false;
    double value = notANumber;  ///< Where it is one number.
};

std::vector<Input> inputsToVary(const Json& caseFile, const CaseSchema& schema);

/// Throws InputError.
Input findInput(const Study& study, const std::string& path);

/// The input set to a value, or changed by a percentage.
struct Trial {
    Input input;
    double amount = 0;
    bool isPercentage = false;
    Result result = {};
    std::string refusal = {};  ///< Why the case cannot be solved with it.

    /// "optimal", "gap 1.2%", or why there is no plan.
    std::string standing() const;
};

std::vector<Trial> sweepTrials(const Input& input, Range range, int steps, bool isPercentage);

/// The case as it is, then each input lower and higher by this percentage.
std::vector<Trial> tornadoTrials(const std::vector<Input>& inputs, double percentage);

/// Fills in the trial's result. The case's saved plan is its start. Blocks, as `supervise` does.
void runTrial(const Study& study, Trial& trial, const std::stop_token& stop);

/// Values and bounds are as the user thinks of them: costs where the case has no margins.
Table sweepTable(const Study& study, const std::vector<Trial>& trials);

struct TornadoBar {
    std::string label;
    double lower;  ///< The value with the input lower. NaN without a plan.
    double higher;
};

struct Tornado {
    double base = notANumber;
    double percentage = 0;
    std::vector<TornadoBar> bars;  ///< The widest first.
};

Tornado tornadoOf(const Study& study, const std::vector<Trial>& trials);

}  // namespace crudeline
