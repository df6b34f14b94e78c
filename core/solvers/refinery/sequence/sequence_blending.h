#pragma once

#include "solvers/refinery/sequence/sequence_columns.h"

namespace crudeline::refinery {

/// Writes all that a sequence says about crude: levels, qualities, parcels, demands, margin and the cost of inventory.
///
/// It mixes the tanks exactly at the sequence's volumes, and carries the derivative of each quality by each free volume
/// along. So the program needs no variables for blends, and is exact wherever only one mixing lies upstream of a limit.
class BlendWriter {
public:
    explicit BlendWriter(const ScaledPlant& plant);

    void write(const SequenceColumns& columns);

private:
    /// One side of one limit: sign × (trait − limit) may not be above 0.
    struct Spec {
        int trait;
        int property;
        double sign;
        double limit;
    };

    struct TankState {
        double level = 0;
        double mixed = 0;  ///< The volume in which the present blend was made. Unlike `level`, never below 0.
        bool receiving = false;
        bool hasReceived = false;
        bool varies = false;  ///< Whether any free volume has touched it.
        int lastOperation = -1;
        std::vector<double> traits;
        std::vector<double> levelSlope;   ///< By free volume.
        std::vector<double> traitSlopes;  ///< By trait, then by free volume.
    };

    int traitFor(const std::vector<double>& byCrude);
    std::vector<Spec> specsFor(const QualityLimits& limits, const std::vector<int>& origins);

    void reset();
    void turn(int tank, bool receiving, int op);
    void receive(int op);
    void send(int op, int leg);
    void addSlope(const double* slope, double factor) const;
    void addLevel(int tank, double factor) const;
    void addCarried(int op, int leg, int trait, double factor, double offset) const;
    void writeTankExcess(int tank, const Spec& spec, double volume, Strain strain, std::uint64_t key) const;
    void writeLegLimits(int op, const std::vector<Spec>& specs, int firstLeg, int legs, Strain strain) const;
    void writeLevel(int tank) const;
    void writeInventoryCost(int op) const;
    void writeTotals() const;
    void writeTheEnd(int tank) const;

    const ScaledPlant& plant_;
    std::vector<std::vector<double>> traits_;  ///< Each is a number for each crude: margin, a property, or a ban.
    int marginTrait_ = -1;
    std::vector<std::vector<Spec>> tankSpecs_, cduSpecs_, bans_;
    std::vector<std::vector<double>> initialTraits_;

    const SequenceColumns* x_ = nullptr;
    std::vector<TankState> tanks_;
};

}  // namespace crudeline::refinery
