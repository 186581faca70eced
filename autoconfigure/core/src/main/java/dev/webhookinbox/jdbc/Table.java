package dev.webhookinbox.jdbc;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The inbox's tables, each with the schema version that brought it and its columns. */
public enum Table {
    EVENT(1, "received_at seq event_key provider tenant event_id event_type occurred_at trace headers body"),
    JOB(
            1,
            "due_at event_seq listener state lane lease_id attempts takeovers finished_at provider event_size event_time ordering_key held_key"),
    ATTEMPT(1, "attempt seq event_seq listener finished_at error"),
    LEASE(1, "expires_at id"),
    NONCE(1, "expires_at nonce_key event_key"),
    SCHEMA(1, "version"),
    PAUSE(2, "paused_at kind name"),
    RUN(2, "started_at lease_id event_seq listener"),
    ERASURE(2, "reached_seq"),
    ERASURE_LATER(2, "event_seq"),
    MIGRATION(2, "version");

    private final int since;
    private final String columns;

    Table(int since, String columns) {
        this.since = since;
        this.columns = columns;
    }

    static @Nullable Table named(String suffix) {
        return Stream.of(values())
                .filter(table -> table.suffix().equals(suffix))
                .findFirst()
                .orElse(null);
    }

    /** Its name after the prefix. */
    public String suffix() {
        return name().toLowerCase(Locale.ROOT);
    }

    public int since() {
        return since;
    }

    /** The first is one that any statement may set. */
    public List<String> columns() {
        return List.of(columns.split(" "));
    }
}
