#pragma once

#include <functional>

#include "study/result.h"
#include "study/sensitivity_record.h"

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
};

std::vector<Trial> sweepTrials(const Input& input, Range range, int steps, bool isPercentage);

/// The case as it is, then each input lower and higher by this percentage.
std::vector<Trial> tornadoTrials(const std::vector<Input>& inputs, double percentage);

/// The record of these trials before any is solved.
Sensitivity plannedSensitivity(const Study& study, const std::vector<Trial>& trials);

/// The case's saved plan is its start.
TrialRecord runTrial(const Study& study, const Trial& trial, const std::function<Result(const Study&)>& solve);

}  // namespace crudeline
