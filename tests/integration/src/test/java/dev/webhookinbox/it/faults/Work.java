package dev.webhookinbox.it.faults;

import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One event's payload.
 *
 * @param serial its number among all events. Those of one key are sent in this order.
 * @param key its ordering key, if it is an ordered event
 * @param hangs whether its first attempt outlasts its listener's timeout
 */
record Work(int serial, @Nullable String key, boolean hangs) {

    /** The listeners. Each has the event type of its name. */
    enum Kind {
        JDBC,
        JPA,
        ORDERED,
        BATCH;

        /** Of ten events, seven are for the batch listener and one for each of the others. */
        static Kind of(int serial) {
            return switch (serial % 10) {
                case 0 -> JDBC;
                case 1 -> JPA;
                case 2 -> ORDERED;
                default -> BATCH;
            };
        }

        String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    String body() {
        return "{\"id\":\"evt_%1$d\",\"type\":\"%2$s\",\"created_at\":\"%3$s\",\"serial\":%1$d,\"key\":%4$s,\"hangs\":%5$s}"
                .formatted(serial, Kind.of(serial).id(), Instant.now(), key == null ? null : '"' + key + '"', hangs);
    }
}
