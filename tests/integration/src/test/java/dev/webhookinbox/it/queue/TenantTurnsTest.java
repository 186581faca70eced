package dev.webhookinbox.it.queue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookScope;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.OnEachEngine;
import dev.webhookinbox.it.support.Recorder;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Waiting;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** These count how many events run before another, and time nothing. */
class TenantTurnsTest {

    private static final int FLOOD = 2000;

    private static App.Builder app(Db db) {
        return Backlog.app(db, Script.class);
    }

    @ParameterizedTest
    @OnEachEngine
    void oneTenantsBacklogHoldsUpNoOtherAndEachKeepsItsOwnOrder(Engine engine) {
        Db db = engine.create().withEffects();
        try (App app = app(db).set("webhooks.listeners.first.concurrency=1").start()) {
            Script script = app.bean(Script.class);
            script.on("first", event -> Thread.sleep(5));
            Backlog.build(app, () -> {
                Backlog.send(app, "noisy", "one.x", 0, FLOOD);
                Backlog.send(app, "busy", "one.x", 0, 40);
                Backlog.send(app, null, "one.x", 0, 1);
                IntStream.range(0, 20).forEach(n -> Backlog.send(app, "quiet" + n + "-", "one.x", 0, 1));
            });

            Waiting.briefly().until(() -> db.count("effect where event_id not like 'noisy%'") == 61);

            List<String> ids = Backlog.ids(script.calls("first"));
            assertThat(ids).hasSizeLessThan(FLOOD / 4).contains("noisy0");
            assertThat(Stream.of("noisy", "busy"))
                    .allSatisfy(tenant -> assertThat(ids.stream()
                                    .filter(id -> id.startsWith(tenant))
                                    .map(id -> Integer.parseInt(id.substring(tenant.length()))))
                            .isSorted());
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "first, one.x, webhooks.providers.booqr.ordering.key={/key}",
        "first, one.x, webhooks.providers.booqr.ordering.key={/id}",
        "first, one.x, webhooks.listeners.first.events-per-transaction=5",
        "batch, batch.x, webhooks.dispatch.batch-size=5"
    })
    void anEventThatComesDuringABacklogRunsSoonOnTwoInstances(String listener, String type, String setting) {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (App one = app(db).set(setting).start();
                App two = app(db).set(setting).start()) {
            List.of(one, two).forEach(app -> app.bean(Script.class).on(listener, event -> Thread.sleep(50)));
            Backlog.send(one, "noisy", type, 0, 3 * FLOOD);
            Waiting.briefly().until(() -> db.count("effect") >= 50);

            long before = db.count("effect");
            Backlog.send(two, "quiet", type, 0, 2);
            Waiting.briefly().until(() -> db.count("effect where event_id like 'quiet%'") == 2);

            assertThat(db.count("effect") - before).isLessThan(FLOOD / 2);
        }
    }

    @Test
    @Tag("slow")
    void theEventsOfAnInstanceThatOnlyReceivesGetTheirTenantsLanesAndRunOnce() {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (App receiver = app(db).set("webhooks.dispatch.enabled=false").start()) {
            Backlog.send(receiver, "noisy", "both.x", 0, 600);
            IntStream.range(0, 50).forEach(n -> Backlog.send(receiver, "quiet" + n + "-", "both.x", 0, 2));
        }

        try (App app = app(db).start()) {
            app.awaitNothingPending();
        }

        assertThat(db.count("effect")).isEqualTo(1400);
        assertThat(db.count("(select distinct lane from webhook_job) lanes")).isEqualTo(2 * 51);
    }

    @Test
    @Tag("slow")
    void aDelayedEventRunsAlthoughAnotherTenantsAreNotDueForLong() {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (App app = app(db).set(
                        "webhooks.providers.booqr.ordering.key={/id}", "webhooks.providers.booqr.ordering.delay=1h")
                .start()) {
            List<String> tenants = List.of("a", "b", "c");
            tenants.forEach(tenant -> Backlog.send(app, tenant, "one.x", 0, 1));

            db.jdbc().update("update webhook_job set due_at = 1 where lane = (select max(lane) from webhook_job)");

            Waiting.briefly().until(() -> db.count("effect") == 1);
            assertThat(db.count("webhook_job where state = 'READY'")).isEqualTo(2);
        }
    }

    @Test
    @Tag("slow")
    void theTenantsEventsOfARenamedListenerMoveToItsSuccessor() {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (App before = app(db).start()) {
            before.inbox().pause(WebhookScope.listener("first"));
            List.of("a", "b", "c").forEach(tenant -> Backlog.send(before, tenant, "one.x", 0, 5));
        }
        db.jdbc().update("delete from webhook_pause");

        try (App after = App.with(Recorder.class)
                .on(db)
                .set("webhooks.dispatch.lease=1s")
                .start()) {
            after.awaitNothingPending();

            assertThat(after.bean(Recorder.class).of("booqr")).hasSize(15);
        }
    }
}
