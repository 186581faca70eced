package dev.webhookinbox.queue.store;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Sql;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DuplicateKeyException;

/**
 * Reads and claims the jobs of one ordering key. Whoever has claimed some holds the key: the last of them has it in {@code
 * held_key}, whose unique index keeps everyone else out.
 */
public final class OrderingRepository {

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
                (row, index) -> new Row(Job.read(row), row.getInt("paused") == 1, row.getInt("holder") == 1));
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

    /** Claims all of these jobs and with them their key, or none if anyone else has got to one of them first. */
    public List<Job> claim(List<Job> jobs, long leaseId, long token) {
        Job last = jobs.get(jobs.size() - 1);
        Sql assignments = Sql.of(
                "state = 'CLAIMED', lease_id = ?, finished_at = ?, held_key = case when event_seq = ? and listener = ? then ordering_key end",
                leaseId,
                token,
                last.number(),
                last.listener());
        try {
            List<Sql> candidates =
                    Job.byListener(jobs).stream().map(this::unclaimed).toList();
            return claims.claimAll(candidates, jobs.size(), assignments).stream()
                    .sorted(IN_TURN)
                    .toList();
        } catch (DuplicateKeyException anotherWasFirst) {
            return List.of();
        }
    }

    private Sql unclaimed(List<Job> ofListener) {
        return Sql.of(
                "? and state in ('READY', 'PARKED') and due_at <= ?",
                Job.rows(database.dialect(), ofListener),
                database.clock().now());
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

    private record Row(Job job, boolean paused, boolean holder) {}
}
