#pragma once

#include "field/simulation/gathering.h"

namespace crudeline::field {

/// Opens each well as far as the rules allow, and chokes the wells of a platform or reservoir where it is the
/// limit. That is no optimum, but it is always valid, and takes microseconds.
class ProductionSimulator {
public:
    /// Plays one period of a realisation with periods of length 1, and returns its volumes. `wishes` has a highest rate
    /// for each well, or is null. Injectors give what the voidage needs, and share it as they wish.
    Flow play(const Case& realisation, int period, FieldState& state, const std::vector<Series>* wishes);

    /// The plan with its rates cut down to what is valid, or with `openFully` raised to it as well.
    Plan playOut(const Case& realisation, Plan plan, bool openFully);

private:
    /// A reservoir in the period.
    struct Offtake {
        double time = 0;    ///< The longest of its producers'.
        double volume = 0;  ///< The oil that its curve is read for.
        CurvePoint state = {};
        double rate = 0;  ///< Of its producers, as they stand.
        Flow produced = {};
        double injected = 0;
    };

    double actionOf(int well) const { return actions_ != nullptr ? (*actions_)[well][period_] : infinity; }
    void openWells();
    double ownLimit(int well, double time) const;
    void findRates();
    /// Cuts the rates to what is valid with the curves as they were last read. `isLenient` only halves a well that is
    /// over its gas-oil ratio, which a smaller volume may mend.
    void cutRates(bool isLenient);
    void addUpProduction();
    void chokeReservoirs();
    void replaceVoidage();
    /// Returns whether any curve is now read elsewhere.
    bool readCurvesAtPresentRates();
    void readCurves();
    Flow record();

    const Case* field_ = nullptr;
    FieldState* state_ = nullptr;
    const std::vector<Series>* actions_ = nullptr;
    int period_ = 0;
    GatheringNetwork network_;
    std::vector<OpenWell> producers_, injectors_;
    std::vector<Offtake> reservoirs_;
};

}  // namespace crudeline::field
