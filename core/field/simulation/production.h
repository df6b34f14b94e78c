#pragma once

#include "field/plan.h"

namespace crudeline::field {

/// What stands in the field, and what it has produced, at the start of a period.
struct FieldState {
    struct WellState {
        int pipe = -1;  ///< -1 until it is drilled.
        int since = 0;
        double produced = 0;
        double rate = 0;  ///< In the last period that was played.
    };
    struct PlatformState {
        int usableFrom = unlimited;
        int until = unlimited;
        int trunk = -1;
        double capacity = 0;
        double peak = 0;

        bool runsIn(int period) const { return usableFrom <= period && period < until; }
    };

    std::vector<WellState> wells;
    std::vector<PlatformState> platforms;
    std::vector<double> produced;  ///< By reservoir.

    static FieldState atStart(const Case& field);
};

struct Output {
    double oil = 0;
    double gas = 0;
};

/// Opens each well as far as the rules allow, and chokes all wells of a platform or reservoir alike where it is the
/// limit. That is no optimum, but it is always valid, and takes microseconds.
class ProductionSimulator {
public:
    /// Plays one period of a realisation with periods of length 1. `wishes` has a highest rate for each well, or is
    /// null.
    Output play(const Case& realisation, int period, FieldState& state, const std::vector<Series>* wishes);

    /// The plan with its rates cut down to what is valid, or with `openFully` raised to it as well.
    Plan playOut(const Case& realisation, Plan plan, bool openFully);

private:
    struct Flowing {
        int well;
        int reservoir;
        int platform;
        double rate;
        double gor;
        double head;        ///< The pressure above the separator's. Infinite without a curve.
        double resistance;  ///< Of the well and its own pipe.
        double friction;    ///< Of the trunk line, for its oil and gas.
    };

    void openWells(const Case& realisation, int period, const FieldState& state, const std::vector<Series>* wishes);
    void balancePressures();
    void choke(const Case& realisation, const FieldState& state);

    std::vector<Flowing> flowing_;
    std::vector<CurvePoint> curvePoints_;
    std::vector<double> drop_, sum_, slope_, gas_;
};

}  // namespace crudeline::field
