package dev.webhookinbox.queue.store;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Dialect;
import dev.webhookinbox.jdbc.Sql;
import dev.webhookinbox.jdbc.StoredEvent;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One listener's work on one event: a row of {@code webhook_job}, as it was when it was read.
 *
 * @param event the event
 * @param listener the listener's id, or {@link #UNROUTED}
 * @param state where it stands
 * @param lane the queue that it is in
 * @param dueAt when it falls due
 * @param leaseId the lease that it is claimed under, or zero
 * @param changedAt when it was claimed, which is also the claim's token; or when it was done
 * @param attempts how many attempts have ended
 * @param takeovers how often an instance died while holding it
 * @param content the event's row, if it was small enough to come with the claim
 */
public record Job(
        EventRef event,
        String listener,
        JobState state,
        Lane lane,
        long dueAt,
        long leaseId,
        long changedAt,
        int attempts,
        int takeovers,
        @Nullable StoredEvent content) {

    /** Stands for the listener until a dispatcher has chosen the real ones. */
    public static final String UNROUTED = "";

    /** {@link #stillClaimed} for one job, with its number, listener, lease and token to be bound. */
    static final String ONE_STILL_CLAIMED = "event_seq = ? and listener = ? and lease_id = ? and finished_at = ?";

    static final String COLUMNS = """
            j.event_seq, j.listener, j.state, j.lane, j.due_at, j.lease_id, j.finished_at, j.attempts, j.takeovers, \
            j.provider, j.event_size, j.event_time, j.ordering_key""";

    /** All jobs of these events, by number and listener. */
    public static List<Job> ofEvents(Database database, Collection<Long> numbers) {
        if (numbers.isEmpty()) {
            return List.of();
        }
        return database.query(
                Sql.of(
                        "select " + COLUMNS + " from webhook_job j where ? order by j.event_seq, j.listener",
                        database.dialect().among("j.event_seq", numbers)),
                (row, index) -> read(row));
    }

    static Job read(ResultSet row) throws SQLException {
        return read(row, null);
    }

    static Job read(ResultSet row, @Nullable StoredEvent content) throws SQLException {
        return new Job(
                EventRef.read(row),
                row.getString("listener"),
                JobState.of(row.getString("state")),
                Lane.read(row),
                row.getLong("due_at"),
                row.getLong("lease_id"),
                row.getLong("finished_at"),
                row.getInt("attempts"),
                row.getInt("takeovers"),
                content);
    }

    /**
     * The condition under which the claims on these jobs still hold. Every statement that ends a claim has it, so an
     * instance that was taken over changes nothing: this is the fence. The jobs have one listener and one lease.
     */
    public static Sql stillClaimed(Dialect dialect, List<Job> jobs) {
        return Sql.of(
                "? and lease_id = ? and ?",
                rows(dialect, jobs),
                jobs.get(0).leaseId(),
                dialect.among(
                        "finished_at",
                        jobs.stream().map(Job::changedAt).distinct().toList()));
    }

    /** The condition that selects the rows of these jobs, which have one listener. */
    static Sql rows(Dialect dialect, List<Job> jobs) {
        return Sql.of(
                "? and listener = ?",
                dialect.among("event_seq", jobs.stream().map(Job::number).toList()),
                jobs.get(0).listener());
    }

    static Collection<List<Job>> byListener(Collection<Job> jobs) {
        return jobs.stream().collect(Collectors.groupingBy(Job::listener)).values();
    }

    public long number() {
        return event.number();
    }

    /** Its listener's own lane, where retries wait in the order of their due times, whatever their tenant. */
    public Lane homeLane() {
        return Lane.of(event.provider(), listener);
    }

    /** Whether it waits for its listeners to be chosen, and not for a listener. */
    public boolean needsRouting() {
        return listener.equals(UNROUTED) || lane.equals(Lane.ROUTE);
    }

    /** Whether it runs in the turn of an ordering key. Choosing its listeners needs no turn. */
    public boolean isOrdered() {
        return event.orderingKey() != null && !needsRouting();
    }

    public Claim claim() {
        return new Claim(event.number(), listener, changedAt);
    }

    /** Tells one claim of a job from any other by the same instance. */
    public record Claim(long number, String listener, long token) {}
}
