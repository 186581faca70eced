package dev.webhookinbox.intake;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.provider.NewEvent;
import dev.webhookinbox.queue.JobQueue;
import dev.webhookinbox.queue.NewJobs;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.ConcurrencyFailureException;

/** Stores a group of requests in one commit, drops the duplicates, and tells the queue of the new jobs. */
final class EventWriter {

    private final Database database;
    private final EventRepository events;
    private final JobQueue queue;

    EventWriter(Database database, JobQueue queue) {
        this.database = database;
        this.events = new EventRepository(database);
        this.queue = queue;
    }

    /** Returns each request's receipts, in the order given. */
    List<List<Receipt>> write(List<Delivery> deliveries) {
        Map<String, EventRow> rows;
        Map<String, Long> stored;
        try (NewJobs jobs = queue.newJobs()) {
            rows = rowsOf(deliveries, jobs);
            stored = events.insert(List.copyOf(rows.values()), jobs);
        }
        Map<String, Long> numbers = new HashMap<>(events.numbers(
                rows.keySet().stream().filter(key -> !stored.containsKey(key)).toList()));
        if (!numbers.isEmpty()) {
            queue.revive(numbers.values());
        }
        database.flush();
        numbers.putAll(stored);
        Set<String> unreported = new HashSet<>(stored.keySet());
        return deliveries.stream()
                .map(delivery -> delivery.keys().stream()
                        .map(key -> new Receipt(numberOf(key, numbers), !unreported.remove(key)))
                        .toList())
                .toList();
    }

    private Map<String, EventRow> rowsOf(List<Delivery> deliveries, NewJobs jobs) {
        // Where arrival decides the order, no instance's estimate of the time is good enough.
        boolean orderedByArrival = deliveries.stream()
                .flatMap(delivery -> delivery.events().stream())
                .anyMatch(event -> event.orderingKey() != null && event.occurredAt() == null);
        long arrival =
                orderedByArrival ? database.clock().read() : database.clock().freshNow();
        long now = database.clock().now();
        Map<String, EventRow> rows = new LinkedHashMap<>();
        // Instances that insert the same keys in the same order do not deadlock.
        deliveries.stream().sorted(Comparator.comparing(Delivery::firstKey)).forEach(delivery -> {
            for (int i = 0; i < delivery.events().size(); i++) {
                NewEvent event = delivery.events().get(i);
                rows.computeIfAbsent(
                        delivery.keys().get(i),
                        key -> EventRow.of(
                                event,
                                key,
                                delivery.trace(),
                                now,
                                arrival,
                                jobs.choose(event.provider(), event.type(), event.orderingKey() != null)));
            }
        });
        return rows;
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
