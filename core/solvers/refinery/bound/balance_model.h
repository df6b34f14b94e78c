#pragma once

#include "solvers/refinery/plant/blend_rows.h"

namespace crudeline::refinery {

/// What a pipe carries in one period, and for how long.
struct PipeUse {
    Mix mix;
    optim::Expr time;
    /// The integral over the period of what it has carried in it so far: the sooner it flows, the larger. Where no tank
    /// pays for inventory, it is only the most that this can be.
    optim::Expr moment;
};

/// What the families of rows of the bound are written with. Each period is added whole, family after family.
struct BalanceModel {
    const ScaledPlant& plant;
    optim::Model model = {};
    Range period = {};
    std::vector<PipeUse> uses = {};  ///< By pipe, in that period.
    std::vector<Mix> received = {};  ///< By tank, in that period.
    std::vector<Mix> inLine = {};  ///< By line with a fill, at the end of the last period that its rows were added for.
    std::vector<Mix> carried = {};          ///< By pipe, over all periods so far.
    std::vector<optim::Expr> moments = {};  ///< By pipe: the same integral up to the horizon, for all periods so far.
    std::vector<Mix> held = {};             ///< By tank, at the end of the last period that its rows were added for.
    /// By CDU, then by feed span: what it is fed there, over all periods so far.
    std::vector<std::vector<optim::Expr>> fed = {};
    std::vector<std::vector<std::pair<int, Mix>>> feeds =
        {};  ///< By CDU: the feed spans in that period, with their feed.

    std::vector<optim::Var> changeovers = {};  ///< By CDU, once the totals are added.

    Mix mixOn(const std::vector<int>& pipes) const;
    Mix carriedOn(const std::vector<int>& pipes) const;

    /// The pipes by the tank or CDU at one of their ends. Two lines may join the same pair.
    std::vector<std::vector<int>> byEnd(const std::vector<int>& pipes, int Pipe::*end) const;
    /// How long each of those ends is connected in this period, added up.
    optim::Expr connectedTime(const std::vector<int>& pipes, int Pipe::*end);
};

/// The length of a span, less the outages.
double openTime(Range span, const Outages& outages);

/// One family of rules in the bound. Each has a file of its name here, in the replay and in the sequence LP.
struct BoundFamily {
    /// Those of the case that it has rows for, or leaves out on purpose because they can only forbid schedules.
    const char* keys;
    void (*addPeriod)(BalanceModel& x);
    void (*addTotals)(BalanceModel& x);
};

extern const BoundFamily pipeBound, lineBound, vesselBound, tankBound, cduBound, runBound, blendBound, stockBound,
    lockBound;

/// Later ones use the variables of earlier ones.
inline constexpr std::array boundFamilies{&pipeBound, &lockBound,   &lineBound,  &tankBound, &cduBound,
                                          &runBound,  &vesselBound, &blendBound, &stockBound};

}  // namespace crudeline::refinery
