package dev.webhookinbox.test;

import dev.webhookinbox.WebhookDetails;
import dev.webhookinbox.test.internal.InboxUnderTest.Observed;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.assertj.core.api.AssertProvider;

/** A webhook that was sent, and what had become of it once its listeners came to rest. Pass it to {@code assertThat}. */
public final class WebhookDelivery implements AssertProvider<WebhookDeliveryAssert> {

    private final Transport.Response response;
    private final Observed outcome;
    private final Supplier<WebhookDelivery> again;
    private final Supplier<Result> retried;
    private volatile Result result;

    WebhookDelivery(
            Transport.Response response,
            Observed outcome,
            Result result,
            Supplier<WebhookDelivery> again,
            Supplier<Result> retried) {
        this.response = response;
        this.outcome = outcome;
        this.result = result;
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
        return result.events();
    }

    /** Sends the same request again, as a provider that has missed the answer does. */
    public WebhookDelivery sendAgain() {
        return again.get();
    }

    /** Runs the failed listeners now instead of after their delay, waits for them, and brings this delivery up to date. */
    public WebhookDelivery retryNow() {
        result = retried.get();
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
        return events().stream()
                .flatMap(event -> event.listeners().stream())
                .flatMap(listener -> listener.attempts().stream());
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner("\n  ");
        text.add("answered " + status() + " " + outcome.description().get());
        events().stream()
                .map(WebhookDetails::summary)
                .forEach(event ->
                        text.add("event '" + event.id() + "' of type '" + event.type() + "' is " + event.status()));
        result.openBreakers()
                .forEach(listener -> text.add("it waits because the circuit breaker of '" + listener
                        + "' is open. Failures in this test or an earlier one have opened it."));
        attempts().flatMap(attempt -> Stream.ofNullable(attempt.error())).forEach(text::add);
        return text.toString();
    }

    /** The events as they were when the wait ended, and the listeners whose open circuit breakers held them up. */
    record Result(List<WebhookDetails> events, Set<String> openBreakers) {}
}
