package dev.webhookinbox.it.queue;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Gate;
import dev.webhookinbox.it.support.Library;
import dev.webhookinbox.it.support.OnEachEngine;
import dev.webhookinbox.it.support.Scratch;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Waiting;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.TransactionExecutionListener;

/** A listener that hangs is seen, and can be ended. */
@ExtendWith(OutputCaptureExtension.class)
class StuckListenersTest {

    private static App.Builder app(Db db) {
        return App.with(Script.class).on(db).set("webhooks.dispatch.lease=2s");
    }

    private static int connectionsInUse(App app) {
        return app.bean(HikariDataSource.class).getHikariPoolMXBean().getActiveConnections();
    }

    @Tag("slow")
    @Test
    void itIsWarnedOfShownAndMeasuredAndADiscardFreesItsSlot(CapturedOutput log) {
        Db db = Engine.POSTGRESQL.create().withEffects();
        try (App app = app(db).using(Library.ACTUATOR)
                        .set("webhooks.dispatch.concurrency=1", "management.endpoints.web.exposure.include=webhooks")
                        .start();
                Gate gate = new Gate()) {
            app.bean(Script.class).on("first", event -> gate.pass());
            app.sender().deliver("stuck", "one.x");
            gate.awaitArrivals(1);
            app.sender().deliver("healthy", "other.x");
            long number = app.event("stuck").summary().number();

            Waiting.briefly()
                    .untilAsserted(() -> assertThat(log)
                            .containsPattern("(?s)first has been running on webhook " + number + " for .*?Gate.pass")
                            .containsPattern("\\[second] cannot start.*first"));
            assertThat(app.bean(MeterRegistry.class)
                            .get("webhooks.running.age")
                            .gauge()
                            .value())
                    .isGreaterThan(1);
            Waiting.briefly()
                    .untilAsserted(() -> assertThat(app.sender()
                                    .json("/actuator/webhooks/events/" + number)
                                    .read("running", Object.class)
                                    .toString())
                            .contains("\"listener\":\"first\"", "\"attempt\":1", "runningSince"));

            app.inbox().discard(number);

            app.awaitStatus("healthy", WebhookStatus.DONE);
            assertThat(app.inbox().running()).isEmpty();
            assertThat(db.effects("stuck")).isZero();
        }
    }

    @ParameterizedTest
    @OnEachEngine
    void aTimeoutFailsTheAttemptAndFreesTheConnectionOfAListenerThatIgnoresIt(Engine engine) {
        Db db = engine.create().withEffects();
        Semaphore deaf = new Semaphore(0);
        List<Boolean> interrupted = new CopyOnWriteArrayList<>();
        try (App app = app(db).retryingAtOnce(2)
                .set("webhooks.listeners.first.timeout=1s", "webhooks.dispatch.concurrency=1")
                .start()) {
            app.bean(Script.class).on("first", event -> {
                if (event.attempt() == 1) {
                    deaf.acquireUninterruptibly();
                    interrupted.add(Thread.interrupted());
                }
            });
            app.sender().deliver("evt_1", "one.x");

            assertThat(app.awaitErrors("evt_1"))
                    .singleElement()
                    .asString()
                    .contains("timeout of 1000 ms", "acquireUninterruptibly");
            Waiting.briefly().until(() -> connectionsInUse(app) == 0);

            deaf.release();
            Waiting.briefly().until(() -> !interrupted.isEmpty());
            app.sender().deliver("evt_2", "other.x");
            app.awaitStatus("evt_2", WebhookStatus.DONE);
            assertThat(interrupted).containsExactly(true);
            assertThat(db.effects("evt_1")).isOne();
        } finally {
            deaf.release();
        }
    }

