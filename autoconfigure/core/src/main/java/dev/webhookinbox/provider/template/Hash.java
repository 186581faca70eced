package dev.webhookinbox.provider.template;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.webhookinbox.payload.Json;
import dev.webhookinbox.support.Sha256;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** The hex SHA-256 of a value. For a field, that may be a whole object as it is written. */
record Hash(Source source) implements Source {

    @Override
    public @Nullable String read(Message message, Context context) {
        if (source instanceof Field field) {
            Json value = message.payload().at(field.pointer());
            return value == null ? null : Sha256.hex(value.bytes());
        }
        String value = source.read(message, context);
        return value == null ? null : Sha256.hex(value.getBytes(UTF_8));
    }

    @Override
    public Source origin() {
        return source.origin();
    }
}
