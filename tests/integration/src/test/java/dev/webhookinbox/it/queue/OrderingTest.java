package dev.webhookinbox.it.queue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookRetryException;
import dev.webhookinbox.WebhookScope;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Gate;
import dev.webhookinbox.it.support.Link;
import dev.webhookinbox.it.support.OnEachEngine;
import dev.webhookinbox.it.support.Recorder;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Waiting;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.util.Assert;

/** Backlogs on a few ordering keys. */
@ExtendWith(OutputCaptureExtension.class)
class OrderingTest {

    private static App.Builder app(Db db, Class<?>... listeners) {
        return App.with(listeners)
                .on(db)
                .set("webhooks.providers.booqr.ordering.key={/key}", "webhooks.providers.booqr.event.batch=/*");
    }

    /** Events in one request, on so many keys. They have no time, so all are equally old. */
    private static String events(int from, int to, int keys, String type) {
        return IntStream.range(from, to)
                .mapToObj(n -> "{\"id\":\"%d\",\"type\":\"%s\",\"key\":\"k%d\"}".formatted(n, type, n % keys))
                .toList()
                .toString();
    }

    private static List<Integer> numbers(List<WebhookEvent> calls) {
        return calls.stream().map(event -> Integer.parseInt(event.id())).toList();
    }

    @ParameterizedTest
    @OnEachEngine
    void twoInstancesKeepEachKeysOrderThroughRetriesAndTwoListeners(Engine engine) {
        Db db = engine.create().withEffects();
        Map<Integer, List<Integer>> done = new ConcurrentHashMap<>();
        Set<Integer> busy = ConcurrentHashMap.newKeySet();
        List<String> overlaps = new CopyOnWriteArrayList<>();
        Script.Step step = event -> {
            int number = Integer.parseInt(event.id());
            if (!busy.add(number % 3)) {
                overlaps.add(event.id());
            }
            Thread.sleep(1);
            busy.remove(number % 3);
            Assert.state(number % 41 != 0 || event.attempt() > 1, "once more");
            done.computeIfAbsent(number % 3, key -> new CopyOnWriteArrayList<>())
                    .add(number);
        };
        try (App one = app(db, Script.class).retryingAtOnce(3).start();
                App two = app(db, Script.class).retryingAtOnce(3).start()) {
            List.of(one, two)
                    .forEach(app -> List.of("first", "second")
                            .forEach(id -> app.bean(Script.class).on(id, step)));
            IntStream.range(0, 10)
                    .forEach(n -> (n % 2 == 0 ? one : two).sender().deliver(events(30 * n, 30 * n + 30, 3, "both.x")));
            one.awaitNothingPending();

            assertThat(overlaps).isEmpty();
            assertThat(done.values())
                    .hasSize(3)
                    .allSatisfy(order -> assertThat(order).hasSize(200).isSorted());
            assertThat(db.count("effect")).isEqualTo(600);
        }
    }

    @Test
    void anOlderEventGoesAheadOfThoseThatAreAlreadyClaimed() {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (App app = app(db, Script.class).start()) {
            try (Gate gate = new Gate()) {
                app.bean(Script.class).on("first", event -> {
                    if (event.id().equals("100")) {
                        gate.pass();
                    }
                });
                app.sender().deliver(events(0, 200, 1, "one.x"));
                gate.awaitArrivals(1);
                app.sender().deliver("[{\"id\":\"-1\",\"type\":\"one.x\",\"key\":\"k0\",\"created_at\":1700000000}]");
                Waiting.briefly().until(() -> db.count("webhook_job where state = 'READY'") == 0);
            }
            app.awaitNothingPending();

            List<WebhookEvent> calls = app.bean(Script.class).calls("first");
            assertThat(numbers(calls)).hasSize(201).containsSequence(99, 100, -1, 101);
            assertThat(calls)
                    .filteredOn(WebhookEvent::superseded)
                    .extracting(WebhookEvent::id)
                    .containsExactly("-1");
        }
    }

    @Tag("slow")
    @Test
    void aLongBacklogOnOneKeyDoesNotHoldUpAnother() {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (App app = app(db, Script.class).start();
                Gate gate = new Gate()) {
            app.bean(Script.class).on("first", event -> {
                if (!event.id().equals("free")) {
                    gate.pass();
                }
            });
            app.sender().deliver(events(0, 3000, 1, "one.x"));
            app.sender().deliver("[{\"id\":\"free\",\"type\":\"one.x\",\"key\":\"another\"}]");

            app.awaitStatus("free", WebhookStatus.DONE);
            assertThat(gate.arrivals()).isOne();
        }
    }

