package dev.webhookinbox.queue.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * What a job knows of its event without reading it.
 *
 * @param number the event's row
 * @param provider the provider's name
 * @param size the bytes of its body and headers
 * @param time its place in the order of its key: the sender's time, or else ours
 * @param orderingKey the hash of its ordering key, if it has one
 */
public record EventRef(
        long number,
        String provider,
        int size,
        long time,
        @Nullable String orderingKey) {

    /** An event up to this size comes with its claim. A larger one is read when it runs, to keep it off the heap. */
    public static final int PREFETCH_SIZE = 8192;

    static EventRef read(ResultSet row) throws SQLException {
        return new EventRef(
                row.getLong("event_seq"),
                row.getString("provider"),
                row.getInt("event_size"),
                row.getLong("event_time"),
                row.getString("ordering_key"));
    }
}
