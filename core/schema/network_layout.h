#pragma once

#include <map>

#include "common/json.h"
#include "common/problems.h"
#include "schema/attributes.h"

namespace crudeline {

struct Position {
    double x = 0;
    double y = 0;
};
using Layout = std::map<std::string, Position>;

/// A pipe, or an attribute that ties two nodes, such as a well's reservoir.
struct Link {
    std::string from;
    std::string to;
    ItemRef item;  ///< The pipe, or the node that holds the attribute.
};

std::vector<Link> linksOf(const Json& caseFile, const CaseSchema& schema);

/// Nodes that are drawn together, such as a reservoir and its wells.
struct NodeGroup {
    std::string head;
    std::vector<std::string> members = {};
};

std::vector<NodeGroup> groupsOf(const Json& caseFile, const CaseSchema& schema);

/// Arranges the nodes in layers from left to right along the flow, and orders each layer so that few links cross.
Layout automaticLayout(const Json& caseFile, const CaseSchema& schema);

/// Returns the saved positions, and finds free positions for the nodes that have none.
Layout layoutOf(const Json& caseFile, const CaseSchema& schema);

void storeLayout(Json& caseFile, const Layout& layout);

/// The first place at or below `wanted` that no node covers.
Position freePlace(const Layout& layout, Position wanted);

inline constexpr double layerSpacing = 184;
inline constexpr double rowSpacing = 90;

}  // namespace crudeline
