package dev.webhookinbox.admin;

import dev.webhookinbox.WebhookInboxException;
import dev.webhookinbox.WebhookQuery;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Sql;
import dev.webhookinbox.jdbc.StoredEvent;
import dev.webhookinbox.queue.JobQueue;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.queue.store.Lane;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Applies a {@link Repair} to one event or to many, a few hundred in a transaction, and tells the queue. */
final class RepairRunner {

    private static final int PER_TRANSACTION = 200;

    private final Database database;
    private final JobQueue queue;

    RepairRunner(Database database, JobQueue queue) {
        this.database = database;
        this.queue = queue;
    }

    void one(Repair repair, long number) {
        Result result = apply(
                repair, List.of(number), job -> true, false, database.clock().freshNow());
        if (result.repaired() == 0) {
            throw new WebhookInboxException("Cannot %s webhook %d: %s."
                    .formatted(repair.name().toLowerCase(Locale.ROOT), number, result.obstacle()));
        }
    }

    long all(Repair repair, WebhookQuery query) {
        return all(repair, EventFilter.of(query), job -> true);
    }

    /** Events that arrive meanwhile are left alone. Of each event, the repair sees only the chosen jobs. */
    long all(Repair repair, EventFilter filter, Predicate<Job> chosen) {
        long now = database.clock().freshNow();
        long newest = StoredEvent.lastNumber(database);
        EventScan scan = EventScan.oldestFirst(database, filter.and("e.seq <= ?", newest));
        long repaired = 0;
        while (!scan.isFinished()) {
            repaired += many(repair, scan.next(EventScan.MOST_EVENTS), chosen, now);
        }
        return repaired;
    }

    /** Jobs that get the same due time run in the order of their numbers. */
    long many(Repair repair, List<Long> numbers, Predicate<Job> chosen, long now) {
        long repaired = 0;
        for (int from = 0; from < numbers.size(); from += PER_TRANSACTION) {
            repaired += apply(
                            repair,
                            numbers.subList(from, Math.min(from + PER_TRANSACTION, numbers.size())),
                            chosen,
                            true,
                            now)
                    .repaired();
        }
        return repaired;
    }

    private Result apply(Repair repair, List<Long> numbers, Predicate<Job> chosen, boolean bulk, long now) {
        Result result = database.durably(sql -> {
            List<Map.Entry<Long, Boolean>> events = database.query(
                    Sql.of(
                            "select seq, body is null from webhook_event where ? order by seq for update",
                            database.dialect().among("seq", numbers)),
                    (row, index) -> Map.entry(row.getLong(1), row.getBoolean(2)));
            Map<Long, List<Job>> jobs = EventJobs.byNumber(database, numbers);
            Set<Lane> due = new HashSet<>();
            Set<String> freed = new HashSet<>();
            int repaired = 0;
            String lastObstacle = "there is no such event";
            for (Map.Entry<Long, Boolean> event : events) {
                List<Job> ofEvent = jobs.getOrDefault(event.getKey(), List.of()).stream()
                        .filter(chosen)
                        .toList();
                String obstacle = ofEvent.isEmpty() ? lastObstacle : repair.obstacle(ofEvent, event.getValue());
                if (obstacle != null) {
                    lastObstacle = obstacle;
                } else {
                    due.addAll(repair.apply(database, ofEvent, bulk, now));
                    String key = ofEvent.get(0).event().orderingKey();
                    if (repair == Repair.DISCARD && key != null) {
                        freed.add(key);
                    }
                    repaired++;
                }
            }
            freed.forEach(queue::keepHeld);
            return new Result(repaired, lastObstacle, due, freed);
        });
        result.due().forEach(lane -> queue.due(lane, now));
        result.freedKeys().forEach(queue::wake);
        return result;
    }

    private record Result(int repaired, String obstacle, Set<Lane> due, Set<String> freedKeys) {}
}