    @Tag("slow")
    @Test
    void theWaitForATransactionDoesNotCountTowardsTheTimeout() {
        Db db = Engine.POSTGRESQL.create().withEffects();
        TransactionExecutionListener slowToBegin = new TransactionExecutionListener() {
            @Override
            public void beforeBegin(TransactionExecution transaction) {
                db.jdbc().execute("select pg_sleep(3)");
            }
        };
        try (App app = app(db).retryingAtOnce(1)
                .bean(TransactionExecutionListener.class, slowToBegin)
                .set("webhooks.listeners.first.timeout=2s")
                .start()) {
            app.bean(Script.class).on("first", event -> db.jdbc().execute("select pg_sleep(0.3)"));
            app.sender().deliver("evt_1", "one.x");

            assertThat(app.awaitErrors("evt_1")).isEmpty();
            assertThat(db.effects("evt_1")).isOne();
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "POSTGRESQL, select pg_sleep(600), false",
        "POSTGRESQL, select pg_sleep(600), true",
        "MYSQL, select sleep(600), false",
        "MARIADB, select sleep(600), false"
    })
    void aTimeoutEndsARunningStatementAndItsLocks(Engine engine, String sleep, boolean jpa) {
        Db db = engine.create().withEffects();
        db.jdbc().execute("create unique index once on effect (event_id)");
        try (App app = app(db).using(jpa ? new Library[] {Library.JPA} : new Library[0])
                .retryingAtOnce(2)
                .set("webhooks.dispatch.timeout=2s")
                .start()) {
            app.bean(Script.class)
                    .on(
                            "first",
                            event -> app.bean(JdbcTemplate.class).execute(event.attempt() == 1 ? sleep : "select 1"));
            app.sender().deliver("evt_1", "one.x");

            assertThat(app.awaitErrors("evt_1")).hasSize(1);
            assertThat(db.effects("evt_1")).isOne();
        }
    }

    @Tag("slow")
    @Test
    void threadsThatIgnoreTheirTimeoutAreBounded() throws InterruptedException {
        Db db = Engine.POSTGRESQL.create().withEffects();
        Semaphore deaf = new Semaphore(0);
        try (App app = app(db).retryingAtOnce(1)
                .set("webhooks.dispatch.timeout=200ms", "webhooks.dispatch.concurrency=2")
                .start()) {
            app.bean(Script.class).on("slow", event -> deaf.acquireUninterruptibly());
            IntStream.range(0, 10).forEach(n -> app.sender().deliver("evt_" + n, "slow.x"));
            // One slot is left to the other listeners, and two threads may be left behind.
            Waiting.briefly().until(() -> db.count("webhook_attempt") == 3);
            Thread.sleep(1000);
            assertThat(deaf.getQueueLength()).isEqualTo(3);

            deaf.release(10);
            app.awaitNothingPending();
        } finally {
            deaf.release(10);
        }
    }

    @Tag("slow")
    @Test
    void anInterruptDoesNotCloseTheEmbeddedDatabase() {
        try (App app = App.with(Script.class)
                .without("spring.datasource.url")
                .retryingAtOnce(1)
                .set(
                        "webhooks.store.directory=" + Scratch.directory(),
                        "webhooks.store.allow-embedded=true",
                        "webhooks.listeners.slow.timeout=300ms")
                .start()) {
            JdbcTemplate jdbc = app.bean(JdbcTemplate.class);
            jdbc.execute("create table effect (listener varchar(64), event_id varchar(200))");
            List<String> written = new CopyOnWriteArrayList<>();
            app.bean(Script.class).on("slow", event -> {
                while (!Thread.currentThread().isInterrupted()) {
                    LockSupport.park();
                }
                try {
                    jdbc.execute("insert into effect values ('late', 'late'); checkpoint sync");
                } finally {
                    written.add(event.id());
                }
            });
            app.sender().deliver("evt_1", "slow.x");
            Waiting.briefly().until(() -> !written.isEmpty());

            app.sender().deliver("evt_2", "one.x");
            assertThat(app.awaitErrors("evt_2")).isEmpty();
        }
    }
}
