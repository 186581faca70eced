package dev.webhookinbox.it.queue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Gate;
import dev.webhookinbox.it.support.OnEachEngine;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Waiting;
import dev.webhookinbox.queue.JobQueue;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.util.Assert;

/** The circuit breaker. An outage lasts a number of probes here, and {@code CircuitBreakerTest} has their timing. */
@ExtendWith(OutputCaptureExtension.class)
class BreakerTest {

    private static final int FAILURES = 10;

    private final AtomicBoolean down = new AtomicBoolean(true);

    private static App.Builder app(Db db, String listener) {
        return Backlog.app(db, Script.class)
                .set(
                        "webhooks.retry.initial-delay=1h",
                        "webhooks.listeners." + listener + ".circuit-breaker.failures=" + FAILURES,
                        "webhooks.listeners." + listener + ".circuit-breaker.probe-every=100ms");
    }

    private static Set<String> openBreakers(App app) {
        return app.bean(JobQueue.class).openBreakers().keySet();
    }

    /** Twenty probes are ten minutes at the usual interval. */
    private void rideOut(App app, Db db, String listener, String type, int events) {
        Script script = app.bean(Script.class);
        script.on(listener, event -> Assert.state(!down.get(), "down"));
        Backlog.build(app, () -> Backlog.send(app, null, type, 0, events));
        long begunAt = System.nanoTime();
        Waiting.briefly().until(() -> openBreakers(app).contains(listener));

        int atOpening = script.calls(listener).size();
        app.sender().deliver("[{\"id\":\"other\",\"type\":\"other.x\"}]");
        app.awaitStatus("other", WebhookStatus.DONE);
        Waiting.briefly().until(() -> script.calls(listener).size() >= atOpening + 20);
        down.set(false);
        long intervals = Duration.ofNanos(System.nanoTime() - begunAt).toMillis() / 100;

        Waiting.patiently().until(() -> db.count("webhook_job where state <> 'DONE'") == 0);

        // Each probe is one call. Before them come the failures that open it, and the calls that were under way.
        assertThat(db.count("webhook_attempt")).isBetween(FAILURES + 20L, 60 + intervals);
        assertThat(db.count("webhook_job where attempts > 2")).isZero();
        // The failed calls of a listener with no transaction leave their effects too.
        assertThat(db.count("effect where listener = ?", listener))
                .isEqualTo(events + (listener.equals("slow") ? db.count("webhook_attempt") : 0));
        Waiting.briefly().until(() -> openBreakers(app).isEmpty());
    }

