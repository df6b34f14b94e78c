#include "common/wire.h"

namespace crudeline::wire {

Json encodeNumber(double value) {
    if (std::isfinite(value)) return value;
    return std::isnan(value) ? "nan" : value > 0 ? "inf" : "-inf";
}

double decodeNumber(const Json& json) {
    if (!json.is_string()) return json.get<double>();
    return json == "nan" ? notANumber : json == "inf" ? infinity : -infinity;
}

}  // namespace crudeline::wire
