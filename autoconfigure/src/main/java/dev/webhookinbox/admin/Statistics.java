package dev.webhookinbox.admin;

import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.queue.JobState;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Counts for the endpoint, the health contributor and the gauges. */
public final class Statistics {

    private static final List<WebhookStatus> WORST =
            List.of(WebhookStatus.PENDING, WebhookStatus.DEAD, WebhookStatus.IGNORED);

    private final Database database;

    public Statistics(Database database) {
        this.database = database;
    }

    /** What is pending or dead. The cost does not grow with the number of finished events. */
    public Backlog backlog() {
        List<Count> counts = counts("('READY', 'CLAIMED', 'PARKED', 'DEAD')");
        long now = database.clock().freshNow();
        long oldest = counts.stream()
                .filter(count -> count.status() == WebhookStatus.PENDING)
                .map(Count::firstNumber)
                .min(Comparator.naturalOrder())
                .flatMap(number -> database.sql()
                        .sql("select received_at from webhook_event where seq = ?")
                        .param(number)
                        .query(Long.class)
                        .optional())
                .orElse(now);
        return new Backlog(counts, Duration.of(Math.max(now - oldest, 0), ChronoUnit.MICROS));
    }

    /** How many events each provider has in each status. */
    public Map<String, Map<WebhookStatus, Long>> totals() {
        Map<String, Map<WebhookStatus, Long>> totals = new TreeMap<>();
        List<Count> open = counts("('READY', 'CLAIMED', 'PARKED', 'DEAD', 'IGNORED')");
        database.sql()
                .sql("select provider, count(*) from webhook_event group by provider")
                .query(row -> {
                    String provider = row.getString(1);
                    Map<WebhookStatus, Long> counts = new EnumMap<>(WebhookStatus.class);
                    WORST.forEach(status -> counts.put(status, sum(open, status, provider)));
                    long notDone =
                            counts.values().stream().mapToLong(Long::longValue).sum();
                    counts.put(WebhookStatus.DONE, Math.max(row.getLong(2) - notDone, 0));
                    totals.put(provider, counts);
                });
        return totals;
    }

    /** Events received and attempts failed in each of the last intervals, oldest first. */
    public List<Interval> traffic(Duration length, int intervals) {
        long width = Micros.of(length);
        long start = (database.clock().freshNow() / width - intervals + 1) * width;
        Map<Long, Long> received = histogram("received_at", "webhook_event where", start, width);
        Map<Long, Long> failed = histogram("finished_at", "webhook_attempt where error is not null and", start, width);
        return LongStream.range(0, intervals)
                .map(index -> start + index * width)
                .mapToObj(at ->
                        new Interval(Micros.instant(at), received.getOrDefault(at, 0L), failed.getOrDefault(at, 0L)))
                .toList();
    }

    private Map<Long, Long> histogram(String column, String source, long start, long width) {
        Map<Long, Long> counts = new HashMap<>();
        database.sql()
                .sql("select slot, count(*) from (select " + column + " - mod(" + column + ", " + width
                        + ") as slot from " + source + " " + column + " >= ?) slots group by slot")
                .param(start)
                .query(row -> {
                    counts.put(row.getLong(1), row.getLong(2));
                });
        return counts;
    }

    private List<Count> counts(String states) {
        return database.sql()
                .sql("""
            select provider, worst, count(*), min(event_seq) from (
                select event_seq, provider, min(case state when 'DEAD' then 1 when 'IGNORED' then 2 else 0 end) as worst
                from webhook_job where %s and state in %s group by event_seq, provider
            ) open_events group by provider, worst""".formatted(JobState.BY_QUEUE_INDEX, states))
                .query((row, index) ->
                        new Count(row.getString(1), WORST.get(row.getInt(2)), row.getLong(3), row.getLong(4)))
                .list();
    }

    private static long sum(List<Count> counts, WebhookStatus status, @Nullable String provider) {
        return counts.stream()
                .filter(count -> count.status() == status && (provider == null || provider.equals(count.provider())))
                .mapToLong(Count::events)
                .sum();
    }

    public record Count(String provider, WebhookStatus status, long events, long firstNumber) {}

    /** The age is that of the oldest pending event. */
    public record Backlog(List<Count> counts, Duration age) {

        public long count(WebhookStatus status) {
            return sum(counts, status, null);
        }
    }

    public record Interval(Instant start, long received, long failed) {}
}
