package dev.webhookinbox.it.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookInterceptor;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.WebhookRejectedException;
import dev.webhookinbox.WebhookRetryException;
import dev.webhookinbox.WebhookScope;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Gate;
import dev.webhookinbox.it.support.OnEachEngine;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Waiting;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.MDC;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.resilience.annotation.EnableResilientMethods;
import org.springframework.resilience.annotation.Retryable;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.Assert;

/** {@code events-per-transaction}. One slot makes it certain which events share a transaction. */
class SharedTransactionTest {

    private static App.Builder app(Db db, Class<?> listener) {
        return Backlog.app(db, listener)
                .set(
                        "webhooks.retry.initial-delay=1h",
                        "webhooks.listeners.first.concurrency=1",
                        "webhooks.listeners.first.events-per-transaction=10");
    }

    private static List<String> effects(Db db) {
        return db.jdbc().queryForList("select event_id from effect", String.class);
    }

    private static List<String> failures(Db db) {
        return db.jdbc()
                .queryForList(
                        "select event_id from webhook_attempt a join webhook_event e on e.seq = a.event_seq",
                        String.class);
    }

    private static void awaitIdle(Db db) {
        Waiting.briefly().until(() -> db.count("webhook_job where state <> 'DONE' and attempts = 0") == 0);
    }

    @Test
    @Tag("slow")
    void waitingEventsShareACommitButNeverAcrossTenantsAndALoneOneDoesNotWait() {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (App app = app(db, Script.class).start()) {
            List<String> logged = new CopyOnWriteArrayList<>();
            app.bean(Script.class).on("first", event -> logged.add(MDC.get("webhook.id")));
            Backlog.build(app, () -> List.of("a", "b").forEach(tenant -> Backlog.send(app, tenant, "one.x", 0, 4)));
            app.awaitNothingPending();
            Backlog.send(app, "c", "one.x", 0, 1);
            app.awaitNothingPending();

            assertThat(db.jdbc()
                            .queryForList(
                                    "select string_agg(event_id, ' ' order by event_id) from effect group by xmin::text",
                                    String.class))
                    .containsExactlyInAnyOrder("a0 a1 a2 a3", "b0 b1 b2 b3", "c0");
            assertThat(logged).isEqualTo(Backlog.ids(app.bean(Script.class).calls("first")));
        }
    }

    @ParameterizedTest
    @OnEachEngine
    void aBadEventFailsAloneWhateverItThrows(Engine engine) {
        Db db = engine.create().withEffects();
        try (App app = app(db, Script.class).start()) {
            app.bean(Script.class).on("first", event -> {
                switch (event.id()) {
                    case "0" -> throw new IllegalStateException("down");
                    case "3" -> throw new WebhookRetryException(Duration.ofHours(1));
                    case "5" -> throw new WebhookRejectedException("bad");
                    default -> {}
                }
            });
            Backlog.build(app, () -> Backlog.send(app, null, "one.x", 0, 10));
            awaitIdle(db);

            assertThat(effects(db)).containsExactlyInAnyOrder("1", "2", "4", "6", "7", "8", "9");
            assertThat(failures(db)).containsExactlyInAnyOrder("0", "3", "5");
            assertThat(app.event("5").summary().status()).isEqualTo(WebhookStatus.DEAD);
            assertThat(String.join("", Backlog.ids(app.bean(Script.class).calls("first"))))
                    .isEqualTo("0" + "123" + "12" + "3" + "45" + "4" + "5" + "6789");
        }
    }

    @Test
    @Tag("slow")
    void anEventWhoseWritesFailOnlyAtTheCommitIsFoundByHalving() {
        Db db = Engine.POSTGRESQL.create().withEffects();
        db.jdbc().execute("alter table effect add unique (event_id) deferrable initially deferred");
        db.jdbc().update("insert into effect values ('earlier', '6')");
        try (App app = app(db, Script.class).start()) {
            Backlog.build(app, () -> Backlog.send(app, null, "one.x", 0, 10));
            awaitIdle(db);

            assertThat(failures(db)).containsExactly("6");
            assertThat(db.count("effect where listener = 'first'")).isEqualTo(9);
        }
    }

    @Test
    @Tag("slow")
    void eachEventHasTheWholeTimeoutAndOnlyTheOneThatHangsFails() {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (App app =
                app(db, Script.class).set("webhooks.listeners.first.timeout=2s").start()) {
            app.bean(Script.class).on("first", event -> Thread.sleep(event.id().equals("6") ? 60_000 : 400));
            Backlog.build(app, () -> Backlog.send(app, null, "one.x", 0, 8));
            awaitIdle(db);

            assertThat(failures(db)).containsExactly("6");
            assertThat(effects(db)).containsExactlyInAnyOrder("0", "1", "2", "3", "4", "5", "7");
        }
    }

    @Test
    @Tag("slow")
    void adviceThatRetriesOneEventUndoesNoOthers() {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (App app = app(db, Retrying.class).start()) {
            Backlog.build(app, () -> Backlog.send(app, null, "one.x", 0, 10));
            awaitIdle(db);

            assertThat(effects(db)).hasSize(10).doesNotHaveDuplicates();
            assertThat(failures(db)).isEmpty();
        }
    }

