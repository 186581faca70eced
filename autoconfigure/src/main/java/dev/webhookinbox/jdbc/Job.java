package dev.webhookinbox.jdbc;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One listener's work on one event, claimed by this instance.
 *
 * @param event the event
 * @param listener the listener's id, or {@link #UNROUTED}
 * @param lane where it was claimed from
 * @param dueAt when it fell due
 * @param leaseId the lease that holds it
 * @param attempts how many attempts have ended
 * @param takeovers how often an instance died while holding it
 * @param content the event's row, if it was small enough to come with the claim
 */
public record Job(
        EventRef event,
        String listener,
        String lane,
        long dueAt,
        long leaseId,
        int attempts,
        int takeovers,
        @Nullable StoredEvent content) {

    /** Stands for the listener until a dispatcher has chosen the real ones. */
    public static final String UNROUTED = "";

    /** The condition under which a claim still holds. Every statement that ends a claim has it: this is the fence. */
    static final String HELD = "event_seq = ? and listener = ? and lease_id = ?";

    static final String COLUMNS = """
            j.event_seq, j.listener, j.lane, j.due_at, j.lease_id, j.attempts, j.takeovers, \
            j.provider, j.event_size, j.event_time, j.ordering_key""";

    static final String WITH_CONTENT =
            "left join webhook_event e on e.seq = j.event_seq and j.event_size <= " + EventRef.PREFETCH_SIZE;

    static Job read(ResultSet row, @Nullable StoredEvent content) throws SQLException {
        return new Job(
                EventRef.read(row),
                row.getString("listener"),
                row.getString("lane"),
                row.getLong("due_at"),
                row.getLong("lease_id"),
                row.getInt("attempts"),
                row.getInt("takeovers"),
                content);
    }

    /** A row whose content cannot be read must not fail the claim of its neighbours. It fails alone when it runs. */
    static Job readWithContent(ResultSet row) throws SQLException {
        StoredEvent content;
        try {
            content = row.getObject("received_at") == null ? null : StoredEvent.read(row);
        } catch (SQLException | RuntimeException e) {
            content = null;
        }
        return read(row, content);
    }

    /** The values for {@link #HELD}. */
    List<Object> held() {
        return List.of(event.number(), listener, leaseId);
    }

    public boolean isSameAs(Job other) {
        return event.number() == other.event.number() && listener.equals(other.listener);
    }

    public String homeLane() {
        return Lanes.of(event.provider(), listener);
    }
}
