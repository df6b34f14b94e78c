#pragma once

#include <QString>
#include <map>
#include <set>

#include "charts/legend.h"
#include "common/json.h"
#include "style/shapes.h"

namespace crudeline::ui {

struct NodeLook {
    QString figure;  ///< The node's key figure, shown below its name.
    double fill = 1;
    bool present = true;  ///< False if the item is not yet built or not at the berth.
    Layers layers = {};   ///< The node's contents, as coloured layers.
    QString detail = {};  ///< The text for the node's tooltip.
    bool isUncertain = false;
};

/// What the canvas shows of each node and pipe: the case as it starts, or a plan at some time.
struct NetworkState {
    std::map<std::string, NodeLook> nodes;
    std::optional<std::set<std::pair<std::string, std::string>>> flowing;
    QString time;
    std::vector<LegendEntry> legend = {};
};

/// Formats the item's number under `key` with `pattern`. Returns an empty string if the item has no such number.
QString figure(const Json& item, const char* key, const QString& pattern, const std::string& unit = {});

}  // namespace crudeline::ui
