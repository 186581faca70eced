package dev.webhookinbox.intake;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.jdbc.CompoundStatements;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Sql;
import dev.webhookinbox.jdbc.StoredEvent;
import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.queue.JobHandoff;
import dev.webhookinbox.queue.store.NewJob;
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

/** Inserts events with their jobs. The unique index on an event's key is the duplicate check. */
final class EventRepository {

    private final Database database;
    private final @Nullable CompoundStatements compound;

    EventRepository(Database database) {
        this.database = database;
        this.compound = database.dialect().compoundStatements();
    }

    /** Inserts, atomically, the events that are not there yet, and returns their numbers by key. */
    Map<String, Long> insert(List<EventRow> rows, JobHandoff jobs) {
        if (rows.isEmpty()) {
            return Map.of();
        }
        Inserted inserted = compound != null
                ? insertAtOnce(compound, rows, jobs)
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
                        Sql.of(
                                "select event_key, seq, trace from webhook_event where ?",
                                database.dialect().amongTexts("event_key", keys)),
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
            database.insert(StoredEvent.INSERT, values(fresh));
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

    private static List<List<?>> values(List<EventRow> rows) {
        return rows.stream()
                .<List<?>>map(row -> row.content().values(row.key()))
                .toList();
    }

    private Inserted insertAtOnce(CompoundStatements statements, List<EventRow> rows, JobHandoff handoff) {
        List<List<?>> jobs = rows.stream()
                .<List<?>>flatMap(row -> row.jobs().stream()
                        .map(job -> Arrays.asList(
                                row.key(),
                                job.listener(),
                                job.state().name(),
                                job.lane().name(),
                                row.dueAt(),
                                row.size(),
                                row.time(),
                                row.orderingKey())))
                .toList();
        Sql insert = statements.insertEvents(values(rows), jobs, handoff.leaseId(), handoff.token());
        return database.statement(
                sql -> sql.sql(insert.text()).params(insert.values()).query(EventRepository::inserted));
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

    /** A stored event, with its variant if that is recorded. */
    record Row(long number, @Nullable String variant) {}

    private record Inserted(Map<String, Long> numbers, boolean anyPause) {}
}
