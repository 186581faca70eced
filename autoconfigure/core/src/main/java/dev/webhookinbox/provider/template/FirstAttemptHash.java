package dev.webhookinbox.provider.template;

import dev.webhookinbox.payload.Json;
import dev.webhookinbox.support.Sha256;
import tools.jackson.core.JsonPointer;

/** The hex SHA-256 that the body had when it was first sent, for a sender that counts its retries in it, from 0. */
record FirstAttemptHash(JsonPointer counter) implements Source {

    @Override
    public String read(Message message, Context context) {
        Json count = message.payload().at(counter);
        return Sha256.hex(count == null || "0".equals(count.text()) ? message.body() : count.replacedBy(Json.write(0)));
    }
}
