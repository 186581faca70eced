package dev.webhookinbox.intake;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.provider.NewEvent;
import dev.webhookinbox.queue.JobHandoff;
import dev.webhookinbox.queue.JobQueue;
import dev.webhookinbox.queue.store.NewJob;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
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
        Map<String, Long> stored = new HashMap<>();
        List<List<Placement>> placed;
        do {
            placed = place(deliveries);
            try (JobHandoff jobs = queue.handoff()) {
                stored.putAll(events.insert(rowsOf(deliveries, placed, jobs), jobs));
            }
            // Another instance may have taken an id meanwhile, for this event or for another.
        } while (placed.stream().flatMap(List::stream).anyMatch(each -> !each.isSettled(stored.keySet())));
        Map<String, Long> numbers = new HashMap<>(events.numbers(placed.stream()
                .flatMap(List::stream)
                .map(Placement::key)
                .filter(key -> !stored.containsKey(key))
                .toList()));
        if (!numbers.isEmpty()) {
            queue.revive(numbers.values());
        }
        database.flush();
        numbers.putAll(stored);
        Set<String> unreported = new HashSet<>(stored.keySet());
        return placed.stream()
                .map(delivery -> delivery.stream()
                        .map(each -> new Receipt(numberOf(each.key(), numbers), !unreported.remove(each.key())))
                        .toList())
                .toList();
    }

    private List<List<Placement>> place(List<Delivery> deliveries) {
        PlacementFinder placements = new PlacementFinder(
                database,
                events,
                deliveries.stream()
                        .flatMap(delivery -> delivery.events().stream())
                        .toList());
        return deliveries.stream()
                .map(delivery -> IntStream.range(0, delivery.events().size())
                        .mapToObj(i -> placements.of(
                                delivery.events().get(i), delivery.keys().get(i)))
                        .toList())
                .toList();
    }

    private List<EventRow> rowsOf(List<Delivery> deliveries, List<List<Placement>> placed, JobHandoff jobs) {
        // Where arrival decides the order, no instance's estimate of the time is good enough.
        boolean orderedByArrival = deliveries.stream()
                .flatMap(delivery -> delivery.events().stream())
                .anyMatch(event -> event.orderingKey() != null && event.occurredAt() == null);
        long arrival =
                orderedByArrival ? database.clock().read() : database.clock().freshNow();
        long now = database.clock().now();
        Map<String, EventRow> rows = new LinkedHashMap<>();
        // Instances that insert the same keys in the same order do not deadlock.
        List<Integer> order = IntStream.range(0, deliveries.size())
                .boxed()
                .sorted(Comparator.comparing(i -> deliveries.get(i).firstKey()))
                .toList();
        for (int i : order) {
            for (Placement each : placed.get(i)) {
                NewEvent event = each.event();
                if (each.isToBeInserted() && !rows.containsKey(each.key())) {
                    List<NewJob> chosen =
                            jobs.choose(event.provider(), event.tenant(), event.type(), event.orderingKey() != null);
                    rows.put(
                            each.key(),
                            EventRow.of(event, each.key(), deliveries.get(i).trace(), now, arrival, chosen));
                }
            }
        }
        return List.copyOf(rows.values());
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
