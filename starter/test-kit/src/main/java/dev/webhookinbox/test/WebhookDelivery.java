package dev.webhookinbox.test;

import dev.webhookinbox.WebhookDetails;
import dev.webhookinbox.test.internal.InboxUnderTest.Observed;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.assertj.core.api.AssertProvider;

/** A webhook that was sent, and what had become of it once its listeners came to rest. Pass it to {@code assertThat}. */
public final class WebhookDelivery implements AssertProvider<WebhookDeliveryAssert> {

    private final Transport.Response response;
    private final Observed outcome;
    private final Supplier<WebhookDelivery> again;
    private final Supplier<List<WebhookDetails>> retried;
    private volatile List<WebhookDetails> events;

    WebhookDelivery(
            Transport.Response response,
            Observed outcome,
            List<WebhookDetails> events,
            Supplier<WebhookDelivery> again,
            Supplier<List<WebhookDetails>> retried) {
        this.response = response;
        this.outcome = outcome;
        this.events = events;
        this.again = again;
        this.retried = retried;
    }

    /** The HTTP status of the answer. */
    public int status() {
        return response.status();
    }

    /** The body of the answer. */
    public String answer() {
        return response.body();
    }

    /** The events in the inbox: one, one for each item of the body, or none. */
    public List<WebhookDetails> events() {
        return events;
    }

    /** Sends the same request again, as a provider that has missed the answer does. */
    public WebhookDelivery sendAgain() {
        return again.get();
    }

    /** Runs the failed listeners now instead of after their delay, waits for them, and brings this delivery up to date. */
    public WebhookDelivery retryNow() {
        events = retried.get();
        return this;
    }

    /** Called by AssertJ's {@code assertThat}. */
    @Override
    public WebhookDeliveryAssert assertThat() {
        return new WebhookDeliveryAssert(this);
    }

    Observed outcome() {
        return outcome;
    }

    Stream<WebhookDetails.Attempt> attempts() {
        return events.stream()
                .flatMap(event -> event.listeners().stream())
                .flatMap(listener -> listener.attempts().stream());
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner("\n  ");
        text.add("answered " + status() + " " + outcome.description().get());
        events.stream()
                .map(WebhookDetails::summary)
                .forEach(event ->
                        text.add("event '" + event.id() + "' of type '" + event.type() + "' is " + event.status()));
        attempts().flatMap(attempt -> Stream.ofNullable(attempt.error())).forEach(text::add);
        return text.toString();
    }
}
