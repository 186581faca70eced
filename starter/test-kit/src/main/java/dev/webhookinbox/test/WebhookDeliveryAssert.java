package dev.webhookinbox.test;

import dev.webhookinbox.WebhookDetails;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.WebhookSummary;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.assertj.core.api.AbstractAssert;

/** Assertions on a {@link WebhookDelivery}. A failure shows why a request was refused, or what a listener threw. */
public final class WebhookDeliveryAssert extends AbstractAssert<WebhookDeliveryAssert, WebhookDelivery> {

    WebhookDeliveryAssert(WebhookDelivery delivery) {
        super(delivery, WebhookDeliveryAssert.class);
    }

    /** It was stored as new. */
    public WebhookDeliveryAssert isAccepted() {
        return expect(actual.outcome().stored(), "be stored as new");
    }

    /** It was acknowledged, and had been stored before. */
    public WebhookDeliveryAssert isDuplicate() {
        return expect(actual.outcome().duplicate(), "be a duplicate");
    }

    /** It failed verification, and nothing was stored. */
    public WebhookDeliveryAssert isUnauthorized() {
        return expect(actual.outcome().unauthorized(), "fail verification");
    }

    /** Every listener has succeeded, and there was at least one. */
    public WebhookDeliveryAssert isDone() {
        return allAre(WebhookStatus.DONE);
    }

    /** A listener has failed and will be retried, or waits for a pause or an open circuit breaker. */
    public WebhookDeliveryAssert isPending() {
        return allAre(WebhookStatus.PENDING);
    }

    /** A listener has failed for good. */
    public WebhookDeliveryAssert isDead() {
        return allAre(WebhookStatus.DEAD);
    }

    /** No listener matched. */
    public WebhookDeliveryAssert isIgnored() {
        return allAre(WebhookStatus.IGNORED);
    }

    /** Its events have these ids, in this order. */
    public WebhookDeliveryAssert hasId(String... ids) {
        return expect(each(WebhookSummary::id).equals(List.of(ids)), "have the id " + List.of(ids));
    }

    /** Its events have these types, in this order. */
    public WebhookDeliveryAssert hasType(String... types) {
        return expect(each(WebhookSummary::type).equals(List.of(types)), "have the type " + List.of(types));
    }

    /** Its listeners have run this many times in all. */
    public WebhookDeliveryAssert hasAttempts(int attempts) {
        long made = actual.attempts().count();
        return expect(made == attempts, "have " + attempts + " attempts and not " + made);
    }

    /** An attempt has failed with this text in its exception's class, message or causes. */
    public WebhookDeliveryAssert hasFailedWith(String text) {
        return expect(
                actual.attempts()
                        .anyMatch(attempt ->
                                attempt.error() != null && attempt.error().contains(text)),
                "have failed with \"" + text + "\"");
    }

    private WebhookDeliveryAssert allAre(WebhookStatus status) {
        return expect(Set.copyOf(each(WebhookSummary::status)).equals(Set.of(status)), "be " + status);
    }

    private <T> List<T> each(Function<WebhookSummary, T> property) {
        return actual.events().stream()
                .map(WebhookDetails::summary)
                .map(property)
                .toList();
    }

    private WebhookDeliveryAssert expect(boolean holds, String expectation) {
        if (!holds) {
            throw failure("Expected the webhook to %s, but it was %s", expectation, actual);
        }
        return this;
    }
}
