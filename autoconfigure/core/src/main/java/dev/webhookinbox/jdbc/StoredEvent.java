package dev.webhookinbox.jdbc;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A row of {@code webhook_event}. The body is null once it has been erased. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record StoredEvent(
        String provider,
        @Nullable String tenant,
        String id,
        String type,
        @Nullable Long occurredAt,
        long receivedAt,
        @Nullable String trace,
        @Nullable String headers,
        byte @Nullable [] body) {

    /** All columns but the provider, which a job's row has too. */
    public static final String COLUMNS =
            "e.tenant, e.event_id, e.event_type, e.occurred_at, e.received_at, e.trace, e.headers, e.body";

    public static final String INSERT = """
            insert into webhook_event (
                event_key, provider, tenant, event_id, event_type, occurred_at, received_at, trace, headers, body)""";

    /** The entry of {@link #trace} that holds the sender's request id. */
    public static final String REQUEST_ID = "request-id";

    /** The entry that tells the event from others with its id. It comes first, and the rest belong to the tracer. */
    public static final String VARIANT = "variant";

    /** The whole trace of an event that the application has submitted itself. */
    public static final String SUBMITTED = "submitted: true\n";

    /** What erasing leaves of the trace: that entry is 32 characters long, and part of the duplicate check. */
    public static final String ONLY_THE_VARIANT = "case when trace like 'variant: %' then substring(trace, 1, 32) end";

    public static Optional<StoredEvent> find(Database database, long number) {
        return database
                .query(
                        Sql.of("select e.provider, " + COLUMNS + " from webhook_event e where e.seq = ?", number),
                        (row, index) -> read(row))
                .stream()
                .findFirst();
    }

    /** When an event arrived, without reading the rest of its row. */
    public static Optional<Long> receivedAt(Database database, long number) {
        return database.queryNumber(Sql.of("select received_at from webhook_event where seq = ?", number));
    }

    /** The highest number of any event, or zero. */
    public static long lastNumber(Database database) {
        return database.queryNumber(Sql.of("select seq from webhook_event order by seq desc limit 1"))
                .orElse(0L);
    }

    public static StoredEvent read(ResultSet row) throws SQLException {
        return new StoredEvent(
                row.getString("provider"),
                row.getString("tenant"),
                row.getString("event_id"),
                row.getString("event_type"),
                row.getObject("occurred_at", Long.class),
                row.getLong("received_at"),
                row.getString("trace"),
                row.getString("headers"),
                row.getBytes("body"));
    }

    /** The values for {@link #INSERT}. */
    public List<?> values(String key) {
        return Arrays.asList(key, provider, tenant, id, type, occurredAt, receivedAt, trace, headers, body);
    }
}
