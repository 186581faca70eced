package dev.webhookinbox.admin;

import dev.webhookinbox.WebhookQuery;
import dev.webhookinbox.WebhookSummary;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.jdbc.Sql;
import dev.webhookinbox.jdbc.StoredEvent;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.support.Deadline;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** Finds a page of events, newest first. */
public final class EventSearch {

    /** The time limit of a search that someone is waiting for. */
    public static final Duration TIME_OF_A_REQUEST = Duration.ofMillis(300);

    private static final int MAX_PAGE = 1000;
    private static final String SUMMARIES = """
            select e.seq, e.provider, e.tenant, e.event_id, e.event_type, e.occurred_at, e.received_at,
                null as trace, null as headers, null as body
            from webhook_event e where ? order by e.seq desc""";

    private final Database database;

    public EventSearch(Database database) {
        this.database = database;
    }

    /** With a time limit, a search for text starts no further step after it, and the page may be short. */
    public Page find(WebhookQuery query, int limit, @Nullable Duration timeLimit) {
        Assert.isTrue(
                limit >= 1 && limit <= MAX_PAGE, () -> "The limit must be from 1 to " + MAX_PAGE + ", not " + limit);
        Deadline deadline = timeLimit == null ? null : Deadline.after(timeLimit);
        EventScan scan = EventScan.newestFirst(database, EventFilter.of(query));
        List<Long> found = new ArrayList<>();
        do {
            found.addAll(scan.next(limit));
        } while (found.size() < limit && !scan.isFinished() && (deadline == null || deadline.remainingNanos() > 0));
        if (found.size() > limit) {
            return page(found.subList(0, limit), found.get(limit - 1));
        }
        return page(found, scan.isFinished() ? null : scan.reached());
    }

    private Page page(List<Long> numbers, @Nullable Long reached) {
        return new Page(summaries(numbers), reached == null ? null : positionOf(reached));
    }

    private Position positionOf(long number) {
        return new Position(
                number,
                StoredEvent.receivedAt(database, number).map(Micros::instant).orElse(null));
    }

    private List<WebhookSummary> summaries(List<Long> numbers) {
        if (numbers.isEmpty()) {
            return List.of();
        }
        Map<Long, List<Job>> jobs = EventJobs.byNumber(database, numbers);
        return database.query(Sql.of(SUMMARIES, database.dialect().among("e.seq", numbers)), (row, index) -> {
            long number = row.getLong("seq");
            return EventQueries.summary(number, StoredEvent.read(row), jobs.getOrDefault(number, List.of()));
        });
    }

    /**
     * What a search has found.
     *
     * @param events the events
     * @param searchedTo the oldest event that it has looked at, or null if it has looked at all
     */
    public record Page(
            List<WebhookSummary> events, @Nullable Position searchedTo) {}

    /** The time is null if that event has been purged meanwhile. */
    public record Position(long number, @Nullable Instant receivedAt) {}
}
