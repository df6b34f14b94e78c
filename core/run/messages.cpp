#include "run/messages.h"

#include "common/wire.h"

namespace crudeline {

Json encodeMessage(const Message& message) {
    return wire::encode(message);
}

Message decodeMessage(const Json& json) {
    return wire::decode<Message>(json);
}

}  // namespace crudeline
