package dev.webhookinbox.actuate;

import dev.webhookinbox.jdbc.DatabaseClock;
import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.support.UnavailableException;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** How long each provider has sent nothing. Some disable an endpoint without telling the application. */
final class SilenceMeters {

    private final CachedStatistics statistics;
    private final DatabaseClock clock;
    private final Instant start;

    SilenceMeters(MeterRegistry registry, CachedStatistics statistics, DatabaseClock clock, List<String> providers) {
        this.statistics = statistics;
        this.clock = clock;
        this.start = Micros.instant(clock.now());
        providers.forEach(provider -> Gauge.builder("webhooks.silence", () -> secondsOf(provider))
                .description("Time since the provider's last event, or since start-up if the inbox has none")
                .baseUnit("seconds")
                .tag("provider", provider)
                .register(registry));
    }

    private double secondsOf(String provider) {
        try {
            Instant last = statistics.lastEvent(provider).orElse(start);
            return (double)
                    Math.max(Duration.between(last, Micros.instant(clock.now())).toSeconds(), 0);
        } catch (UnavailableException e) {
            return Double.NaN;
        }
    }
}
