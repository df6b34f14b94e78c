#pragma once

#include <QString>
#include <map>
#include <set>

#include "study/solution.h"

namespace crudeline::ui {

struct NodeLook {
    QString figure;  ///< The one number that says most about it.
    double fill = 1;
    bool present = true;  ///< Or else not yet built, or not at the berth.
};

/// What the canvas shows of each node and pipe: the case as it starts, or a plan at some time.
struct NetworkState {
    std::map<std::string, NodeLook> nodes;
    std::optional<std::set<std::pair<std::string, std::string>>> flowing;
    QString time;
};

NetworkState stateAtStart(const Json& caseFile);

/// `share`, from 0 to 1, is how much of the horizon has passed.
NetworkState stateDuring(const Solution& solution, int scenario, double share);

}  // namespace crudeline::ui
