package dev.webhookinbox.it.queue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Gate;
import dev.webhookinbox.it.support.OnEachEngine;
import dev.webhookinbox.it.support.Script;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;

/** Ordering keys of which each has only an event or a few. */
class ManyKeysTest {

    private static App.Builder app(Db db) {
        return Backlog.app(db, Script.class).set("webhooks.providers.booqr.ordering.key={/key}");
    }

    /** An event's id is its key and its time. */
    private static String events(int keys, String type, int... times) {
        return IntStream.range(0, keys)
                .boxed()
                .flatMap(key -> IntStream.of(times)
                        .mapToObj(time -> "{\"id\":\"%d/%d\",\"type\":\"%s\",\"key\":\"%d\",\"created_at\":%d}"
                                .formatted(key, time, type, key, 1_700_000_000 + time)))
                .toList()
                .toString();
    }

    @ParameterizedTest
    @OnEachEngine
    void onTwoInstancesEachKeyRunsInOrderAndALateEventIsSuperseded(Engine engine) {
        Db db = engine.create().withEffects();
        Map<String, List<String>> done = new ConcurrentHashMap<>();
        Set<String> busy = ConcurrentHashMap.newKeySet();
        Script.Step step = event -> {
            String[] id = event.id().split("/", -1);
            List<String> ofKey = done.computeIfAbsent(id[0], key -> new CopyOnWriteArrayList<>());
            ofKey.add(id[1] + (event.superseded() ? "s" : "") + (busy.add(id[0]) ? "" : " overlaps"));
            Thread.sleep(1);
            busy.remove(id[0]);
        };
        try (App one = app(db).start();
                App two = app(db).start()) {
            List.of(one, two)
                    .forEach(app -> List.of("first", "second")
                            .forEach(id -> app.bean(Script.class).on(id, step)));
            one.sender().deliver(events(100, "both.x", 3, 2));
            two.sender().deliver(events(100, "one.x", 4));
            one.awaitNothingPending();
            two.sender().deliver(events(100, "one.x", 5, 1));
            one.awaitNothingPending();
        }

        assertThat(done.values()).hasSize(100).containsOnly(List.of("2", "2", "3", "3", "4", "1s", "5"));
    }

    /** A busy listener leaves one of the five slots free, so the fifth key waits with its job claimed. */
    @Test
    @Tag("slow")
    void anOlderEventGoesAheadOfOneThatWasClaimedWithOtherKeys() {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (App app = app(db).start()) {
            try (Gate gate = new Gate()) {
                app.bean(Script.class).on("first", event -> gate.pass());
                Backlog.build(app, () -> app.sender().deliver(events(5, "one.x", 2)));
                gate.awaitArrivals(4);
                assertThat(db.count("webhook_job where state = 'CLAIMED'")).isEqualTo(5);
                app.sender().deliver(events(5, "one.x", 1));
            }
            app.awaitNothingPending();

            List<WebhookEvent> calls = app.bean(Script.class).calls("first");
            assertThat(Backlog.ids(calls)).hasSize(10).containsSubsequence("4/1", "4/2");
            assertThat(calls).filteredOn(WebhookEvent::superseded).hasSize(4);
        }
    }

    /** Counted and not timed. The benchmark measures the rate. */
    @Test
    @Tag("slow")
    void aKeyForEachEventCostsNoCommitOfItsOwn() {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (App app = app(db).set("webhooks.listeners.first.events-per-transaction=50")
                .start()) {
            Backlog.build(app, () -> app.sender().deliver(events(1000, "one.x", 1)));
            app.awaitNothingPending();

            assertThat(db.count("effect")).isEqualTo(1000);
            assertThat(db.jdbc()
                            .queryForObject(
                                    "select max(xmin::text::int8) - min(xmin::text::int8) from effect", Long.class))
                    .isLessThan(500);
        }
    }
}
