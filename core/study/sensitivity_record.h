#pragma once

#include "common/numbers.h"
#include "common/table.h"

/// What a sweep or a tornado has found. Values are as the user thinks of them: costs where the case has no margins.
namespace crudeline {

/// One solve, with an input set to a value or changed by a percentage.
struct TrialRecord {
    std::string input;  ///< Its label.
    double amount = 0;
    double value = notANumber;
    double bound = notANumber;
    std::string standing = "not solved";  ///< "optimal", "gap 1.2%", or why there is no plan.
    bool isUnproven = false;              ///< It has a plan that may not be the best.
};

struct Sensitivity {
    /// In a tornado the first trial is the case as it is, and the others come in pairs. Delays also start with it.
    enum class Kind { Sweep, Tornado, Delays };

    Kind kind = Kind::Sweep;
    bool isPercentage = false;
    bool showsCost = false;
    std::string measure;
    std::string moneyUnit;
    std::string caseDigest;
    std::vector<TrialRecord> trials;
};

/// The value of a case file's key.
Json toJson(const Sensitivity& sensitivity);
/// Throws InputError.
Sensitivity readSensitivity(const Json& saved);

/// What the objective loses in this trial against the first. NaN without a plan.
double lossIn(const Sensitivity& sensitivity, const TrialRecord& trial);

Table sweepTable(const Sensitivity& sensitivity);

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

Tornado tornadoOf(const Sensitivity& sensitivity);

}  // namespace crudeline
