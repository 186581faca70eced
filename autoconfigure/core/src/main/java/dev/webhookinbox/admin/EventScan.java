package dev.webhookinbox.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Sql;
import dev.webhookinbox.jdbc.StoredEvent;
import dev.webhookinbox.payload.Compression;
import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.payload.Payload;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Goes through the events that match a filter, in steps. A step reads only so many bodies, so that no statement takes long. */
final class EventScan {

    static final int MOST_EVENTS = 2000;
    private static final long MOST_BYTES = 16 * 1024 * 1024;

    private final Database database;
    private final EventFilter filter;
    private final boolean ascending;
    private @Nullable Long reached;
    private boolean finished;

    private EventScan(Database database, EventFilter filter, boolean ascending) {
        this.database = database;
        this.filter = filter;
        this.ascending = ascending;
    }

    static EventScan oldestFirst(Database database, EventFilter filter) {
        return new EventScan(database, filter, true);
    }

    static EventScan newestFirst(Database database, EventFilter filter) {
        return new EventScan(database, filter, false);
    }

    boolean isFinished() {
        return finished;
    }

    /** The number of the last event that it has looked at. */
    @Nullable
    Long reached() {
        return reached;
    }

    /** Takes a step, and returns the numbers that it has found. They may be fewer than wanted, or with a text more. */
    List<Long> next(int wanted) {
        String text = filter.text();
        int limit = text == null ? wanted : MOST_EVENTS;
        EventFilter rest = filter.and(ascending ? "e.seq > ?" : "e.seq < ?", reached);
        List<Long> numbers = database.sql()
                .sql("select e.seq from webhook_event e where %s order by e.seq %s limit %d"
                        .formatted(rest.condition(), ascending ? "asc" : "desc", limit))
                .params(rest.values())
                .query((row, index) -> row.getLong(1))
                .list();
        if (numbers.isEmpty()) {
            finished = true;
            return numbers;
        }
        List<Long> step = text == null ? numbers : withinTheBudget(numbers);
        finished = numbers.size() < limit && step.size() == numbers.size();
        reached = step.get(step.size() - 1);
        return text == null ? step : holding(text, step);
    }

    private List<Long> withinTheBudget(List<Long> numbers) {
        Map<Long, Integer> sizes = new HashMap<>();
        database.query(
                        Sql.of(
                                "select event_seq, event_size from webhook_job where ?",
                                database.dialect().among("event_seq", numbers)),
                        (row, index) -> Map.entry(row.getLong(1), row.getInt(2)))
                .forEach(size -> sizes.put(size.getKey(), size.getValue()));
        int end = 0;
        for (long bytes = 0; end < numbers.size() && bytes < MOST_BYTES; end++) {
            bytes += sizes.getOrDefault(numbers.get(end), 0);
        }
        return numbers.subList(0, end);
    }

    /** The database cannot look into a body that is compressed or in another charset, so those are read here. */
    private List<Long> holding(String text, List<Long> numbers) {
        String opaque = "(headers like '%content-encoding: %' or headers like '%" + Headers.ASSUMED_CHARSET + ": %')";
        Map<Long, Boolean> needsReading = new HashMap<>();
        database.query(
                        Sql.of(
                                "select seq, " + opaque
                                        + " from webhook_event where ? and (position(? in body) > 0 or " + opaque
                                        + ")",
                                database.dialect().among("seq", numbers),
                                text.getBytes(UTF_8)),
                        (row, index) -> Map.entry(row.getLong(1), row.getBoolean(2)))
                .forEach(found -> needsReading.put(found.getKey(), found.getValue()));
        return numbers.stream()
                .filter(needsReading::containsKey)
                .filter(number -> !needsReading.getOrDefault(number, false)
                        || textOf(number).contains(text))
                .toList();
    }

    private String textOf(long number) {
        StoredEvent event = StoredEvent.find(database, number).orElse(null);
        if (event == null || event.body() == null) {
            return "";
        }
        Headers headers = Headers.parse(event.headers());
        return Payload.text(Compression.contentOf(event.body(), headers), headers);
    }
}
