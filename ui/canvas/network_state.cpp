#include "canvas/network_state.h"

#include "style/text.h"

namespace crudeline::ui {

QString figure(const Json& item, const char* key, const QString& pattern, const std::string& unit) {
    const auto value = numberAt(item, key);
    return value ? pattern.arg(formatQuantity(*value, unit, 4)) : QString();
}

}  // namespace crudeline::ui
