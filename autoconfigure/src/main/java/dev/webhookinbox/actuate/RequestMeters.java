package dev.webhookinbox.actuate;

import dev.webhookinbox.intake.Outcome;
import dev.webhookinbox.intake.OutcomeObserver;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Counts requests by provider and outcome. */
final class RequestMeters implements OutcomeObserver {

    private final Meter.MeterProvider<Counter> requests;

    RequestMeters(MeterRegistry registry) {
        this.requests = Counter.builder("webhooks.requests")
                .description("Webhook requests")
                .withRegistry(registry);
    }

    @Override
    public void observe(String provider, UnaryOperator<@Nullable String> headers, Outcome outcome) {
        requests.withTags("provider", provider, "outcome", outcome.kind().toString())
                .increment();
    }
}
