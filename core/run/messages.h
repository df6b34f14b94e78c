#pragma once

#include <variant>

#include "kind/findings.h"

/// What a sub-problem tells its search, and a search its scoreboard.
namespace crudeline::message {

/// It has passed the replay.
struct Plan {  // NOLINT(bugprone-exception-escape): moving a Json does not throw.
    Json plan;
    double objective = 0;
    double merit = 0;  ///< Ranks it: the objective, less the price of its changes and a trifle for untidiness.
    double changePrice = 0;
    static constexpr int members = 4;
};

/// A solver took a plan for valid, and the replay did not. That is a fault of the solver.
struct Rejection {
    std::string cause;
    static constexpr int members = 1;
};

/// No valid plan does better: none at all, or none in one of several parts that together hold every plan.
struct Bound {
    double value = infinity;
    int part = 0;
    int parts = 1;
    static constexpr int members = 3;
};

struct Impossible {
    static constexpr int members = 0;
};

struct Log {
    std::string text;
    static constexpr int members = 1;
};

/// The last word of a sub-problem is one of these two.
struct Answer {
    Json body;
    static constexpr int members = 1;
};
struct Crash {
    std::string cause;
    static constexpr int members = 1;
};

/// The method does not know a rule of the case.
struct Refusal {
    std::string reason;
    static constexpr int members = 1;
};

/// The last word of a search.
struct Done {
    bool ranOutOfTime = false;
    std::string failure = {};
    static constexpr int members = 2;
};

}  // namespace crudeline::message

namespace crudeline {

using Message = std::variant<message::Plan, message::Rejection, message::Bound, message::Impossible, Findings,
                             message::Log, message::Answer, message::Crash, message::Refusal, message::Done>;

Json encodeMessage(const Message& message);
Message decodeMessage(const Json& json);

}  // namespace crudeline
