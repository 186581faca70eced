package dev.webhookinbox.actuate;

import dev.webhookinbox.intake.Outcome;
import dev.webhookinbox.intake.OutcomeObserver;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts requests by provider and outcome. */
final class RequestMeters implements OutcomeObserver {

    private final Meter.MeterProvider<Counter> requests;

    RequestMeters(MeterRegistry registry, List<String> providers) {
        this.requests = Counter.builder("webhooks.requests")
                .description("Webhook requests")
                .withRegistry(registry);
        // A counter that first appears with the value 1 has not risen, as far as an alert can tell.
        providers.forEach(provider -> Stream.of(Outcome.Kind.UNAUTHORIZED, Outcome.Kind.UNAVAILABLE)
                .forEach(kind -> requests.withTags("provider", provider, "outcome", kind.toString())));
    }

    @Override
    public void observe(String provider, UnaryOperator<@Nullable String> headers, Outcome outcome) {
        requests.withTags("provider", provider, "outcome", outcome.kind().toString())
                .increment();
    }
}
