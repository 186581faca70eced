package dev.webhookinbox.queue.store;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Sql;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds the job with which a circuit breaker probes, and the jobs that an outage has delayed. */
public final class BreakerRepository {

    private static final int KEYS_LOOKED_AT = 20;
    private static final int MADE_DUE_AT_ONCE = 500;

    private static final String WAITING = "%s and state in ('READY', 'PARKED') and listener = ? and lane <> '%s' and %s"
            .formatted(JobState.BY_QUEUE_INDEX, Lane.ROUTE.name(), PauseRepository.NOT_PAUSED);

    private final Database database;
    private final ClaimRepository claims;
    private final OrderingRepository ordering;

    public BreakerRepository(Database database) {
        this.database = database;
        this.claims = new ClaimRepository(database);
        this.ordering = new OrderingRepository(database);
    }

    /**
     * The listener's waiting job with the fewest failures. It may be one whose retry is not due yet, unless that is its last
     * attempt. This reads the listener's whole backlog.
     *
     * <p>Bad events tend to come together, or from one tenant. So among equals, successive probes go round the lanes, and
     * take the newest and the oldest job by turns.
     *
     * @param afterLane the name of the lane of the last probe
     */
    public Optional<Job> nextProbe(String listener, int maxAttempts, String afterLane, boolean newest) {
        long now = database.clock().now();
        String direction = newest ? " desc" : "";
        List<Job> candidates = new ArrayList<>(database.sql()
                .sql("select " + Job.COLUMNS + " from webhook_job j where " + WAITING
                        + " and ordering_key is null and (due_at <= ? or attempts between 1 and ?)"
                        + " order by attempts, case when lane > ? then 0 else 1 end, lane, event_seq" + direction
                        + " limit 1")
                .params(listener, now, maxAttempts - 2, afterLane)
                .query((row, index) -> Job.read(row))
                .list());
        // Only a key's first job can run, and that is the one with the key's failures.
        database
                .sql()
                .sql("select ordering_key from webhook_job where " + WAITING + " and ordering_key is not null"
                        + " group by ordering_key having min(due_at) <= ? or max(attempts) between 1 and ?"
                        + " order by max(attempts), case when min(lane) > ? then 0 else 1 end, min(lane), min(event_seq)"
                        + direction + " limit " + KEYS_LOOKED_AT)
                .params(listener, now, maxAttempts - 2, afterLane)
                .query((row, index) -> row.getString(1))
                .list()
                .stream()
                .flatMap(key -> firstOf(key).stream())
                .filter(job -> job.listener().equals(listener))
                .filter(job -> job.dueAt() <= now || (job.attempts() > 0 && job.attempts() <= maxAttempts - 2))
                .findFirst()
                .ifPresent(job -> candidates.add(newest ? 0 : candidates.size(), job));
        return candidates.stream().min(Comparator.comparingInt(Job::attempts));
    }

    private Optional<Job> firstOf(String key) {
        OrderingRepository.Pending pending = ordering.pending(key, null, 1);
        return pending.jobs().stream()
                .filter(job -> !pending.held() && job.state() != JobState.CLAIMED && job.isOrdered())
                .filter(job -> !pending.paused().contains(job))
                .findFirst();
    }

    /** Makes the job due, and claims or parks it as a claim from its lane would. Empty if it has changed meanwhile. */
    public List<Job> claim(Job probe, long leaseId, long token) {
        return claims.claim(
                Sql.of(
                        "? and state in ('READY', 'PARKED') and attempts = ?",
                        Job.rows(database.dialect(), List.of(probe)),
                        probe.attempts()),
                Sql.of(
                        LaneRepository.CLAIM_OR_PARK + ", due_at = ?",
                        leaseId,
                        token,
                        Math.min(probe.dueAt(), database.clock().now())));
    }

    /** Makes the listener's jobs of these events due, if they wait for a retry. */
    public void makeDue(String listener, List<Long> numbers) {
        long now = database.clock().now();
        for (int from = 0; from < numbers.size(); from += MADE_DUE_AT_ONCE) {
            List<Long> part = numbers.subList(from, Math.min(from + MADE_DUE_AT_ONCE, numbers.size()));
            database.update(Sql.of(
                    "update webhook_job set due_at = ? where ? and listener = ? and state = 'READY' and attempts > 0 and due_at > ?",
                    now,
                    database.dialect().among("event_seq", part),
                    listener,
                    now));
        }
    }
}
