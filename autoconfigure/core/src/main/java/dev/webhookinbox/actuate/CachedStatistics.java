package dev.webhookinbox.actuate;

import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.admin.Statistics;
import dev.webhookinbox.queue.JobQueue;
import dev.webhookinbox.support.UnavailableException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.util.Assert;

/** The inbox's counts, shared by everything that watches it. */
public final class CachedStatistics {

    private final Cached<Statistics.Backlog> backlog;
    private final Cached<Map<String, Map<WebhookStatus, Long>>> totals;
    private final Cached<List<String>> openBreakers;
    private final Map<String, Cached<List<Statistics.Interval>>> traffic;

    private final Map<String, Cached<Optional<Instant>>> lastEvents = new ConcurrentHashMap<>();
    private final Statistics statistics;

    CachedStatistics(Statistics statistics, JobQueue queue) {
        this.statistics = statistics;
        this.backlog = new Cached<>(statistics::backlog);
        this.totals = new Cached<>(statistics::totals);
        this.openBreakers = new Cached<>(() -> List.copyOf(queue.openBreakers().keySet()));
        this.traffic = Map.of(
                "minutes", new Cached<>(() -> statistics.traffic(Duration.ofSeconds(5), 60)),
                "hour", new Cached<>(() -> statistics.traffic(Duration.ofMinutes(1), 60)),
                "day", new Cached<>(() -> statistics.traffic(Duration.ofMinutes(30), 48)),
                "week", new Cached<>(() -> statistics.traffic(Duration.ofHours(3), 56)));
    }

    Statistics.Backlog backlog() throws UnavailableException {
        return backlog.get();
    }

    Map<String, Map<WebhookStatus, Long>> totals() throws UnavailableException {
        return totals.get();
    }

    /** The listeners whose circuit breaker is open on any instance. */
    List<String> openBreakers() throws UnavailableException {
        return openBreakers.get();
    }

    Optional<Instant> lastEvent(String provider) throws UnavailableException {
        return lastEvents
                .computeIfAbsent(provider, unused -> new Cached<>(() -> statistics.lastEvent(provider)))
                .get();
    }

    List<Statistics.Interval> traffic(String range) throws UnavailableException {
        Cached<List<Statistics.Interval>> intervals = traffic.get(range);
        Assert.notNull(intervals, "The range must be minutes, hour, day or week");
        return intervals.get();
    }
}
