package dev.webhookinbox.jdbc;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Storing and claiming in SQL that every supported database has. Each runs inside the caller's transaction. */
public final class PortableStatements {

    private static final String INSERT_EVENT = """
            insert into webhook_event (
                event_key, provider, tenant, event_id, event_type, occurred_at, received_at, trace, headers, body)
            values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""";

    private static final String INSERT_JOB = """
            insert into webhook_job (
                event_seq, provider, event_size, event_time, ordering_key, listener, state, lane, lease_id, due_at)
            values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""";

    private PortableStatements() {}

    /** If another instance inserts one of the keys meanwhile, the transaction is run again and then sees it. */
    static Map<String, Long> insert(Database database, List<EventRow> rows) {
        Set<String> known = numbers(
                        database.sql(), rows.stream().map(EventRow::key).toList())
                .keySet();
        List<EventRow> fresh =
                rows.stream().filter(row -> !known.contains(row.key())).toList();
        try {
            database.batch(
                    INSERT_EVENT,
                    fresh.stream().map(PortableStatements::eventValues).toList());
        } catch (DuplicateKeyException e) {
            throw new ConcurrencyFailureException("Another instance has just stored the same event", e);
        }
        Map<String, Long> numbers =
                numbers(database.sql(), fresh.stream().map(EventRow::key).toList());
        insertJobs(
                database,
                fresh.stream()
                        .flatMap(row -> row.jobs().stream()
                                .map(job ->
                                        new NewJob(row.ref(requireNonNull(numbers.get(row.key()))), job, row.dueAt())))
                        .toList());
        return numbers;
    }

    public static void insertJobs(Database database, List<NewJob> jobs) {
        database.batch(INSERT_JOB, jobs.stream().map(NewJob::values).toList());
    }

    public static Map<String, Long> numbers(JdbcClient sql, List<String> keys) {
        return keys.isEmpty()
                ? Map.of()
                : sql.sql("select event_key, seq from webhook_event where event_key in (:keys)")
                        .param("keys", keys)
                        .query(PortableStatements::numbersByKey);
    }

    static Map<String, Long> numbersByKey(ResultSet rows) throws SQLException {
        Map<String, Long> numbers = new HashMap<>();
        while (rows.next()) {
            numbers.put(rows.getString(1), rows.getLong(2));
        }
        return numbers;
    }

    static List<Job> claim(Database database, Claim claim, long leaseId) {
        List<JobId> ids = database.sql()
                .sql("select event_seq, listener " + Claim.CANDIDATES)
                .params(claim.values())
                .query((row, index) -> new JobId(row.getLong(1), row.getString(2)))
                .list();
        if (ids.isEmpty()) {
            return List.of();
        }
        database.batch(
                "update webhook_job set state = 'CLAIMED', lease_id = ? where event_seq = ? and listener = ?",
                ids.stream()
                        .map(id -> List.of(leaseId, id.number(), id.listener()))
                        .toList());
        Set<JobId> claimed = Set.copyOf(ids);
        return database
                .sql()
                .sql(
                        "select %s, %s from webhook_job j %s where j.event_seq in (:numbers) order by j.due_at, j.event_seq"
                                .formatted(Job.COLUMNS, StoredEvent.COLUMNS, Job.WITH_CONTENT))
                .param("numbers", ids.stream().map(JobId::number).toList())
                .query((row, index) -> Job.readWithContent(row))
                .list()
                .stream()
                .filter(job -> claimed.contains(new JobId(job.event().number(), job.listener())))
                .toList();
    }

    private static List<?> eventValues(EventRow row) {
        StoredEvent event = row.content();
        return Arrays.asList(
                row.key(),
                event.provider(),
                event.tenant(),
                event.id(),
                event.type(),
                event.occurredAt(),
                event.receivedAt(),
                event.trace(),
                event.headers(),
                event.body());
    }

    public record NewJob(EventRef event, Placement placement, long dueAt) {

        List<?> values() {
            return Arrays.asList(
                    event.number(),
                    event.provider(),
                    event.size(),
                    event.time(),
                    event.orderingKey(),
                    placement.listener(),
                    placement.state().name(),
                    placement.lane(),
                    placement.leaseId(),
                    dueAt);
        }
    }

    private record JobId(long number, String listener) {}
}
