package dev.webhookinbox.test;

import dev.webhookinbox.WebhookDetails;
import dev.webhookinbox.WebhookInbox;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.WebhookSummary;
import dev.webhookinbox.test.internal.InboxUnderTest;
import dev.webhookinbox.test.internal.InboxUnderTest.Observed;
import dev.webhookinbox.test.internal.InboxUnderTest.Request;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.util.Assert;

/** Delivers signed requests, waits for their listeners, and clears up after a test. */
record Courier(Transport transport, InboxUnderTest underTest, WebhookInbox inbox) {

    private static final Logger log = LoggerFactory.getLogger(WebhookTester.class);

    /** Tests of one context may overlap. A test of another context waits, since only one context can have the inbox to itself. */
    private static final Turns TURNS = new Turns();

    String origin() {
        return transport.origin();
    }

    WebhookDelivery deliver(Request request, Duration timeout) {
        return inTurn(() -> {
            String mark = UUID.randomUUID().toString();
            Transport.Response response = transport.send(request, mark);
            Observed outcome = underTest.takeOutcome(mark);
            List<Long> numbers = outcome.numbers();
            return new WebhookDelivery(
                    response,
                    outcome,
                    settled(numbers, timeout),
                    () -> deliver(request, timeout),
                    () -> inTurn(() -> {
                        retry(numbers);
                        return settled(numbers, timeout);
                    }));
        });
    }

    private <T> T inTurn(Supplier<T> delivery) {
        return TURNS.take(this, () -> {
            underTest.holdOffNeighbours();
            if (underTest.isSharedWithAnotherProcess()) {
                log.warn(
                        "Another process dispatches from this test's database, and may run the test's events with its own"
                                + " listeners. Give the tests a database or a webhooks.store.table-prefix of their own.");
            }
            return delivery.get();
        });
    }

    private WebhookDelivery.Result settled(List<Long> numbers, Duration timeout) {
        Set<String> openBreakers =
                underTest.runsListeners() ? new ListenerWait(underTest, numbers, timeout).await() : Set.of();
        return new WebhookDelivery.Result(
                numbers.stream().flatMap(number -> inbox.get(number).stream()).toList(), openBreakers);
    }

    private void retry(List<Long> numbers) {
        List<Long> failed = numbers.stream()
                .distinct()
                .flatMap(number -> inbox.get(number).stream())
                .map(WebhookDetails::summary)
                .filter(event -> event.status() == WebhookStatus.PENDING || event.status() == WebhookStatus.DEAD)
                .map(WebhookSummary::number)
                .toList();
        Assert.state(!failed.isEmpty(), "No listener of this webhook has failed");
        failed.forEach(inbox::retry);
    }

    void clearUp() {
        underTest.deleteNewEvents();
        TURNS.take(this, () -> {
            underTest.releaseNeighbours();
            return true;
        });
    }
}
