package dev.webhookinbox.it.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.webhookinbox.WebhookDetails;
import dev.webhookinbox.WebhookInbox;
import dev.webhookinbox.WebhookQuery;
import dev.webhookinbox.WebhookRejectedException;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.WebhookSummary;
import dev.webhookinbox.admin.Statistics;
import dev.webhookinbox.it.support.Gate;
import dev.webhookinbox.it.support.OnEachEngine;
import dev.webhookinbox.jdbc.Database;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;

/** The {@link WebhookInbox} bean. */
@ParameterizedClass
@OnEachEngine
class RepairingTest extends InboxFixture {

    private void failSecondListener() {
        script.on("second", event -> {
            throw new WebhookRejectedException("no");
        });
    }

    private List<String> ids(WebhookQuery query) {
        return app.inbox().find(query, 100).stream().map(WebhookSummary::id).toList();
    }

    @Test
    void findsAndPagesByEveryCriterion() {
        failSecondListener();
        sender.deliver("a", "one.paid");
        sender.deliver("b", "both.paid");
        sender.deliver("c", "no_listener%");
        deliverOrdered(sender, "d", "one.refunded", "key", 0);
        app.awaitNothingPending();
        WebhookQuery all = WebhookQuery.all();
        WebhookSummary c = app.event("c").summary();

        assertThat(ids(all)).containsExactly("d", "c", "b", "a");
        assertThat(ids(all.before(c.number()))).containsExactly("b", "a");
        assertThat(ids(all.provider("SECOND"))).containsExactly("d");
        assertThat(ids(all.provider("Zoë😀").tenant("😀"))).isEmpty();
        assertThat(ids(all.type("*.paid", "one.refunded"))).containsExactly("d", "b", "a");
        assertThat(ids(all.type("*%"))).containsExactly("c");
        assertThat(ids(all.type("one_*"))).isEmpty();
        assertThat(ids(all.status(WebhookStatus.DONE))).containsExactly("d", "a");
        assertThat(ids(all.status(WebhookStatus.DEAD))).containsExactly("b");
        assertThat(ids(all.status(WebhookStatus.IGNORED))).containsExactly("c");
        assertThat(ids(all.since(c.receivedAt()))).containsExactly("d", "c");
        assertThat(ids(all.until(c.receivedAt()))).containsExactly("b", "a");
    }

    @Test
    void countsEventsByStatusAndOverTime() {
        failSecondListener();
        Map.of("a", "one.x", "b", "both.x", "c", "none", "d", "one.x").forEach(sender::deliver);
        app.awaitNothingPending();
        Statistics statistics = new Statistics(app.bean(Database.class));

        assertThat(statistics.totals().get("booqr"))
                .isEqualTo(Map.of(
                        WebhookStatus.PENDING,
                        0L,
                        WebhookStatus.DONE,
                        2L,
                        WebhookStatus.DEAD,
                        1L,
                        WebhookStatus.IGNORED,
                        1L));
        assertThat(statistics.backlog().count(WebhookStatus.DEAD)).isOne();
        List<Statistics.Interval> traffic = statistics.traffic(Duration.ofMinutes(1), 60);
        assertThat(traffic.stream().mapToLong(Statistics.Interval::received).sum())
                .isEqualTo(4);
        assertThat(traffic.stream().mapToLong(Statistics.Interval::failed).sum())
                .isOne();
    }

    @Test
    void aRetryRunsTheFailedListenerAndAReplayRunsThemAll() {
        failSecondListener();
        sender.deliver("evt_1", "both.x");
        long number = app.awaitStatus("evt_1", WebhookStatus.DEAD).summary().number();
        script.on("second", event -> {});

        app.inbox().retry(number);
        app.awaitStatus("evt_1", WebhookStatus.DONE);
        assertThat(db.effects("evt_1")).isEqualTo(2);
        assertThatThrownBy(() -> app.inbox().retry(number)).hasMessageContaining("none of its listeners has failed");

        app.inbox().replay(number);
        WebhookDetails replayed = app.awaitStatus("evt_1", WebhookStatus.DONE);
        assertThat(db.effects("evt_1")).isEqualTo(4);
        assertThat(replayed.listeners().get(1).attempts())
                .extracting(WebhookDetails.Attempt::number)
                .containsExactly(1, 2, 1);
    }

    @Test
    void aDiscardedEventIsIgnoredAndStillStopsDuplicates() {
        failSecondListener();
        sender.deliver("evt_1", "other.x");
        long number = app.awaitStatus("evt_1", WebhookStatus.DEAD).summary().number();

        app.inbox().discard(number);
        sender.deliver("evt_1", "other.x");

        assertThat(app.event("evt_1").summary().status()).isEqualTo(WebhookStatus.IGNORED);
        assertThatThrownBy(() -> app.inbox().discard(number)).hasMessageContaining("already IGNORED");
        assertThatThrownBy(() -> app.inbox().replay(number + 1000)).hasMessageContaining("no such event");
    }

    @Test
    void aBulkReplayTakesOnlyWhatMatchesAndLeavesRoomForLiveEvents() {
        IntStream.range(0, 30).forEach(n -> sender.deliver("evt_" + n, n % 3 == 0 ? "one.other" : "one.paid"));
        app.awaitNothingPending();

        try (Gate gate = new Gate()) {
            script.on("first", event -> {
                if (!event.id().equals("live")) {
                    gate.pass();
                }
            });
            assertThat(app.inbox().replayAll(WebhookQuery.all().type("one.paid")))
                    .isEqualTo(20);
            gate.awaitArrivals(1);
            sender.deliver("live", "one.paid");
            app.awaitStatus("live", WebhookStatus.DONE);
        }

        app.awaitNothingPending();
        assertThat(db.count("effect")).isEqualTo(51);
    }
}
