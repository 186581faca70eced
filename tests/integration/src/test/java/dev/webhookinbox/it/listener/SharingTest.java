package dev.webhookinbox.it.listener;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookDetails;
import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.WebhookQuery;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.WebhookSummary;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Gate;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.it.support.Waiting;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** How work is shared: between lanes, between instances with different roles, and between releases of an application. */
@Tag("slow")
class SharingTest {

    private final Db db = Engine.POSTGRESQL.create().withEffects();

    private App.Builder instance(Class<?>... listeners) {
        return App.with(listeners).on(db).set("webhooks.dispatch.lease=1s");
    }

    @Test
    void aStuckListenerWithABacklogLeavesSlotsForTheOthers() {
        try (App app = instance(Script.class).start();
                Gate gate = new Gate()) {
            app.bean(Script.class).on("first", event -> gate.pass());
            IntStream.range(0, 50).forEach(n -> app.sender().deliver("stuck" + n, "one.x"));
            gate.awaitArrivals(4);

            app.sender().deliver("other", "other.x");

            app.awaitStatus("other", WebhookStatus.DONE);
            assertThat(gate.arrivals()).isEqualTo(4);
        }
    }

    @Test
    void aFloodFromOneProviderDoesNotHoldUpAnother() {
        try (App app = instance(Script.class)
                .set(
                        "webhooks.providers.quiet.preset=booqr",
                        "webhooks.providers.quiet.secret=s",
                        "webhooks.dispatch.concurrency=1")
                .start()) {
            try (Gate gate = new Gate()) {
                app.bean(Script.class).on("first", event -> gate.pass());
                IntStream.range(0, 100).forEach(n -> app.sender().deliver("flood" + n, "one.x"));
                app.sender().signed("/webhooks/quiet", "s", Sender.event("quiet", "one.x"));
            }

            app.awaitNothingPending();
            assertThat(app.bean(Script.class).calls("first").subList(0, 3))
                    .extracting(WebhookEvent::id)
                    .contains("quiet");
        }
    }

    @Test
    void aReceiveOnlyInstanceFeedsOneWithNoWebServerAndNoSecrets() {
        try (App receiver = instance().set("webhooks.dispatch.enabled=false").start()) {
            receiver.sender().deliver("evt_1", "both.x");
            receiver.sender().deliver("evt_2", "none");
            assertThat(receiver.eventsOf("booqr"))
                    .extracting(WebhookSummary::status)
                    .containsOnly(WebhookStatus.PENDING);

            try (App worker = instance(Script.class)
                    .without("webhooks.providers.booqr.secret")
                    .set("spring.main.web-application-type=none")
                    .start()) {
                worker.awaitStatus("evt_1", WebhookStatus.DONE);
                worker.awaitStatus("evt_2", WebhookStatus.IGNORED);
                assertThat(db.effects("evt_1")).isEqualTo(2);
            }
        }
    }

    @Test
    void aLiveListenerKeepsItsClaimForSeveralLeases() throws InterruptedException {
        try (App app = instance(Script.class).set("webhooks.dispatch.lease=2s").start();
                App peer = instance(Script.class).start();
                Gate gate = new Gate()) {
            app.bean(Script.class).on("first", event -> gate.pass());
            app.sender().deliver("evt_1", "one.x");
            gate.awaitArrivals(1);

            Thread.sleep(4500);

            assertThat(peer.bean(Script.class).calls("first")).isEmpty();
            assertThat(gate.arrivals()).isOne();
        }
    }

    @Test
    void ignoredEventsAreReplayedInTheirOrderOnceAListenerExists() {
        List<String> ids = IntStream.range(0, 250).mapToObj(n -> "evt_" + n).toList();
        try (App before = instance().start()) {
            ids.forEach(id -> before.sender().deliver(id, "one.x"));
        }

        try (App after =
                instance(Script.class).set("webhooks.dispatch.lease=30s").start()) {
            assertThat(after.inbox().replayAll(WebhookQuery.all().status(WebhookStatus.IGNORED)))
                    .isEqualTo(250);

            after.awaitNothingPending();
            assertThat(after.bean(Script.class).calls("first"))
                    .extracting(WebhookEvent::id)
                    .isEqualTo(ids);
        }
    }

    @Test
    void thePendingWorkOfARenamedListenerMovesOnAndThatOfARemovedOneIsDead() {
        try (App before = instance(Script.class)
                .set("webhooks.providers.booqr.ordering.key={/id}", "webhooks.providers.booqr.ordering.delay=3s")
                .start()) {
            before.sender().deliver("renamed", "one.x");
            before.sender().deliver("removed", "other.x");
        }

        try (App after = instance(Renamed.class).start()) {
            assertThat(after.awaitStatus("renamed", WebhookStatus.DONE).listeners())
                    .extracting(WebhookDetails.Listener::id)
                    .containsExactly("new name");
            assertThat(after.awaitStatus("removed", WebhookStatus.DEAD)
                            .listeners()
                            .get(0)
                            .attempts()
                            .get(0)
                            .error())
                    .contains("No listener has the id 'second'");
        }
    }

    @Test
    void anOrderingDelayLetsAStragglerGoFirst() {
        try (App app = instance(Script.class)
                .set("webhooks.providers.booqr.ordering.key={/type}", "webhooks.providers.booqr.ordering.delay=2s")
                .start()) {
            app.sender().deliver("{\"id\":\"newer\",\"type\":\"one.x\",\"created_at\":\"2026-01-01T00:00:02Z\"}");
            app.sender().deliver("{\"id\":\"older\",\"type\":\"one.x\",\"created_at\":\"2026-01-01T00:00:01Z\"}");

            app.awaitNothingPending();
            assertThat(app.bean(Script.class).calls("first"))
                    .extracting(WebhookEvent::id)
                    .containsExactly("older", "newer");
        }
    }

    @Test
    void payloadsAndThenEventsArePurgedUnaided() {
        try (App app = instance(Script.class)
                .set("webhooks.retention=4s", "webhooks.payload-retention=0s")
                .start()) {
            app.sender().deliver("evt_1", "one.x");

            Waiting.briefly().until(() -> db.count("webhook_event where body is null") == 1);
            Waiting.briefly().until(() -> db.count("webhook_event") + db.count("webhook_job") == 0);
        }
    }

    static class Renamed {

        @WebhookListener(value = "one.*", id = "new name")
        void handle() {}
    }
}
