package dev.webhookinbox.provider;

import dev.webhookinbox.jdbc.EventKeys;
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

    /** The duplicate check's key. */
    public String key() {
        return EventKeys.ofEvent(provider, tenant, id);
    }

    public String scoped(String value) {
        return EventKeys.scoped(provider, tenant, value);
    }

    public int size() {
        return body.length + headers.length();
    }
}
