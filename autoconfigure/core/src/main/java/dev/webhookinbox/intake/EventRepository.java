package dev.webhookinbox.intake;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Sql;
import dev.webhookinbox.jdbc.StoredEvent;
import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.queue.store.NewJob;
import dev.webhookinbox.queue.JobHandoff;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.support.SqlArrayValue;

/** Inserts events with their jobs. The unique index on an event's key is the duplicate check. */
final class EventRepository {

    private static final String INTO_EVENT = """
            insert into webhook_event (
                event_key, provider, tenant, event_id, event_type, occurred_at, received_at, trace, headers, body)
            """;

    private static final String IN_ONE_STATEMENT = """
            with stored as (
                %s
                select * from unnest(
                    ?::text[], ?::text[], ?::text[], ?::text[], ?::text[],
                    ?::int8[], ?::int8[], ?::text[], ?::text[], ?::bytea[])
                on conflict (event_key) do nothing
                returning seq, event_key, provider
            ), jobs as (
                insert into webhook_job (event_seq, provider, listener, state, lane, due_at, event_size, event_time, ordering_key,
                    lease_id, finished_at)
                select seq, provider, listener, state, lane, due_at, event_size, event_time, ordering_key,
                    case when state = 'CLAIMED' then ? end, case when state = 'CLAIMED' then ? end
                from stored join unnest(
                    ?::text[], ?::text[], ?::text[], ?::text[], ?::int8[], ?::int4[], ?::int8[], ?::text[]
                ) as job (event_key, listener, state, lane, due_at, event_size, event_time, ordering_key)
                on job.event_key = stored.event_key
            )
            select event_key, seq, exists (select 1 from webhook_pause) from stored""".formatted(INTO_EVENT);

    private final Database database;

    EventRepository(Database database) {
        this.database = database;
    }

    /** Inserts, atomically, the events that are not there yet, and returns their numbers by key. */
    Map<String, Long> insert(List<EventRow> rows, JobHandoff jobs) {
        if (rows.isEmpty()) {
            return Map.of();
        }
        Inserted inserted = database.isPostgres()
                ? insertAtOnce(rows, jobs)
                : new Inserted(database.transaction(sql -> insertInSteps(rows)), false);
        for (EventRow row : rows) {
            Long number = inserted.numbers().get(row.key());
            if (number != null) {
                jobs.stored(row.ref(number), row.content(), row.dueAt(), row.jobs());
            }
        }
        if (inserted.anyPause()) {
            jobs.unclaim();
        }
        return inserted.numbers();
    }

    /** The events that are stored under these keys. */
    Map<String, Row> find(Collection<String> keys) {
        if (keys.isEmpty()) {
            return Map.of();
        }
        return database
                .query(
                        Sql.of("select event_key, seq, trace from webhook_event where ?", Sql.in("event_key", keys)),
                        (row, index) -> Map.entry(
                                row.getString(1),
                                new Row(
                                        row.getLong(2),
                                        Headers.parse(row.getString(3)).get(StoredEvent.VARIANT))))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Their numbers by key. */
    Map<String, Long> numbers(List<String> keys) {
        return find(keys).entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, found -> found.getValue().number()));
    }

    /** If another instance inserts one of the keys meanwhile, the transaction is run again and then sees it. */
    private Map<String, Long> insertInSteps(List<EventRow> rows) {
        Set<String> known = numbers(rows.stream().map(EventRow::key).toList()).keySet();
        List<EventRow> fresh =
                rows.stream().filter(row -> !known.contains(row.key())).toList();
        try {
            database.insert(
                    INTO_EVENT, fresh.stream().map(EventRepository::values).toList());
        } catch (DuplicateKeyException e) {
            throw new ConcurrencyFailureException("Another instance has just stored the same event", e);
        }
        Map<String, Long> numbers = numbers(fresh.stream().map(EventRow::key).toList());
        database.insert(
                NewJob.INSERT,
                fresh.stream()
                        .<List<?>>flatMap(row -> row.jobs().stream()
                                .map(job -> job.values(row.ref(requireNonNull(numbers.get(row.key()))), row.dueAt())))
                        .toList());
        return numbers;
    }

    private static List<?> values(EventRow row) {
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

    private Inserted insertAtOnce(List<EventRow> rows, JobHandoff claim) {
        List<JobOfEvent> jobs = rows.stream()
                .flatMap(row -> row.jobs().stream().map(job -> new JobOfEvent(row, job)))
                .toList();
        List<Object> columns = List.of(
                text(rows, EventRow::key),
                text(rows, row -> row.content().provider()),
                text(rows, row -> row.content().tenant()),
                text(rows, row -> row.content().id()),
                text(rows, row -> row.content().type()),
                int8(rows, row -> row.content().occurredAt()),
                int8(rows, row -> row.content().receivedAt()),
                text(rows, row -> row.content().trace()),
                text(rows, row -> row.content().headers()),
                array(
                        "bytea",
                        new byte[rows.size()][],
                        rows,
                        row -> row.content().body()),
                claim.leaseId(),
                claim.token(),
                text(jobs, each -> each.event().key()),
                text(jobs, each -> each.job().listener()),
                text(jobs, each -> each.job().state().name()),
                text(jobs, each -> each.job().lane().name()),
                int8(jobs, each -> each.event().dueAt()),
                array(
                        "int4",
                        new Integer[jobs.size()],
                        jobs,
                        each -> each.event().size()),
                int8(jobs, each -> each.event().time()),
                text(jobs, each -> each.event().orderingKey()));
        return database.statement(
                sql -> sql.sql(IN_ONE_STATEMENT).params(columns).query(EventRepository::inserted));
    }

    private static Inserted inserted(ResultSet rows) throws SQLException {
        Map<String, Long> numbers = new HashMap<>();
        boolean anyPause = false;
        while (rows.next()) {
            numbers.put(rows.getString(1), rows.getLong(2));
            anyPause = rows.getBoolean(3);
        }
        return new Inserted(numbers, anyPause);
    }

    private static <R> SqlArrayValue text(List<R> rows, Column<R> column) {
        return array("text", new String[rows.size()], rows, column);
    }

    private static <R> SqlArrayValue int8(List<R> rows, Column<R> column) {
        return array("int8", new Long[rows.size()], rows, column);
    }

    /** The driver sends an array in binary only if its Java type matches. */
    private static <R> SqlArrayValue array(String type, @Nullable Object[] values, List<R> rows, Column<R> column) {
        Arrays.setAll(values, index -> column.of(rows.get(index)));
        return new SqlArrayValue(type, values);
    }

    private interface Column<R> {
        @Nullable
        Object of(R row);
    }

    /** A stored event, with its variant if that is recorded. */
    record Row(long number, @Nullable String variant) {}

    private record Inserted(Map<String, Long> numbers, boolean anyPause) {}

    private record JobOfEvent(EventRow event, NewJob job) {}
}