    @Test
    @Tag("slow")
    void aFailureAfterTheCommitTakesNoOtherEventsWorkWithIt() {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (App app = app(db, Script.class).start()) {
            List<String> published = new CopyOnWriteArrayList<>();
            app.bean(Script.class)
                    .on(
                            "first",
                            event -> TransactionSynchronizationManager.registerSynchronization(
                                    new TransactionSynchronization() {
                                        @Override
                                        public void afterCommit() {
                                            Assert.state(!event.id().equals("1"), "The broker is down");
                                            published.add(event.id());
                                        }
                                    }));
            Backlog.build(app, () -> Backlog.send(app, null, "one.x", 0, 4));
            app.awaitNothingPending();
            app.close();

            assertThat(published).containsExactly("0", "2", "3");
        }
    }

    /** MySQL and H2 roll the whole transaction back for a deadlock, and then go on as if nothing had happened. */
    @ParameterizedTest
    @OnEachEngine
    @Tag("slow")
    void aRollbackThatTheListenerSwallowsLosesNoOtherEventsWrites(Engine engine) {
        Db db = engine.create().withEffects();
        try (App app = app(db, Script.class).start()) {
            JdbcTemplate jdbc = app.bean(JdbcTemplate.class);
            AtomicBoolean first = new AtomicBoolean(true);
            app.bean(Script.class).on("first", event -> {
                if (event.id().equals("2") && first.getAndSet(false)) {
                    try {
                        jdbc.execute(engine == Engine.POSTGRESQL ? "select 1 / 0" : "rollback");
                    } catch (DataAccessException swallowed) {
                        assertThat(engine).isEqualTo(Engine.POSTGRESQL);
                    }
                    jdbc.update("insert into effect values ('first', '2')");
                }
            });
            Backlog.build(app, () -> Backlog.send(app, null, "one.x", 0, 4));
            awaitIdle(db);

            assertThat(effects(db)).containsExactlyInAnyOrder("0", "1", "2", "3");
        }
    }

    @Test
    @Tag("slow")
    void aPauseEndsTheTransactionAfterTheRunningEvent() {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (App app = app(db, Script.class).start()) {
            try (Gate gate = heldAt("1", app)) {
                Backlog.build(app, () -> Backlog.send(app, null, "one.x", 0, 5));
                gate.awaitArrivals(1);
                app.inbox().pause(WebhookScope.listener("first"));
            }
            Waiting.briefly().until(() -> db.count("webhook_job where state = 'CLAIMED'") == 0);

            assertThat(effects(db)).containsExactlyInAnyOrder("0", "1");
        }
    }

    @Test
    @Tag("slow")
    void discardingTheEventThatHangsFreesTheOthers() {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (App app = app(db, Script.class).start();
                Gate gate = heldAt("1", app)) {
            Backlog.build(app, () -> Backlog.send(app, null, "one.x", 0, 4));
            gate.awaitArrivals(1);

            app.inbox().discard(app.event("1").summary().number());
            app.awaitNothingPending();

            assertThat(effects(db)).containsExactlyInAnyOrder("0", "2", "3");
        }
    }

    @Test
    @Tag("slow")
    void anEventFindsTheInterceptorsUserAndLocaleAndNotTheLastEvents() {
        Db db = Engine.POSTGRESQL.create().withEffects();
        WebhookInterceptor system = (event, call) -> {
            SecurityContextHolder.getContext().setAuthentication(new TestingAuthenticationToken("system", ""));
            LocaleContextHolder.setLocale(Locale.ITALY);
            call.run();
        };
        try (App app =
                app(db, Script.class).bean(WebhookInterceptor.class, system).start()) {
            List<String> found = new CopyOnWriteArrayList<>();
            app.bean(Script.class).on("first", event -> {
                found.add(SecurityContextHolder.getContext().getAuthentication().getName() + " "
                        + LocaleContextHolder.getLocale() + " " + MDC.get("user"));
                SecurityContextHolder.getContext().setAuthentication(new TestingAuthenticationToken("guest", ""));
                LocaleContextHolder.setLocale(Locale.JAPAN);
                MDC.put("user", "guest");
            });
            Backlog.build(app, () -> Backlog.send(app, null, "one.x", 0, 3));
            app.awaitNothingPending();

            assertThat(found).hasSize(3).containsOnly("system it_IT null");
            assertThat(db.count("(select distinct xmin::text from effect) commits"))
                    .isOne();
        }
    }

    private static Gate heldAt(String id, App app) {
        Gate gate = new Gate();
        app.bean(Script.class).on("first", event -> {
            if (event.id().equals(id)) {
                gate.pass();
            }
        });
        return gate;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            slow.events-per-transaction=2   | does not run in the inbox's transaction
            batch.events-per-transaction=2  | takes a batch
            first.events-per-transaction=0  | between 1 and 1000
            first.rate-limit=5/s            | 1 where there is a rate-limit
            first.circuit-breaker.failures=0      | circuit-breaker.failures is not valid
            first.circuit-breaker.probe-every=30  | with a unit
            """)
    @Tag("slow")
    void aSettingThatCannotWorkStopsStartUp(String setting, String message) {
        assertThatThrownBy(() -> app(Engine.H2.create(), Script.class)
                        .set("webhooks.listeners." + setting)
                        .start()
                        .close())
                .hasStackTraceContaining(message);
    }

    @EnableResilientMethods
    static class Retrying {

        private final Map<String, Integer> calls = new ConcurrentHashMap<>();

        @Autowired
        private JdbcTemplate jdbc;

        @WebhookListener(value = "*", id = "first")
        @Retryable(maxRetries = 2, delay = 1)
        public void on(WebhookEvent event) {
            jdbc.update("insert into effect values ('first', ?)", event.id());
            Assert.state(
                    Integer.parseInt(event.id()) % 4 != 0 || calls.merge(event.id(), 1, Integer::sum) > 2, "again");
        }
    }
}
