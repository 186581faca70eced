package dev.webhookinbox.actuate;

import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.admin.Statistics;
import dev.webhookinbox.queue.run.QueueObserver;
import dev.webhookinbox.support.UnavailableException;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The lag and the circuit breakers of this instance's listeners, and gauges of the whole inbox. */
final class InboxMeters implements QueueObserver {

    private final MeterRegistry registry;
    private final CachedStatistics statistics;
    private final Map<String, Timer> lags = new ConcurrentHashMap<>();
    private final Map<String, Boolean> breakers = new ConcurrentHashMap<>();
    private volatile Duration oldestCall = Duration.ZERO;

    InboxMeters(MeterRegistry registry, CachedStatistics statistics) {
        this.registry = registry;
        this.statistics = statistics;
        Gauge.builder("webhooks.running.age", () -> oldestCall.toMillis() / 1000.0)
                .description("How long the oldest listener call on this instance has been running")
                .baseUnit("seconds")
                .register(registry);
        gauge("webhooks.backlog", "Pending events", null, backlog -> backlog.count(WebhookStatus.PENDING));
        gauge("webhooks.dead", "Dead events", null, backlog -> backlog.count(WebhookStatus.DEAD));
        gauge(
                "webhooks.backlog.age",
                "Age of the oldest pending event",
                "seconds",
                backlog -> backlog.age().toSeconds());
    }

    private void gauge(
            String name, String description, @Nullable String unit, ToLongFunction<Statistics.Backlog> value) {
        Gauge.builder(name, () -> read(value))
                .description(description)
                .baseUnit(unit)
                .register(registry);
    }

    private double read(ToLongFunction<Statistics.Backlog> value) {
        try {
            return (double) value.applyAsLong(statistics.backlog());
        } catch (UnavailableException e) {
            return Double.NaN;
        }
    }

    @Override
    public void oldestCall(Duration age) {
        oldestCall = age;
    }

    @Override
    public void circuitBreaker(String listener, boolean open) {
        if (breakers.put(listener, open) == null) {
            Gauge.builder("webhooks.breaker.open", () -> breakers.getOrDefault(listener, false) ? 1 : 0)
                    .description("1 while the listener's circuit breaker is open on this instance, and otherwise 0")
                    .tag("listener", listener)
                    .register(registry);
        }
    }

    @Override
    public void started(String provider, Duration lag) {
        lags.computeIfAbsent(
                        provider,
                        name -> Timer.builder("webhooks.lag")
                                .description("Time from a job falling due to its start")
                                .tag("provider", name)
                                .register(registry))
                .record(lag);
    }
}
