package dev.webhookinbox.it.faults;

import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One event's payload.
 *
 * @param serial its number among all events. Those of one key are sent in this order.
 * @param tenant to whose URL it is sent, if any
 * @param key its ordering key, if it has one
 * @param hangs whether its first attempt outlasts its listener's timeout
 */
record Work(int serial, @Nullable String tenant, @Nullable String key, boolean hangs) {

    /** The listeners. Each has the event type of its name. */
    enum Kind {
        JDBC,
        JPA,
        ORDERED,
        /** It has {@code events-per-transaction}. */
        SHARED,
        /** It has a circuit breaker. */
        GUARDED,
        BATCH;

        /** Of ten events, four are for the batch listener, two share transactions, and each other listener has one. */
        static Kind of(int serial) {
            return switch (serial % 10) {
                case 0 -> JDBC;
                case 1 -> JPA;
                case 2 -> ORDERED;
                case 3, 4 -> SHARED;
                case 5 -> GUARDED;
                default -> BATCH;
            };
        }

        String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Two senders in three belong to a tenant. */
    static Work of(int serial, int sender, boolean hangs) {
        return new Work(serial, sender % 3 == 0 ? null : "tenant-" + sender % 12, keyOf(serial, sender), hangs);
    }

    /** A sender's key spans two listeners. Of the other events, most have a key of their own, and every listener gets some with none. */
    private static @Nullable String keyOf(int serial, int sender) {
        if (serial % 10 == 2 || serial % 10 == 3) {
            return "sender-" + sender;
        }
        return serial / 10 % 5 == 0 ? null : "own-" + serial;
    }

    String path() {
        return "/webhooks/booqr" + (tenant == null ? "" : "/" + tenant);
    }

    String body() {
        return """
                {"id":"evt_%1$d","type":"%2$s","created_at":"%3$s","serial":%1$d,"tenant":%4$s,"key":%5$s,"hangs":%6$s}""".formatted(serial, Kind.of(serial).id(), Instant.now(), json(tenant), json(key), hangs);
    }

    private static String json(@Nullable String text) {
        return text == null ? "null" : '"' + text + '"';
    }
}
