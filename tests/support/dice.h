#pragma once

#include <random>

#include "common/json.h"

namespace crudeline::test {

class Dice {
public:
    explicit Dice(int seed) : engine_(seed) {}
    int operator()(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }
    bool oneIn(int ways) { return (*this)(1, ways) == 1; }
    void maybe(Json& item, const char* key, const Json& value, int ways = 3) {
        if (oneIn(ways)) item[key] = value;
    }

private:
    std::mt19937 engine_;
};

}  // namespace crudeline::test
