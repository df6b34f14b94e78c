#pragma once

#include "solvers/refinery/sequence/elastic_program.h"
#include "solvers/refinery/sequence/sequence.h"

namespace crudeline::refinery {

/// Which operations a step may change, and how far.
struct Freedom {
    Range focus{infinity, infinity};  ///< Those that overlap it are free, and those that were changed.
    double radius = infinity;         ///< The trust region of the linearised blends.
    bool mayVanish = false;           ///< Lifts the least volumes, so that the LP can drop an operation.
};

/// The least volume of a leg: the pipe's own, or enough not to be a sliver.
double leastVolume(const ScaledPlant& plant, const Operation& operation, const Leg& leg);

/// A name for a row or a column that stays the same while the sequence around it changes.
inline std::uint64_t keyOf(int family, std::uint64_t first, std::uint64_t second = 0) {
    return (first << 32U) ^ (second << 8U) ^ static_cast<std::uint64_t>(family);
}

/// The times and volumes of a sequence, as columns of a program where they are free and as constants where not.
/// The volumes are the first columns.
class SequenceColumns {
public:
    /// Without a freedom, everything is constant.
    SequenceColumns(const ScaledPlant& scaled, const Sequence& operations, ElasticProgram& target,
                    const Freedom* freedom);

    int freeVolumes() const { return count(volumesAtPoint_); }
    /// The column of a leg's volume, or -1.
    int volumeColumn(int op, int leg) const { return columns_[op].volume < 0 ? -1 : columns_[op].volume + leg; }
    /// The volume around which the blends are linearised.
    double volumeAtPoint(int op, int leg) const;
    double volumeAtPoint(int column) const { return volumesAtPoint_[column]; }

    void addVolume(int op, int leg, double factor) const;
    void addVolumes(int op, double factor) const;
    void addStart(int op, double factor) const;
    void addEnd(int op, double factor) const;

    /// Whether its duration is a choice. The others pump at their highest rate, which leaves most time for the rest.
    bool hasFreeDuration(const Operation& operation) const;

    /// The sequence with the values of the solved program.
    Sequence solution() const;

    const ScaledPlant& plant;
    const Sequence& sequence;
    ElasticProgram& program;

private:
    struct Columns {
        int volume = -1;
        int start = -1;
        int end = -1;
    };

    void addVolumeColumns(int op, const Freedom& freedom);

    std::vector<Columns> columns_;
    std::vector<double> volumesAtPoint_;
};

}  // namespace crudeline::refinery
