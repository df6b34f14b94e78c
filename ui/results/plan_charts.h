#pragma once

#include "charts/gantt_chart.h"
#include "charts/profile_chart.h"
#include "study/solution.h"

/// The charts of either kind of plan, for the pages and the report alike. Each needs a solution with a plan.
namespace crudeline::ui {

Gantt ganttOf(const Solution& solution, int scenario);

struct ProfileGroup {
    QString title;
    std::function<std::vector<Profile>(const Solution&, int scenario)> profiles;
};

std::vector<ProfileGroup> profileGroups(const CaseSchema& schema);

}  // namespace crudeline::ui
