package dev.webhookinbox.admin;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.jdbc.Sql;
import dev.webhookinbox.queue.JobQueue;
import dev.webhookinbox.queue.store.JobState;
import dev.webhookinbox.support.Text;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The jobs that are dead or wait for a retry, grouped by their listener and the class of their last exception. */
public final class Causes {

    /** How many jobs have their errors read at a time. */
    private static final int MOST_JOBS = 10_000;

    private static final String FAILED =
            JobState.BY_QUEUE_INDEX + " and state in ('DEAD', 'READY') and (state = 'DEAD' or attempts > 0)";

    /** The listeners take turns, so that one's flood does not hide another's failure. */
    private static final String NEWEST_OF_EACH_LISTENER = """
            select event_seq, listener, state, total from (
                select event_seq, listener, state, count(*) over () as total,
                    row_number() over (partition by listener order by event_seq desc) as turn
                from webhook_job where %s
            ) failed order by turn limit %d""".formatted(FAILED, MOST_JOBS);

    /** The sum keeps the planner from walking through all jobs in the order of their primary key. */
    private static final String OLDEST_OF_ONE_LISTENER = """
            select event_seq, listener, state, 0 from webhook_job
            where %s and listener = ? and event_seq + 0 > ? and event_seq + 0 < ? order by event_seq + 0 limit %d""".formatted(FAILED, MOST_JOBS);

    private final Database database;
    private final RepairRunner repairs;

    public Causes(Database database, JobQueue queue) {
        this.database = database;
        this.repairs = new RepairRunner(database, queue);
    }

    public Report report() {
        List<FailedJob> jobs = failedJobs(NEWEST_OF_EACH_LISTENER);
        List<Group> groups = failuresOf(jobs).stream()
                .collect(Collectors.groupingBy(each -> List.of(each.listener(), each.cause())))
                .values()
                .stream()
                .map(Group::of)
                .sorted(Comparator.comparing((Group group) -> -group.dead() - group.retrying())
                        .thenComparing(Group::listener)
                        .thenComparing(Group::cause))
                .toList();
        return new Report(groups, jobs.size(), jobs.isEmpty() ? 0 : jobs.get(0).total());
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
            List<FailedJob> page = failedJobs(OLDEST_OF_ONE_LISTENER, Text.storable(listener), after, before);
            if (page.isEmpty()) {
                return repaired;
            }
            repaired += repairs.many(
                    repair,
                    failuresOf(page).stream()
                            .filter(each -> each.cause().equals(cause))
                            .map(Failure::number)
                            .toList(),
                    job -> job.listener().equals(listener) && EventJobs.hasFailed(job),
                    now);
            after = page.get(page.size() - 1).number();
        }
    }

    private List<FailedJob> failedJobs(String query, Object... values) {
        return database.sql()
                .sql(query)
                .params(values)
                .query((row, index) ->
                        new FailedJob(row.getLong(1), row.getString(2), JobState.of(row.getString(3)), row.getLong(4)))
                .list();
    }

    /** Each statement looks up one index. In a join, PostgreSQL misjudges how many jobs have failed, and takes minutes. */
    private List<Failure> failuresOf(List<FailedJob> jobs) {
        record History(long number, String listener, long firstAt, long lastAt, long lastAttempt) {}
        if (jobs.isEmpty()) {
            return List.of();
        }
        Map<List<Object>, History> histories = database
                .query(
                        Sql.of(
                                """
                                select event_seq, listener, min(finished_at), max(finished_at), max(seq) from webhook_attempt
                                where ? and error is not null group by event_seq, listener""",
                                database.dialect()
                                        .among(
                                                "event_seq",
                                                jobs.stream()
                                                        .map(FailedJob::number)
                                                        .toList())),
                        (row, index) -> new History(
                                row.getLong(1), row.getString(2), row.getLong(3), row.getLong(4), row.getLong(5)))
                .stream()
                .collect(Collectors.toMap(each -> List.of(each.number(), each.listener()), each -> each));
        Map<Long, String> headlines = headlinesOf(
                histories.values().stream().map(History::lastAttempt).toList());
        return jobs.stream()
                .flatMap(job -> Stream.ofNullable(histories.get(List.of(job.number(), job.listener())))
                        .map(history -> new Failure(
                                job.number(),
                                job.listener(),
                                job.state(),
                                history.firstAt(),
                                history.lastAt(),
                                headlines.getOrDefault(history.lastAttempt(), ""))))
                .toList();
    }

    private Map<Long, String> headlinesOf(List<Long> attempts) {
        if (attempts.isEmpty()) {
            return Map.of();
        }
        return database
                .query(
                        Sql.of(
                                "select seq, substring(error, 1, 300) from webhook_attempt where ? and error is not null",
                                database.dialect().among("seq", attempts)),
                        (row, index) ->
                                Map.entry(row.getLong(1), row.getString(2).split("\n", 2)[0]))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** The total is the number of all failed jobs. */
    private record FailedJob(long number, String listener, JobState state, long total) {}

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
