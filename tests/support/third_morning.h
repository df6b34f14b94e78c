#pragma once

#include "study/morning.h"
#include "support/cases.h"

namespace crudeline::test {

inline double levelOf(const Json& tank) {
    double level = 0;
    for (const Json& volume : member(tank, "initial")) level += volume.get<double>();
    return level;
}

/// The small plant on its third morning. 101 has fed 180, and MT Alpha was to put 300 of Heavy into 102 on day 2.
class ThirdMorning : public testing::Test {
protected:
    NextMorning next(const Json& unloadings, const std::map<int, double>& gauges = {}, const Answers& answers = {}) {
        Morning morning{.roll = {3}, .actuals = unloadings, .answers = answers};
        morning.actuals.push_back(transfer("101", "CDU", 0, 3, 180));
        morning.enter = [&](Json rolled, Notes&) {
            for (const auto& [t, level] : gauges) {
                const double factor = level / levelOf(rolled["tanks"][t]);
                for (Json& volume : rolled["tanks"][t]["initial"]) volume = factor * volume.get<double>();
            }
            return rolled;
        };
        return nextMorning(savedIn(plant), morning, notes);
    }
    std::string faultOf(const Json& unloadings) {
        try {
            next(unloadings);
        } catch (const InputError& error) {
            return error.what();
        }
        return {};
    }

    Json plant = scheduledSmallPlant();
    Json asPlanned = Json::array({transfer("MT Alpha", "102", 2, 2.5, 300)});
    Notes notes;
};

}  // namespace crudeline::test
