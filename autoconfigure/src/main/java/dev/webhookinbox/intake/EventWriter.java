package dev.webhookinbox.intake;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.DueJob;
import dev.webhookinbox.jdbc.EventRef;
import dev.webhookinbox.jdbc.EventRow;
import dev.webhookinbox.jdbc.Handover;
import dev.webhookinbox.jdbc.Job;
import dev.webhookinbox.jdbc.JobState;
import dev.webhookinbox.jdbc.NewEvent;
import dev.webhookinbox.jdbc.Placement;
import dev.webhookinbox.jdbc.PortableStatements;
import dev.webhookinbox.jdbc.StoredEvent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.ConcurrencyFailureException;

/** Stores a group of requests in one commit, drops the duplicates, and hands the new jobs to the dispatcher. */
public final class EventWriter {

    private static final String DEAD_JOBS = """
            select event_seq, lane, listener from webhook_job j
            where event_seq in (:numbers) and state = 'DEAD' and not exists (
                select 1 from webhook_job other where other.event_seq = j.event_seq and other.state in %s)""".formatted(JobState.PENDING);

    private static final String REVIVE = """
            update webhook_job set state = 'READY', due_at = ?, takeovers = 0, finished_at = null
            where event_seq = ? and listener = ? and state = 'DEAD'""";

    private final Database database;
    private final Handover handover;

    public EventWriter(Database database, Handover handover) {
        this.database = database;
        this.handover = handover;
    }

    /** Returns each request's receipts, in the order given. */
    List<List<Receipt>> write(List<Delivery> deliveries) {
        long now = database.clock().freshNow();
        Map<String, EventRow> rows = new LinkedHashMap<>();
        Map<String, Long> stored = Map.of();
        try {
            // Instances that insert the same keys in the same order do not deadlock.
            deliveries.stream()
                    .sorted(Comparator.comparing(Delivery::firstKey))
                    .forEach(delivery -> plan(delivery, now, rows));
            stored = database.dialect().insert(database, List.copyOf(rows.values()));
        } finally {
            handOver(rows.values(), stored);
        }
        Map<String, Long> numbers = new HashMap<>(stored);
        numbers.putAll(redelivered(rows.keySet(), stored.keySet(), now));
        Set<String> unreported = new HashSet<>(stored.keySet());
        return deliveries.stream()
                .map(delivery -> delivery.keys().stream()
                        .map(key -> new Receipt(numberOf(key, numbers), !unreported.remove(key)))
                        .toList())
                .toList();
    }

    private void plan(Delivery delivery, long now, Map<String, EventRow> rows) {
        for (int i = 0; i < delivery.events().size(); i++) {
            NewEvent event = delivery.events().get(i);
            rows.computeIfAbsent(
                    delivery.keys().get(i),
                    key -> EventRow.of(event, key, delivery.trace(), now, handover.place(event)));
        }
    }

    private void handOver(Collection<EventRow> rows, Map<String, Long> stored) {
        List<Job> claimed = new ArrayList<>();
        for (EventRow row : rows) {
            Long number = stored.get(row.key());
            for (Placement job : row.jobs()) {
                if (number == null) {
                    handover.cancelled(job);
                } else if (job.leaseId() != null) {
                    StoredEvent content = row.size() <= EventRef.PREFETCH_SIZE ? row.content() : null;
                    claimed.add(new Job(
                            row.ref(number), job.listener(), job.lane(), row.dueAt(), job.leaseId(), 0, 0, content));
                } else if (job.state() == JobState.READY) {
                    handover.due(new DueJob(job.lane(), job.listener(), row.dueAt()));
                }
            }
        }
        if (!claimed.isEmpty()) {
            handover.claimed(claimed);
        }
    }

    /** Finds the duplicates' numbers, and gives the failed listeners of those that are dead another run. */
    private Map<String, Long> redelivered(Set<String> keys, Set<String> stored, long now) {
        Map<String, Long> numbers = PortableStatements.numbers(
                database.sql(),
                keys.stream().filter(key -> !stored.contains(key)).toList());
        if (numbers.isEmpty()) {
            return numbers;
        }
        List<Map.Entry<Long, DueJob>> dead = database.sql()
                .sql(DEAD_JOBS)
                .param("numbers", numbers.values())
                .query((row, index) -> Map.entry(row.getLong(1), new DueJob(row.getString(2), row.getString(3), now)))
                .list();
        for (Map.Entry<Long, DueJob> job : dead) {
            database.transaction(sql -> sql.sql(REVIVE)
                    .params(now, job.getKey(), job.getValue().listener())
                    .update());
            handover.due(job.getValue());
        }
        return numbers;
    }

    private static long numberOf(String key, Map<String, Long> numbers) {
        Long number = numbers.get(key);
        if (number == null) {
            throw new ConcurrencyFailureException("The event was purged while its duplicate was being stored");
        }
        return number;
    }

    /** The events of one request, which are stored all or none. */
    record Delivery(
            List<NewEvent> events,
            List<String> keys,
            @Nullable String trace,
            long size) {

        static Delivery of(List<NewEvent> events, @Nullable String trace) {
            return new Delivery(
                    events,
                    events.stream().map(NewEvent::key).toList(),
                    trace,
                    events.stream().mapToLong(NewEvent::size).sum());
        }

        String firstKey() {
            return keys.get(0);
        }
    }
}
