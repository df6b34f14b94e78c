#pragma once

#include "solvers/field/model/stage_rows.h"

/// What the families of rows on one period's flows hand to one another.
namespace crudeline::field {

struct PipeFlow {
    /// The gas and water of a reservoir's wells on one platform may all stand with the first of their pipes.
    ByFluid<optim::Expr> rates;
    optim::Expr volume;  ///< Of a well's oil or injection.
    Flow top;            ///< The highest rates.
};
using PipeFlows = std::vector<PipeFlow>;

/// What the envelopes of a reservoir have in common in a period.
struct CurveVariables {
    optim::Var produced;  ///< At the period's start.
    optim::Var rate, producers, pressure, gor;
};

/// Where a reservoir's curve is read in the period.
struct ReservoirState {
    optim::Expr pressure;
    ByFluid<optim::Expr> ratios;
    CurvePoint atReference;
    CurvePoint lowest;  ///< Each of its figures apart.
    CurvePoint highest;
    std::optional<CurveVariables> enveloped;
};

/// What a well or a reservoir gives in the period.
struct Offtake {
    optim::Expr rate;
    optim::Expr volume;
    optim::Expr producedBefore;
    optim::Expr opened;  ///< Whether it can flow at all. A fraction of a well must not drain a whole reservoir.
    optim::Expr share;   ///< Of the period, for which it is open.
};

/// With the rigs pooled, a well's volume is its mean rate over the period. A well that is drilled in the period needs a
/// higher rate for that, and so more of its platforms: the more so, the more such wells flow.
class NewWellRows {
public:
    explicit NewWellRows(const Stage& stage) : stage_(stage) {}

    optim::Expr meanRate(int pipe, const optim::Expr& rate, double top);
    void finish() const;

private:
    const Stage& stage_;
    optim::Expr work_, moment_;  ///< As for `addInTurnRows`, with each well at its share of its highest rate.
};

/// Its size and its decline.
void addWellDecline(const Stage& stage, int well, const Offtake& offtake);
void addReservoirDecline(const Stage& stage, int reservoir, const std::vector<int>& producers, Offtake offtake);

/// `now` already has what the well produces in the period.
void addTypeCurveRows(const Stage& stage, int well, const Offtake& offtake, Flows& now);

/// Reads the reservoir's curve, and adds its gas and water to the `pipes` of its wells, and to `volumes` and `now`.
ReservoirState addCurveRows(const Stage& stage, int reservoir, PipeFlows& pipes, ByFluid<optim::Expr>& volumes,
                            Flows& now);

/// The same by envelopes. `rate` is that of all its wells.
ReservoirState addCurveEnvelopes(const Stage& stage, int reservoir, const optim::Expr& rate, PipeFlows& pipes,
                                 ByFluid<optim::Expr>& volumes, Flows& now);

/// A pipe from a producer that may flow.
struct WellConnection {
    int pipe;
    optim::Var rate, drilled;
    optim::Var manifold;    ///< The pressure at its platform.
    double lowestManifold;  ///< With nothing flowing.
    Flow leastTrunkDrop;
};

/// What each well of a reservoir, and so many of them as are drilled, can deliver.
void addInflowEnvelope(const Stage& stage, int reservoir, const CurveVariables& curve,
                       std::vector<WellConnection> wells);

/// Whether the model needs a reservoir's gas or water: it is carried, priced, or asks for injection.
bool matters(const Stage& stage, int reservoir, Fluid fluid);

/// The lowest and the highest of each figure of the curve, over a range of production.
std::pair<CurvePoint, CurvePoint> extremesOf(const Reservoir& reservoir, Range produced);

/// The envelope of ratio × oil lets nearly all oil flow at the best ratio. But where the ratio only rises, what has
/// come up by the end of `flows` is the area under its curve, but for the error of reading that once in each period.
void addYieldRows(const Stage& stage, int reservoir, Fluid fluid, const optim::Expr& ratio, const Flows& flows);

/// The points of a reservoir's curve, from what it had produced at the start.
std::vector<CurvePoint> curveUpTo(const Reservoir& reservoir, double produced);

/// The platforms' limits, and the flows in their trunk lines. `isLive` tells the platforms that may have a way to
/// shore.
void addPlatformRows(const Stage& stage, const std::vector<bool>& isLive, PipeFlows& pipes);

/// Each flowing well's need for pressure, and its highest gas-oil ratio.
void addPressureRows(const Stage& stage, const std::vector<ReservoirState>& states, const PipeFlows& pipes);

/// Whether a platform's limit or a pressure drop depends on it.
bool isCarried(const Case& field, Fluid fluid);

}  // namespace crudeline::field
