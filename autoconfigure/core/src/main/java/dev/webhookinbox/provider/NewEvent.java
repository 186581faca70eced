package dev.webhookinbox.provider;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.jdbc.EventKeys;
import dev.webhookinbox.jdbc.StoredEvent;
import dev.webhookinbox.payload.Headers;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A verified event on its way into the inbox.
 *
 * @param provider the provider's name
 * @param tenant the tenant, if any
 * @param id the exact id
 * @param variant what tells it from other events with that id, if the provider has such events
 * @param former how an earlier release would have stored its request, if that is different
 * @param type the type, fit for its column
 * @param occurredAt the sender's time, if any
 * @param content what is stored of it
 * @param orderingKey the ordering key as the sender wrote it, if any
 * @param delay how long to wait for stragglers with that key
 */
public record NewEvent(
        String provider,
        @Nullable String tenant,
        String id,
        @Nullable Variant variant,
        @Nullable Former former,
        String type,
        @Nullable Instant occurredAt,
        Content content,
        @Nullable String orderingKey,
        Duration delay) {

    public static final int MAX_TYPE_LENGTH = 255;

    /** The duplicate check's key. */
    public String key() {
        return keyOf(id);
    }

    public String keyOf(String otherId) {
        return EventKeys.ofEvent(provider, tenant, otherId);
    }

    /** This event as it is stored when another one has its id. */
    public NewEvent asVariant() {
        return new NewEvent(
                provider,
                tenant,
                id + "#" + requireNonNull(variant).hash(),
                variant,
                former,
                type,
                occurredAt,
                content,
                orderingKey,
                delay);
    }

    /** This event as a release stores it that knows no variant for it. */
    public NewEvent withoutVariant() {
        return new NewEvent(provider, tenant, id, null, former, type, occurredAt, content, orderingKey, delay);
    }

    NewEvent withFormer(Former other) {
        return new NewEvent(provider, tenant, id, variant, other, type, occurredAt, content, orderingKey, delay);
    }

    public String scoped(String value) {
        return EventKeys.scoped(provider, tenant, value);
    }

    public int size() {
        return content.size();
    }

    /**
     * What is stored of an event.
     *
     * @param headers the headers to keep, in their stored form
     * @param body the bytes to keep
     * @param size the memory that it takes when a listener has it
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Content(String headers, byte[] body, int size) {}

    /**
     * If an event is stored under this id with this body, the request has been received before.
     *
     * @param id the id
     * @param body the stored bytes
     * @param variant the variant that the stored event must have too, if any
     * @param garbled whether the id was read in a wrong charset, so that other events may have had it too
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Former(String id, byte[] body, @Nullable Variant variant, boolean garbled) {

        /** Once the body is erased, only the id is left to go by. */
        public boolean is(StoredEvent stored) {
            if (stored.body() == null) {
                return !garbled && (variant == null || isRecordedIn(stored, variant));
            }
            return Arrays.equals(stored.body(), body)
                    && (variant == null || isRecordedIn(stored, variant) || variant.isThatOf(stored));
        }

        private static boolean isRecordedIn(StoredEvent stored, Variant variant) {
            return variant.hash().equals(Headers.parse(stored.trace()).get(StoredEvent.VARIANT));
        }
    }
}
