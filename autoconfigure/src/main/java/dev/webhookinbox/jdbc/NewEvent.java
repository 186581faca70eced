package dev.webhookinbox.jdbc;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.support.Names;
import dev.webhookinbox.support.Sha256;
import dev.webhookinbox.support.Text;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A verified event on its way into the inbox.
 *
 * @param provider the provider's name
 * @param tenant the tenant, if any
 * @param id the exact id
 * @param type the type, fit for its column
 * @param occurredAt the sender's time, if any
 * @param headers the headers to keep, in their stored form
 * @param body the bytes received
 * @param orderingKey the ordering key as the sender wrote it, if any
 * @param delay how long to wait for stragglers with that key
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record NewEvent(
        String provider,
        @Nullable String tenant,
        String id,
        String type,
        @Nullable Instant occurredAt,
        String headers,
        byte[] body,
        @Nullable String orderingKey,
        Duration delay) {

    public static final int MAX_TYPE_LENGTH = 255;

    /** The duplicate check's key. It starts with a hash of the id alone, so that its index also finds an id. */
    public String key() {
        return keyPrefix(id) + scoped(id);
    }

    public static String keyPrefix(String id) {
        return Sha256.key(8, Text.storable(id));
    }

    public String scoped(String value) {
        return Sha256.key(16, Names.canonical(provider), requireNonNullElse(tenant, ""), value);
    }

    public int size() {
        return body.length + headers.length();
    }
}
