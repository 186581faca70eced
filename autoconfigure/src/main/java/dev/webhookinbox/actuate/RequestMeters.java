package dev.webhookinbox.actuate;

import dev.webhookinbox.web.Outcome;
import dev.webhookinbox.web.OutcomeObserver;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.servlet.http.HttpServletRequest;

/** Counts requests by provider and outcome. */
public final class RequestMeters implements OutcomeObserver {

    private final Meter.MeterProvider<Counter> requests;

    public RequestMeters(MeterRegistry registry) {
        this.requests = Counter.builder("webhooks.requests")
                .description("Webhook requests")
                .withRegistry(registry);
    }

    @Override
    public void observe(String provider, HttpServletRequest request, Outcome outcome) {
        requests.withTags("provider", provider, "outcome", outcome.kind().toString())
                .increment();
    }
}
