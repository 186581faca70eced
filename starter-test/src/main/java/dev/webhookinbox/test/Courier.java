package dev.webhookinbox.test;

import dev.webhookinbox.WebhookDetails;
import dev.webhookinbox.WebhookInbox;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.WebhookSummary;
import dev.webhookinbox.admin.TestAccess;
import dev.webhookinbox.intake.Outcome;
import dev.webhookinbox.intake.Receipt;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.awaitility.Awaitility;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** Delivers signed requests, waits for their listeners, and clears up after a test. */
record Courier(Transport transport, Outcomes outcomes, WebhookInbox inbox, TestAccess store, boolean dispatching) {

    String origin() {
        return transport.origin();
    }

    WebhookDelivery deliver(Draft draft, Duration timeout) {
        String mark = UUID.randomUUID().toString();
        Transport.Reply reply = transport.post(draft, mark);
        return settled(draft, reply, outcomes.take(mark), timeout);
    }

    private WebhookDelivery settled(Draft draft, Transport.Reply reply, @Nullable Outcome outcome, Duration timeout) {
        List<Long> numbers = outcome == null
                ? List.of()
                : outcome.receipts().stream().map(Receipt::number).toList();
        if (dispatching) {
            Awaitility.await("the webhook's listeners")
                    .atMost(timeout)
                    .pollDelay(Duration.ZERO)
                    .pollInterval(Duration.ofMillis(5))
                    .pollInSameThread()
                    .dontCatchUncaughtExceptions()
                    .until(() -> numbers.stream().allMatch(store::isAtRest));
        }
        List<WebhookDetails> events =
                numbers.stream().flatMap(number -> inbox.get(number).stream()).toList();
        return new WebhookDelivery(reply, outcome, events, () -> deliver(draft, timeout), () -> {
            retry(events);
            return settled(draft, reply, outcome, timeout);
        });
    }

    private void retry(List<WebhookDetails> events) {
        List<Long> failed = events.stream()
                .map(WebhookDetails::summary)
                .filter(event -> event.status() == WebhookStatus.PENDING || event.status() == WebhookStatus.DEAD)
                .map(WebhookSummary::number)
                .distinct()
                .toList();
        Assert.state(!failed.isEmpty(), "No listener of this webhook has failed");
        failed.forEach(inbox::retry);
    }

    void clearUp() {
        store.delete(outcomes.takeStored());
    }
}
