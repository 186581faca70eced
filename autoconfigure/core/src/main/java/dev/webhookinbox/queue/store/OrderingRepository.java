package dev.webhookinbox.queue.store;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DuplicateKeyException;

/**
 * Reads and claims the jobs of ordering keys. Whoever has claimed some holds the key: the last of them has it in {@code
 * held_key}, whose unique index keeps everyone else out.
 */
public final class OrderingRepository {

    /** MySQL plans a statement on more than 200 keys from its statistics, and no longer from a look at the index. */
    public static final int MOST_KEYS = 192;

    private static final Comparator<Job> IN_TURN = Comparator.<Job>comparingLong(
                    job -> job.event().time())
            .thenComparingLong(Job::number)
            .thenComparing(Job::listener);

    private static final String SELECT =
            "(select %s, case when %s then 0 else 1 end as paused, %%s as holder from webhook_job j where "
                    .formatted(Job.COLUMNS, PauseRepository.NOT_PAUSED);

    /** One walk along the index for each state. A list of states would go through the key's whole history. */
    private static final String FIRST_PENDING = Stream.concat(
                    Stream.of(JobState.PARKED, JobState.READY, JobState.CLAIMED)
                            .map(state -> SELECT.formatted(0) + "ordering_key = ? and state = '" + state
                                    + "' and ? order by ordering_key, state, event_time, event_seq limit ?)"),
                    Stream.of(
                            SELECT.formatted(0)
                                    + "ordering_key = ? and state = 'DONE' order by ordering_key desc, state desc, event_time desc limit 1)",
                            SELECT.formatted(1) + "held_key = ?)"))
            .collect(Collectors.joining(" union all "));

    private static final String HOLDER = SELECT.formatted("case when held_key is null then 0 else 1 end");

    /** The same for many keys, with the finished jobs that are newer than a time. */
    private static final String ALL_PENDING = Stream.concat(
                    Stream.of(JobState.PARKED, JobState.READY, JobState.CLAIMED)
                            .map(state -> HOLDER + "? and state = '" + state + "' limit ?)"),
                    Stream.of(HOLDER + "? and state = 'DONE' and event_time > ? limit ?)"))
            .collect(Collectors.joining(" union all "));

    /** Keys that have more jobs than this on average are cheap enough one by one. */
    private static final int JOBS_PER_KEY = 8;

    private static final String STALLED_KEYS = """
            select ordering_key
            from (select ordering_key, min(event_time) as oldest from webhook_job where %s and state = 'PARKED' group by ordering_key) parked
            where not exists (
                select 1 from webhook_job other
                where other.ordering_key = parked.ordering_key and other.state in ('READY', 'CLAIMED') and other.event_time < parked.oldest)""".formatted(JobState.BY_QUEUE_INDEX);

    private final Database database;
    private final ClaimRepository claims;

    public OrderingRepository(Database database) {
        this.database = database;
        this.claims = new ClaimRepository(database);
    }

    /** Reads the key's first pending jobs: from its start, or from the event of a job that is known to have had its turn. */
    public Pending pending(String key, @Nullable Job after, int limit) {
        Sql from = database.dialect()
                .atOrAfter(
                        "event_time",
                        "event_seq",
                        after == null ? Long.MIN_VALUE : after.event().time(),
                        after == null ? 0 : after.number());
        List<Row> rows = database.query(
                Sql.of(FIRST_PENDING, key, from, limit, key, from, limit, key, from, limit, key, key),
                (row, index) -> Row.read(row));
        return pendingOf(rows, limit);
    }

