#include "schema/network_layout.h"

#include <set>

#include "common/indices.h"

namespace crudeline {
namespace {

constexpr double columnSpacing = 120;

struct LaidNode {
    std::string id;
    int layer = 0;
    double place = 0;  ///< From 0 at the top of its layer to 1 at the bottom.
    std::vector<int> neighbours = {};
};

/// Each kind of node starts right of the kinds before it; links within a kind, such as tank to tank, add layers.
std::vector<LaidNode> assignLayers(const Json& caseFile, const CaseSchema& schema) {
    const std::vector<Link> links = linksOf(caseFile, schema);
    std::vector<LaidNode> nodes;
    std::map<std::string, int> positions;
    int firstLayer = 0;
    for (const ItemKind& kind : schema.lists) {
        if (!kind.isNode) continue;
        const int first = count(nodes);
        for (const Json& item : member(caseFile, kind.list))
            if (positions.emplace(textAt(item, "id"), count(nodes)).second)
                nodes.push_back({textAt(item, "id"), firstLayer + (textAt(item, "role") == "charging" ? 1 : 0)});
        constexpr int mostPasses = 3;  // Enough for any real chain of tanks, and an end for pipes in a loop.
        for (int pass = 0; pass < mostPasses; ++pass)
            for (const Link& link : links) {
                const auto from = positions.find(link.from);
                const auto to = positions.find(link.to);
                if (from != positions.end() && to != positions.end() && from->second >= first && to->second >= first)
                    nodes[to->second].layer = std::max(nodes[to->second].layer, nodes[from->second].layer + 1);
            }
        for (const LaidNode& node : nodes) firstLayer = std::max(firstLayer, node.layer + 1);
    }
    for (const Link& link : links)
        if (positions.contains(link.from) && positions.contains(link.to)) {
            nodes[positions[link.from]].neighbours.push_back(positions[link.to]);
            nodes[positions[link.to]].neighbours.push_back(positions[link.from]);
        }
    return nodes;
}

void spread(const std::vector<int>& layer, std::vector<LaidNode>& nodes) {
    for (const int i : indices(layer)) nodes[layer[i]].place = (i + 0.5) / count(layer);
}

/// The barycentre rule: a node moves to the mean place of its neighbours.
void untangle(std::vector<int>& layer, std::vector<LaidNode>& nodes) {
    for (const int n : layer) {
        double sum = 0;
        for (const int neighbour : nodes[n].neighbours) sum += nodes[neighbour].place;
        if (!nodes[n].neighbours.empty()) nodes[n].place = std::round(1e6 * sum / count(nodes[n].neighbours)) / 1e6;
    }
    std::ranges::stable_sort(layer, {}, [&](int n) { return nodes[n].place; });
    spread(layer, nodes);
}

/// Folds a long layer into rows. Where each node has one source, as a well has its reservoir, no row mixes two sources.
std::vector<std::vector<int>> rowsOf(std::vector<int> layer, const std::vector<LaidNode>& nodes, int mostRows) {
    const int columns = (count(layer) + mostRows - 1) / mostRows;
    std::map<int, double> sourcePlaces;
    std::set<double> places;
    bool hasOneSource = columns > 1;
    for (const int n : layer)
        for (const int neighbour : nodes[n].neighbours)
            if (nodes[neighbour].layer < nodes[n].layer) {
                hasOneSource = hasOneSource && sourcePlaces.emplace(n, nodes[neighbour].place).second;
                places.insert(nodes[neighbour].place);
            }
    const bool bySource = hasOneSource && count(places) <= 2 * mostRows;
    if (bySource) std::ranges::stable_sort(layer, {}, [&](int n) { return sourcePlaces[n]; });
    std::vector<std::vector<int>> rows;
    for (const int n : layer) {
        if (rows.empty() || count(rows.back()) >= (bySource ? columns * 3 / 2 : columns) ||
            (bySource && sourcePlaces[n] != sourcePlaces[rows.back().back()]))
            rows.emplace_back();
        rows.back().push_back(n);
    }
    return rows;
}

}  // namespace

std::vector<Link> linksOf(const Json& caseFile, const CaseSchema& schema) {
    std::vector<Link> links;
    const Json& pipes = member(caseFile, "pipes");
    for (const int i : indices(pipes))
        links.push_back({textAt(pipes[i], "from"), textAt(pipes[i], "to"), {"pipes", i}});
    for (const LinkRule& rule : schema.links) {
        const Json& items = member(caseFile, rule.to);
        for (const int i : upTo(rule.key.empty() ? 0 : count(items)))
            if (const std::string from = textAt(items[i], rule.key); !from.empty())
                links.push_back({from, textAt(items[i], "id"), {rule.to, i}});
    }
    return links;
}

Layout automaticLayout(const Json& caseFile, const CaseSchema& schema) {
    std::vector<LaidNode> nodes = assignLayers(caseFile, schema);
    std::map<int, std::vector<int>> layers;
    for (const int n : indices(nodes)) layers[nodes[n].layer].push_back(n);
    for (const auto& [number, layer] : layers) spread(layer, nodes);
    constexpr int sweeps = 6;
    for (int sweep = 0; sweep < sweeps; ++sweep)
        for (auto& [number, layer] : layers) untangle(layer, nodes);

    // A long layer is folded into several columns, which keeps a large network near the shape of a screen.
    const int mostRows = std::max(10, static_cast<int>(1.1 * std::sqrt(count(nodes))));
    std::vector<std::vector<std::vector<int>>> folded;
    int tallest = 1;
    for (const auto& [number, layer] : layers)
        tallest = std::max(tallest, count(folded.emplace_back(rowsOf(layer, nodes, mostRows))));
    Layout layout;
    double x = 0;
    for (const auto& rows : folded) {
        const double step = rowSpacing * std::min(2.0, 1.0 * tallest / count(rows));
        int columns = 1;
        for (const int row : indices(rows)) {
            columns = std::max(columns, count(rows[row]));
            for (const int column : indices(rows[row]))
                layout[nodes[rows[row][column]].id] = {x + columnSpacing * column,
                                                       std::round(step * (row - (count(rows) - 1) / 2.0))};
        }
        x += std::max(layerSpacing, 1.6 * rowSpacing * tallest / count(layers)) + columnSpacing * (columns - 1);
    }
    return layout;
}

Layout layoutOf(const Json& caseFile, const CaseSchema& schema) {
    Layout automatic = automaticLayout(caseFile, schema);
    Layout layout;
    for (const auto& entry : member(caseFile, "layout").items()) {
        const Json& at = entry.value();
        if (automatic.contains(entry.key()))
            layout[entry.key()] = at.is_array() ? Position{at[0], at[1]} : Position{at["x"], at["y"]};
    }
    if (layout.empty()) return automatic;
    for (const auto& [id, position] : automatic)
        if (!layout.contains(id)) layout.emplace(id, freePlace(layout, position));
    return layout;
}

void storeLayout(Json& caseFile, const Layout& layout) {
    Json stored = Json::object();
    for (const auto& [id, position] : layout)
        stored[id] = {jsonNumber(std::round(position.x)), jsonNumber(std::round(position.y))};
    caseFile["layout"] = std::move(stored);
}

Position freePlace(const Layout& layout, Position wanted) {
    const auto covers = [&](const auto& node) {
        return std::abs(node.second.x - wanted.x) < columnSpacing - 10 &&
               std::abs(node.second.y - wanted.y) < rowSpacing - 10;
    };
    while (std::ranges::any_of(layout, covers)) wanted.y += rowSpacing;
    return wanted;
}

}  // namespace crudeline
