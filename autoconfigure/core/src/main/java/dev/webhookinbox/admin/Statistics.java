package dev.webhookinbox.admin;

import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.jdbc.Sql;
import dev.webhookinbox.jdbc.StoredEvent;
import dev.webhookinbox.queue.store.JobState;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Counts for the endpoint, the health contributor and the gauges. */
public final class Statistics {

    private static final List<WebhookStatus> WORST =
            List.of(WebhookStatus.PENDING, WebhookStatus.DEAD, WebhookStatus.IGNORED);

    private static final int MOST_TENANTS = 10;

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
                .flatMap(number -> StoredEvent.receivedAt(database, number))
                .orElse(now);
        return new Backlog(counts, Duration.of(Math.max(now - oldest, 0), ChronoUnit.MICROS));
    }

    /** The work of each listener that has any that is pending or dead. */
    public Map<String, Work> work() {
        record Row(String listener, long pending, long dead, long firstPending) {}
        return database
                .sql()
                .sql("""
                        select listener, count(case when state <> 'DEAD' then 1 end), count(case when state = 'DEAD' then 1 end),
                            min(case when state <> 'DEAD' then event_seq end)
                        from webhook_job where %s and state in ('READY', 'CLAIMED', 'PARKED', 'DEAD') and listener <> ''
                        group by listener""".formatted(JobState.BY_QUEUE_INDEX))
                .query((row, index) -> new Row(row.getString(1), row.getLong(2), row.getLong(3), row.getLong(4)))
                .list()
                .stream()
                .collect(Collectors.toMap(
                        Row::listener, row -> new Work(row.pending(), row.dead(), arrivalOf(row.firstPending()))));
    }

    /** The tenants with the most pending events, largest first. The cost does not grow with the number of finished events. */
    public List<TenantBacklog> largestTenantBacklogs() {
        if (!hasTenants()) {
            return List.of();
        }
        record Row(String provider, String tenant, long pending, long firstPending) {}
        // With a join, or a condition on the tenant before the grouping, a database may read every event that has a
        // tenant.
        Sql largest = Sql.of("""
                select provider, tenant, count(*), min(event_seq) from (
                    select provider, event_seq, (select e.tenant from webhook_event e where e.seq = j.event_seq) as tenant
                    from webhook_job j where %s and state in %s group by provider, event_seq
                ) pending group by provider, tenant having count(tenant) > 0
                order by count(*) desc, min(event_seq) limit %s""".formatted(JobState.BY_QUEUE_INDEX, JobState.PENDING, MOST_TENANTS));
        return database
                .query(
                        largest,
                        (row, index) -> new Row(row.getString(1), row.getString(2), row.getLong(3), row.getLong(4)))
                .stream()
                .map(row ->
                        new TenantBacklog(row.provider(), row.tenant(), row.pending(), arrivalOf(row.firstPending())))
                .toList();
    }

    private boolean hasTenants() {
        return database.queryNumber(Sql.of("select seq from webhook_event where tenant > '' order by tenant limit 1"))
                .isPresent();
    }

    private @Nullable Instant arrivalOf(long number) {
        return StoredEvent.receivedAt(database, number).map(Micros::instant).orElse(null);
    }

    /** When a provider last sent a new event. Those that the application has submitted are no sign of life. */
    public Optional<Instant> lastEvent(String provider) {
        // Given an equality, PostgreSQL may walk back through the events of all providers.
        return database
                .query(
                        Sql.of("""
                                select received_at from webhook_event
                                where provider >= ? and provider <= ? and (trace is null or trace not like ?)
                                order by provider desc, seq desc limit 1""", provider, provider, "%" + StoredEvent.SUBMITTED),
                        (row, index) -> Micros.instant(row.getLong(1)))
                .stream()
                .findFirst();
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

    /** The time is the arrival of its oldest pending event. */
    public record Work(long pending, long dead, @Nullable Instant waitingSince) {
        public static final Work NONE = new Work(0, 0, null);
    }

    /** The time is the arrival of its oldest pending event, and null if that was deleted during the count. */
    public record TenantBacklog(
            String provider,
            String tenant,
            long pending,
            @Nullable Instant waitingSince) {}

    public record Interval(Instant start, long received, long failed) {}
}