    /** Counted and not timed. The benchmark measures the rate. */
    @Tag("slow")
    @Test
    void aBacklogCostsAboutOneCommitAnEventAlsoWhenTimesTieUnderAnOldSnapshot() throws SQLException {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (App receiver = app(db).set("webhooks.dispatch.enabled=false").start()) {
            receiver.sender().deliver(events(0, 6000, 3, "one.x"));
        }
        try (Connection report = db.jdbc().getDataSource().getConnection()) {
            report.setAutoCommit(false);
            report.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
            report.createStatement().execute("select count(*) from effect");
            long before = db.jdbc().queryForObject("select txid_current()", Long.class);
            try (App app = app(db, Script.class).start()) {
                Waiting.patiently()
                        .until(() -> app.bean(Script.class).calls("first").size() == 6000);
                assertThat(numbers(app.bean(Script.class).calls("first")).stream()
                                .filter(n -> n % 3 == 0))
                        .isSorted();
            }

            assertThat(db.jdbc().queryForObject("select txid_current()", Long.class) - before)
                    .isLessThan(7500);
        }
    }

    @Tag("slow")
    @Test
    void theEventsBehindOneOfARenamedListenerAllMoveAtOnce(CapturedOutput log) {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (App before = app(db, Script.class).start()) {
            before.bean(Script.class).on("first", event -> {
                throw new WebhookRetryException(Duration.ofHours(1));
            });
            before.sender().deliver(events(0, 51, 1, "one.x"));
            Waiting.briefly()
                    .until(() ->
                            db.count("webhook_job where state = 'PARKED'") == 50 && db.count("webhook_attempt") == 1);
        }
        db.jdbc().update("update webhook_job set due_at = 0 where state = 'READY'");
        try (App after =
                app(db, Recorder.class).set("webhooks.dispatch.lease=1s").start()) {
            after.awaitNothingPending();

            assertThat(numbers(after.bean(Recorder.class).of("booqr")))
                    .hasSize(51)
                    .isSorted();
            assertThat(log.getAll()).containsOnlyOnce("No instance runs the listener 'first'");
        }
    }

    @Tag("slow")
    @Test
    void aLateReadingOfTheClockDoesNotReorderEvents() throws IOException {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (Link link = new Link(db);
                // Without prepared statements, the link sees the text of each.
                App app = app(new Db(link.db().url() + "?prepareThreshold=0", db.user()), Script.class)
                        .set("webhooks.dispatch.lease=3s", "webhooks.providers.booqr.ordering.delay=1s")
                        .start()) {
            int sent = 0;
            for (int round = 0; round < 8; round++) {
                link.delayAnswerTo("clock_timestamp()", Duration.ofMillis(200));
                for (int after = 0; after < 5; after += link.hasDelayed() ? 1 : 0) {
                    app.sender().deliver(events(sent, ++sent, 1, "one.x"));
                }
            }
            app.awaitNothingPending();

            assertThat(numbers(app.bean(Script.class).calls("first")))
                    .hasSize(sent)
                    .isSorted();
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @OnEachEngine
    void discardingTheLastClaimedJobDoesNotFreeItsKey(Engine engine) throws InterruptedException {
        Db db = engine.create().withEffects();
        try (App one = app(db, Script.class).start();
                Gate gate = new Gate()) {
            // The first claim of a key is a single job, and the later ones grow.
            one.bean(Script.class).on("first", event -> {
                if (db.count("webhook_job where state = 'CLAIMED'") > 2) {
                    gate.pass();
                }
            });
            for (int from = 0; gate.arrivals() == 0 && from < 3000; from += 100) {
                one.sender().deliver(events(from, from + 100, 1, "one.x"));
                Waiting.briefly()
                        .until(() -> gate.arrivals() > 0 || db.count("webhook_job where state <> 'DONE'") == 0);
            }
            gate.awaitArrivals(1);

            try (App two = app(db, Script.class).start()) {
                two.inbox()
                        .discard(db.jdbc()
                                .queryForObject(
                                        "select event_seq from webhook_job where held_key is not null", Long.class));
                two.sender().deliver("[{\"id\":\"-1\",\"type\":\"one.x\",\"key\":\"k0\",\"created_at\":1700000000}]");
                Thread.sleep(2500);

                assertThat(one.bean(Script.class).calls("first"))
                        .noneMatch(event -> event.id().equals("-1"));
                assertThat(two.bean(Script.class).calls("first")).isEmpty();
                gate.close();
                two.awaitStatus("-1", WebhookStatus.DONE);
            }
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @OnEachEngine
    void aJobThatACrashLeftParkedRunsAlthoughANewerOneAwaitsItsRetry(Engine engine) {
        Db db = engine.create().withEffects();
        try (App app = app(db, Script.class).start()) {
            app.inbox().pause(WebhookScope.listener("first"));
            app.sender().deliver(events(0, 2, 1, "one.x"));
        }
        db.jdbc().update("update webhook_job set state = 'PARKED' where event_seq = 1");
        db.jdbc().update("update webhook_job set attempts = 1, due_at = due_at + 21600000000 where event_seq = 2");
        db.jdbc().update("delete from webhook_pause");

        try (App app = app(db, Script.class).start()) {
            app.awaitStatus("0", WebhookStatus.DONE);

            assertThat(numbers(app.bean(Script.class).calls("first"))).containsExactly(0);
        }
    }
}
