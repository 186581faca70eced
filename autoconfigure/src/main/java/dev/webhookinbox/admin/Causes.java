package dev.webhookinbox.admin;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.jdbc.Sql;
import dev.webhookinbox.queue.JobQueue;
import dev.webhookinbox.queue.JobState;
import dev.webhookinbox.support.Text;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The jobs that are dead or wait for a retry, grouped by their listener and the class of their last exception. */
public final class Causes {

    /** How many jobs one statement reads the errors of. */
    private static final int MOST_JOBS = 10_000;

    private static final String FAILED =
            JobState.BY_QUEUE_INDEX + " and state in ('DEAD', 'READY') and (state = 'DEAD' or attempts > 0)";

    private static final String LAST_ERRORS = """
            select f.event_seq, f.listener, f.state, f.first_at, a.finished_at, substring(a.error, 1, 300)
            from (
                select j.event_seq, j.listener, j.state, min(x.finished_at) as first_at, max(x.seq) as last_attempt
                from (select event_seq, listener, state from webhook_job where %s and ? limit ?) j
                join webhook_attempt x on x.event_seq = j.event_seq and x.listener = j.listener and x.error is not null
                group by j.event_seq, j.listener, j.state
            ) f join webhook_attempt a on a.seq = f.last_attempt
            order by f.event_seq""".formatted(FAILED);

    private final Database database;
    private final Repairs repairs;

    public Causes(Database database, JobQueue queue) {
        this.database = database;
        this.repairs = new Repairs(database, queue);
    }

    /** If there are too many jobs, each listener gets an equal share, so that a flood does not hide another's failure. */
    public Report report() {
        Map<String, Long> totals = new TreeMap<>();
        database.query(
                        Sql.of("select listener, count(*) from webhook_job where " + FAILED + " group by listener"),
                        (row, index) -> Map.entry(row.getString(1), row.getLong(2)))
                .forEach(total -> totals.put(total.getKey(), total.getValue()));
        List<Failure> failures = new ArrayList<>();
        int listeners = totals.size();
        for (String listener : totals.keySet().stream()
                .sorted(Comparator.comparing(totals::get))
                .toList()) {
            int share = Math.max((MOST_JOBS - failures.size()) / listeners--, 1);
            failures.addAll(read(Sql.of("listener = ? order by event_seq desc", listener), share));
        }
        List<Group> groups = failures.stream()
                .collect(Collectors.groupingBy(each -> List.of(each.listener(), each.cause())))
                .values()
                .stream()
                .map(Group::of)
                .sorted(Comparator.comparing((Group group) -> -group.dead() - group.retrying())
                        .thenComparing(Group::listener)
                        .thenComparing(Group::cause))
                .toList();
        return new Report(
                groups,
                failures.size(),
                totals.values().stream().mapToLong(Long::longValue).sum());
    }

    public long retry(String listener, String cause, long before) {
        return repair(Repair.RETRY, listener, cause, before);
    }

    /** The events' other listeners are not affected. */
    public long discard(String listener, String cause, long before) {
        return repair(Repair.DISCARD, listener, cause, before);
    }

    private long repair(Repair repair, String listener, String cause, long before) {
        long now = database.clock().freshNow();
        long repaired = 0;
        for (long after = 0; ; ) {
            List<Failure> page = read(
                    Sql.of(
                            "listener = ? and event_seq > ? and event_seq < ? order by event_seq",
                            Text.storable(listener),
                            after,
                            before),
                    MOST_JOBS);
            if (page.isEmpty()) {
                return repaired;
            }
            repaired += repairs.many(
                    repair,
                    page.stream()
                            .filter(each -> each.cause().equals(cause))
                            .map(Failure::number)
                            .toList(),
                    job -> job.listener().equals(listener) && Jobs.hasFailed(job),
                    now);
            after = page.get(page.size() - 1).number();
        }
    }

    private List<Failure> read(Sql which, int limit) {
        return database.query(
                Sql.of(LAST_ERRORS, which, limit),
                (row, index) -> new Failure(
                        row.getLong(1),
                        row.getString(2),
                        JobState.of(row.getString(3)),
                        row.getLong(4),
                        row.getLong(5),
                        row.getString(6).split("\n", 2)[0]));
    }

    /** The headline is the exception's class, and its message after a colon. */
    private record Failure(long number, String listener, JobState state, long firstAt, long lastAt, String headline) {
        String cause() {
            return headline.split(":", 2)[0];
        }
    }

    /**
     * The causes, the most frequent first.
     *
     * @param groups the causes
     * @param examined how many failed jobs they were counted in
     * @param failed how many there are
     */
    public record Report(List<Group> groups, long examined, long failed) {}

    /**
     * One listener's failures with one exception.
     *
     * @param listener the listener's id
     * @param cause the exception's class
     * @param dead how many have failed for good
     * @param retrying how many wait for another attempt
     * @param firstAt when the first of these jobs first failed
     * @param lastAt when one of them last failed
     * @param sample the number of the newest event among them
     * @param error the first line of that event's error
     */
    public record Group(
            String listener,
            String cause,
            long dead,
            long retrying,
            Instant firstAt,
            Instant lastAt,
            long sample,
            String error) {

        private static Group of(List<Failure> failures) {
            Failure newest = Collections.max(failures, Comparator.comparing(Failure::number));
            long dead = failures.stream()
                    .filter(each -> each.state() == JobState.DEAD)
                    .count();
            return new Group(
                    newest.listener(),
                    newest.cause(),
                    dead,
                    failures.size() - dead,
                    Micros.instant(
                            failures.stream().mapToLong(Failure::firstAt).min().orElseThrow()),
                    Micros.instant(
                            failures.stream().mapToLong(Failure::lastAt).max().orElseThrow()),
                    newest.number(),
                    newest.headline());
        }
    }
}