    @ParameterizedTest
    @OnEachEngine
    void anOutageCostsFewAttemptsAndTheDelayedEventsRunWhenItEnds(Engine engine, CapturedOutput log) {
        Db db = engine.create().withEffects();
        try (App app = app(db, "first").start()) {
            rideOut(app, db, "first", "one.x", 300);
        }

        assertThat(log.getAll())
                .containsOnlyOnce("The circuit breaker of first is open")
                .containsOnlyOnce("The circuit breaker of first is closed");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "first, one.x, 10000, webhooks.dispatch.enabled=true",
        "slow, slow.x, 300, webhooks.dispatch.enabled=true",
        "batch, batch.x, 1000, webhooks.dispatch.enabled=true",
        "first, one.x, 1000, webhooks.listeners.first.events-per-transaction=50",
        "first, one.x, 300, webhooks.providers.booqr.ordering.key={/id}"
    })
    void thatHoldsForEachKindOfListener(String listener, String type, int events, String setting) {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (App app = app(db, listener).set(setting).start()) {
            rideOut(app, db, listener, type, events);
        }
    }

    @ParameterizedTest
    @OnEachEngine
    @Tag("slow")
    void theFirstEventOfAKeyIsTriedBeforeItsRetryIsDueAndTheOrderHolds(Engine engine) {
        Db db = engine.create().withEffects();
        try (App app = app(db, "first")
                .set(
                        "webhooks.providers.booqr.ordering.key={/key}",
                        "webhooks.listeners.first.circuit-breaker.failures=3",
                        "webhooks.retry.max-attempts=1000")
                .start()) {
            Script script = app.bean(Script.class);
            script.on("first", event -> Assert.state(!down.get(), "down"));
            Backlog.send(app, null, "one.x", 0, 60);
            Waiting.briefly().until(() -> script.calls("first").size() >= 9);
            assertThat(Backlog.ids(script.calls("first"))).containsOnly("0", "1", "2");

            down.set(false);
            app.awaitNothingPending();

            assertThat(Backlog.ids(script.calls("first")).stream()
                            .map(Integer::parseInt)
                            .filter(n -> n % 3 == 0))
                    .isSorted();
        }
    }

    @Test
    @Tag("slow")
    void eventsThatAlwaysFailDoNotKeepItOpenAndProbesNeverSpendTheirLastAttempt() {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (App app = app(db, "first").set("webhooks.retry.max-attempts=4").start()) {
            app.bean(Script.class).on("first", event -> Assert.state(Integer.parseInt(event.id()) >= 25, "bad"));
            Backlog.build(app, () -> Backlog.send(app, null, "one.x", 0, 200));
            Waiting.briefly().until(() -> db.count("effect") == 175);

            Backlog.send(app, null, "one.x", 200, 210);

            Waiting.briefly()
                    .until(() -> db.count("effect") == 185 && openBreakers(app).isEmpty());
            assertThat(db.count("webhook_job where state = 'DEAD'")).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "{/id}"})
    @Tag("slow")
    void earlyProbesSpendHalfAnEventsAttemptsAtMostAndGoOnUntilTheOutageEnds(String orderingKey) {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (App app = app(db, "first")
                .set(
                        "webhooks.providers.booqr.ordering.key=" + orderingKey,
                        "webhooks.listeners.first.circuit-breaker.failures=2",
                        "webhooks.retry.max-delay=1h",
                        "webhooks.retry.max-attempts=6")
                .start()) {
            Script script = app.bean(Script.class);
            script.on("first", event -> Assert.state(!down.get(), "down"));
            Backlog.send(app, null, "one.x", 0, 2);

            Waiting.briefly().until(() -> script.calls("first").size() >= 15);
            assertThat(db.jdbc().queryForList("select attempts from webhook_job", Integer.class))
                    .containsExactly(3, 3);
            assertThat(db.count("webhook_job where due_at - event_time > 7200000000"))
                    .as("jobs that are put off beyond their delay")
                    .isZero();

            down.set(false);
            app.awaitNothingPending();
            assertThat(db.count("effect")).isEqualTo(2);
        }
    }

    @Test
    @Tag("slow")
    void discardedEventsAreNoSignOfAnOutage(CapturedOutput log) {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (App app = app(db, "first")
                .set("webhooks.listeners.first.circuit-breaker.failures=1")
                .start()) {
            try (Gate gate = new Gate()) {
                app.bean(Script.class).on("first", event -> gate.pass());
                Backlog.send(app, null, "one.x", 0, 1);
                gate.awaitArrivals(1);
                app.inbox().discard(app.event("0").summary().number());
            }
            Waiting.briefly()
                    .until(() -> log.getAll().contains("does not count")
                            || log.getAll().contains("is given up"));
        }

        assertThat(log.getAll()).doesNotContain("The circuit breaker of first is open");
    }

    @Test
    @Tag("slow")
    void anInstanceWithoutTheListenerLeavesItsWaitingEventsAlone(CapturedOutput log) throws InterruptedException {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (App app = app(db, "first")
                .set("webhooks.listeners.first.circuit-breaker.probe-every=1h")
                .start()) {
            app.bean(Script.class).on("first", event -> Assert.state(!down.get(), "down"));
            Backlog.send(app, null, "one.x", 0, 100);
            Waiting.briefly().until(() -> !openBreakers(app).isEmpty());

            try (App other = App.with().on(db).set("webhooks.dispatch.lease=1s").start()) {
                assertThat(openBreakers(other)).containsExactly("first");
                Thread.sleep(3500);
            }

            assertThat(log.getAll()).doesNotContain("No instance runs the listener");
        }
    }
}
