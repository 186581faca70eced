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

    private static final String UNORDERED = """
            select %s from webhook_job j where %s and ordering_key is null and (due_at <= ? or attempts > 0)
            order by case when attempts >= ? and due_at > ? then 1 else 0 end, attempts,
                case when lane > ? then 0 else 1 end, lane, event_seq%%s
            limit 1""".formatted(Job.COLUMNS, WAITING);

    /** Only a key's first job can run, and that is the one with the key's failures. */
    private static final String KEYS = """
            select ordering_key from webhook_job where %s and ordering_key is not null
            group by ordering_key having min(due_at) <= ? or max(attempts) > 0
            order by case when max(attempts) >= ? and max(due_at) > ? then 1 else 0 end, max(attempts),
                case when min(lane) > ? then 0 else 1 end, min(lane), min(event_seq)%%s
            limit %d""".formatted(WAITING, KEYS_LOOKED_AT);

    private final Database database;
    private final ClaimRepository claims;
    private final OrderingRepository ordering;

    public BreakerRepository(Database database) {
        this.database = database;
        this.claims = new ClaimRepository(database);
        this.ordering = new OrderingRepository(database);
    }

    /**
     * The listener's waiting job with the fewest failures, even if its retry is not due yet. This reads the listener's whole
     * backlog.
     *
     * <p>Bad events tend to come together, or from one tenant. So among equals, successive probes go round the lanes, and
     * take the newest and the oldest job by turns.
     *
     * @param sparedFrom the failures from which an early probe is not counted. Such a job comes last, because it would stay
     *     the one with the fewest.
     * @param afterLane the name of the lane of the last probe
     */
    public Optional<Job> nextProbe(String listener, int sparedFrom, String afterLane, boolean newest) {
        long now = database.clock().now();
        String direction = newest ? " desc" : "";
        Object[] values = {listener, now, sparedFrom, now, afterLane};
        List<Job> candidates = new ArrayList<>(database.sql()
                .sql(UNORDERED.formatted(direction))
                .params(values)
                .query((row, index) -> Job.read(row))
                .list());
        database
                .sql()
                .sql(KEYS.formatted(direction))
                .params(values)
                .query((row, index) -> row.getString(1))
                .list()
                .stream()
                .flatMap(key -> firstOf(key).stream())
                .filter(job -> job.listener().equals(listener) && (job.dueAt() <= now || job.attempts() > 0))
                .findFirst()
                .ifPresent(job -> candidates.add(newest ? 0 : candidates.size(), job));
        return candidates.stream()
                .min(Comparator.comparing((Job job) -> job.attempts() >= sparedFrom && job.dueAt() > now)
                        .thenComparingInt(Job::attempts));
    }

    private Optional<Job> firstOf(String key) {
        OrderingRepository.Pending pending = ordering.pending(key, null, 1);
        return pending.jobs().stream()
                .filter(job -> !pending.held() && job.state() != JobState.CLAIMED && job.isOrdered())
                .filter(job -> !pending.paused().contains(job))
                .findFirst();
    }

    /** Claims or parks the job as a claim from its lane would, whatever its due time. Empty if it has changed meanwhile. */
    public List<Job> claim(Job probe, long leaseId, long token) {
        return claims.claim(
                Sql.of(
                        "? and state in ('READY', 'PARKED') and attempts = ?",
                        Job.rows(database.dialect(), List.of(probe)),
                        probe.attempts()),
                Sql.of(LaneRepository.CLAIM_OR_PARK, leaseId, token));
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
