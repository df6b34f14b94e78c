#pragma once

#include "common/wire.h"
#include "platform/process.h"

/// Typed values over a pipe, as one line of JSON each.
namespace crudeline::channel {

template <class Value>
void send(platform::Pipe& pipe, const Value& value) {
    pipe.send(wire::encode(value).dump(-1, ' ', false, Json::error_handler_t::replace));
}

/// Returns the values that have arrived, without waiting.
template <class Value>
std::vector<Value> receive(platform::Pipe& pipe) {
    std::vector<Value> values;
    for (const std::string& line : pipe.takeLines()) values.push_back(wire::decode<Value>(Json::parse(line)));
    return values;
}

}  // namespace crudeline::channel