    /**
     * Reads the first pending jobs of many keys in one statement. It leaves out a key for which that is not enough, as when
     * it has a long backlog.
     *
     * @param since no later than the event time of any job that is expected to be first
     */
    public Map<String, Pending> pending(Collection<String> keys, long since, int limit) {
        Sql among = among(keys);
        int most = JOBS_PER_KEY * keys.size();
        List<Row> rows = database.query(
                Sql.of(ALL_PENDING, among, most, among, most, among, most, among, since, most),
                (row, index) -> Row.read(row));
        if (rows.size() >= most) {
            return Map.of();
        }
        Map<String, Pending> byKey = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> keyOf(row.job()),
                        HashMap::new,
                        Collectors.collectingAndThen(Collectors.toList(), ofKey -> pendingOf(ofKey, limit))));
        byKey.values()
                .removeIf(pending ->
                        pending.jobs().stream().anyMatch(job -> job.event().time() < since));
        return byKey;
    }

    /** Those of the keys under which a job is parked. */
    public Set<String> withParkedJobs(Collection<String> keys) {
        return Set.copyOf(database.query(
                Sql.of("select ordering_key from webhook_job where ? and state = 'PARKED'", among(keys)),
                (row, index) -> row.getString(1)));
    }

    private Sql among(Collection<String> keys) {
        return database.dialect().amongTexts("ordering_key", keys);
    }

    private static String keyOf(Job job) {
        return requireNonNull(job.event().orderingKey());
    }

    private static Pending pendingOf(List<Row> rows, int limit) {
        return new Pending(
                rows.stream()
                        .filter(row -> !row.holder() && row.job().state() != JobState.DONE)
                        .map(Row::job)
                        .sorted(IN_TURN)
                        .limit(limit)
                        .toList(),
                rows.stream().filter(Row::paused).map(Row::job).collect(Collectors.toSet()),
                rows.stream().anyMatch(Row::holder),
                rows.stream()
                        .map(Row::job)
                        .filter(job -> job.state() == JobState.DONE)
                        .mapToLong(job -> job.event().time())
                        .max()
                        .orElse(Long.MIN_VALUE));
    }

    /** Claims all of these jobs and with them their keys, or none if anyone else has got to one of them first. */
    public List<Job> claim(List<Job> inTurn, long leaseId, long token) {
        Map<String, Job> holders = new HashMap<>();
        inTurn.forEach(job -> holders.put(keyOf(job), job));
        List<ClaimRepository.Change> changes = Job.byListener(inTurn).stream()
                .map(jobs -> new ClaimRepository.Change(
                        jobs,
                        unclaimed(jobs),
                        Sql.of(
                                "state = 'CLAIMED', lease_id = ?, finished_at = ?, held_key = case when ? then ordering_key end",
                                leaseId,
                                token,
                                isAmong(jobs.stream()
                                        .filter(job -> job.equals(holders.get(keyOf(job))))
                                        .toList()))))
                .toList();
        try {
            return claims.claimAll(changes, inTurn.size()).stream()
                    .sorted(IN_TURN)
                    .toList();
        } catch (DuplicateKeyException anotherWasFirst) {
            return List.of();
        }
    }

    private Sql isAmong(List<Job> ofListener) {
        return ofListener.isEmpty() ? Sql.of("1 = 0") : Job.rows(database.dialect(), ofListener);
    }

    /** A job may have been sent to be routed since it was read, and then belongs to no key's turn. */
    private Sql unclaimed(List<Job> ofListener) {
        return Sql.of(
                "? and state in ('READY', 'PARKED') and lane <> ? and due_at <= ?",
                Job.rows(database.dialect(), ofListener),
                Lane.ROUTE.name(),
                // Only a circuit breaker's probe is due later than now.
                ofListener.stream()
                        .mapToLong(Job::dueAt)
                        .reduce(database.clock().now(), Math::max));
    }

    /** Puts the key's first job back into its lane, if it is parked and nobody holds the key. Returns that job. */
    public Optional<Job> wakeFirst(String key) {
        Pending pending = pending(key, null, 1);
        return pending.jobs().stream()
                .filter(job -> !pending.held() && job.state() == JobState.PARKED)
                .filter(job -> database.update(Sql.of(
                                "update webhook_job set state = 'READY' where event_seq = ? and listener = ? and state = 'PARKED'",
                                job.number(),
                                job.listener()))
                        == 1)
                .findFirst();
    }

    /** Has the last of the key's claimed jobs hold it, if none does. This belongs in the transaction that took it from another. */
    public void keepHeld(String key) {
        if (database.queryNumber(Sql.of("select event_seq from webhook_job where held_key = ?", key))
                .isPresent()) {
            return;
        }
        List<Job> lastFirst = database
                .query(
                        Sql.of(
                                "select " + Job.COLUMNS
                                        + " from webhook_job j where ordering_key = ? and state = 'CLAIMED'",
                                key),
                        (row, index) -> Job.read(row))
                .stream()
                .filter(job -> !job.needsRouting())
                .sorted(IN_TURN.reversed())
                .toList();
        // Another transaction may be discarding some of them.
        for (Job job : lastFirst) {
            Sql claimed = Job.stillClaimed(database.dialect(), List.of(job));
            if (database.update(Sql.of("update webhook_job set held_key = ordering_key where ?", claimed)) == 1) {
                return;
            }
        }
    }

    /** The keys whose first job may be parked, because an instance died before it could claim or wake it. */
    public List<String> stalledKeys() {
        return database.sql()
                .sql(STALLED_KEYS)
                .query((row, index) -> row.getString(1))
                .list();
    }

    /**
     * What waits under a key.
     *
     * @param jobs its first pending jobs, in their turn
     * @param paused those of them that are paused
     * @param held whether an instance holds the key
     * @param newestDone the event time of the newest job that is done
     */
    public record Pending(List<Job> jobs, Set<Job> paused, boolean held, long newestDone) {}

    private record Row(Job job, boolean paused, boolean holder) {

        static Row read(ResultSet row) throws SQLException {
            return new Row(Job.read(row), row.getInt("paused") == 1, row.getInt("holder") == 1);
        }
    }
}
