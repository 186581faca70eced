package dev.webhookinbox.it.listener;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.WebhookRetryException;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.it.support.Waiting;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.MDC;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.TransactionExecutionListener;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.Assert;

/** A listener's transaction behaves as one that Spring opens for any other method. */
@ExtendWith(OutputCaptureExtension.class)
class TransactionTest {

    private final Db db = Engine.POSTGRESQL.create().withEffects();

    private App.Builder app(Class<?> listeners) {
        return App.with(listeners).on(db).retryingAtOnce(2);
    }

    @Test
    void theAnnotationsIsolationApplies() {
        db.jdbc().execute("create table counter as select 0 as n");
        try (App app = app(Annotated.class).retryingAtOnce(12).start()) {
            Waiting.inParallel(8, 40, n -> app.sender().booqr(Sender.event("evt_" + n, "increment")));
            app.awaitNothingPending();

            assertThat(db.jdbc().queryForObject("select n from counter", Integer.class))
                    .isEqualTo(40);
        }
    }

    @Tag("slow")
    @Test
    void theAnnotationsTimeoutApplies() {
        try (App app = app(Annotated.class).retryingAtOnce(1).start()) {
            app.sender().deliver("evt_1", "slow");

            assertThat(app.awaitErrors("evt_1")).singleElement().asString().contains("canceling statement");
            assertThat(db.count("effect")).isZero();
        }
    }

    @Tag("slow")
    @Test
    void whatCannotKeepItsMeaningOrExactlyOnceIsNamedAtStartUp(CapturedOutput log) {
        try (App app = app(Annotated.class).start()) {
            assertThat(log)
                    .containsPattern("Annotated.apart\\(\\).*REQUIRES_NEW.*at least once")
                    .containsPattern("Annotated.never\\(\\).*NEVER.*at least once")
                    .containsPattern("Annotated.reading\\(\\).*readOnly")
                    .containsPattern("Annotated.keeping\\(\\).*noRollbackFor")
                    .doesNotContain("Annotated.increment()");
            app.sender().deliver("evt_1", "apart");

            assertThat(app.awaitErrors("evt_1")).isEmpty();
            assertThat(db.effects("evt_1")).isEqualTo(2);
        }
    }

    @Tag("slow")
    @Test
    void aServiceWhoseIsolationWouldBeLostIsNamedAtStartUp(CapturedOutput log) {
        App.with(Ledger.class, Billing.class, Delegating.class).start().close();

        assertThat(log)
                .containsPattern("Delegating.careless\\(\\) can reach Ledger.book\\(\\), whose isolation is ignored")
                .doesNotContain("Delegating.careful()");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "POSTGRESQL, create schema elsewhere, set local search_path = elsewhere",
        "POSTGRESQL, create schema elsewhere, set search_path = elsewhere",
        "MARIADB, create database if not exists elsewhere, use elsewhere",
        "H2, create schema elsewhere, set schema elsewhere"
    })
    void aListenerMayMoveToAnotherSchema(Engine engine, String create, String move) {
        Db own = engine.create().withEffects();
        own.jdbc().execute(create);
        try (App app = app(Script.class).on(own).start()) {
            app.bean(Script.class)
                    .on("first", event -> app.bean(JdbcTemplate.class).execute(move));
            app.sender().deliver("evt_1", "one.x");

            assertThat(app.awaitErrors("evt_1")).isEmpty();
            assertThat(own.effects("evt_1")).isOne();
        }
    }

    @Tag("slow")
    @Test
    void aRoleThatCannotCompleteIsToldTheGrantThatHelps() {
        db.jdbc().execute("create role shopkeeper");
        try (App app = app(Script.class).retryingAtOnce(1).start()) {
            app.bean(Script.class)
                    .on("first", event -> app.bean(JdbcTemplate.class).execute("set local role shopkeeper"));
            app.sender().deliver("evt_1", "one.x");

            String error = app.awaitErrors("evt_1").get(0);
            assertThat(error).contains("grant select, update on");
            db.jdbc().execute(error.substring(error.indexOf("grant select"), error.indexOf("<role>")) + "shopkeeper");
            app.inbox().retry(app.event("evt_1").summary().number());

            app.awaitStatus("evt_1", WebhookStatus.DONE);
            assertThat(db.effects("evt_1")).isOne();
        }
    }

    @Tag("slow")
    @Test
    void nothingThatAListenerLeavesOnItsThreadReachesTheNext() {
        List<String> found = new CopyOnWriteArrayList<>();
        try (App app = app(Script.class).set("webhooks.dispatch.concurrency=1").start()) {
            app.bean(Script.class).on("first", event -> {
                found.add(SecurityContextHolder.getContext().getAuthentication() + " " + MDC.get("user"));
                SecurityContextHolder.getContext().setAuthentication(new TestingAuthenticationToken("admin", ""));
                MDC.put("user", "admin");
            });
            IntStream.range(0, 3).forEach(n -> app.sender().deliver("evt_" + n, "one.x"));
            app.awaitNothingPending();

            assertThat(found).hasSize(3).containsOnly("null null");
        }
    }

    @Tag("slow")
    @Test
    void anExecutionListenerCanVetoTheCommit() {
        AtomicBoolean veto = new AtomicBoolean();
        TransactionExecutionListener auditor = new TransactionExecutionListener() {
            @Override
            public void beforeCommit(TransactionExecution transaction) {
                Assert.state(!veto.get(), "vetoed");
            }
        };
        try (App app = app(Script.class)
                .bean(TransactionExecutionListener.class, auditor)
                .start()) {
            veto.set(true);
            app.sender().deliver("evt_1", "one.x");

            assertThat(app.awaitErrors("evt_1")).hasSize(2).allMatch(error -> error.contains("vetoed"));
            assertThat(db.count("effect")).isZero();
        }
    }

    @Test
    void aSynchronizationWritesInTheListenersTransactionAndCannotUndoItAfterwards(CapturedOutput log) {
        try (App app = app(Script.class).start()) {
            app.bean(Script.class)
                    .on(
                            "first",
                            event -> TransactionSynchronizationManager.registerSynchronization(
                                    new TransactionSynchronization() {
                                        @Override
                                        public void beforeCompletion() {
                                            app.bean(JdbcTemplate.class)
                                                    .update("insert into effect values ('late', 'evt_1')");
                                        }

                                        @Override
                                        public void afterCommit() {
                                            throw new IllegalStateException("too late");
                                        }
                                    }));
            app.sender().deliver("evt_1", "one.x");
            Waiting.briefly().until(() -> log.getAll().contains("too late"));

            assertThat(app.awaitErrors("evt_1")).isEmpty();
            assertThat(db.jdbc().queryForList("select xmin::text from effect", String.class))
                    .hasSize(2)
                    .containsOnly(db.jdbc().queryForObject("select xmin::text from webhook_job", String.class));
        }
    }

    @Tag("slow")
    @Test
    void conflictsAtSerializableCostNoAttempt() {
        try (App app = app(Script.class)
                .set("spring.datasource.hikari.transaction-isolation=TRANSACTION_SERIALIZABLE")
                .start()) {
            Waiting.inParallel(8, 1000, n -> app.sender().booqr(Sender.event("evt_" + n, "one.x")));
            app.awaitNothingPending();

            assertThat(db.count("webhook_attempt")).isZero();
            assertThat(db.count("effect")).isEqualTo(1000);
        }
    }

    @Tag("slow")
    @Test
    void aConflictThatNeverEndsIsAnAttemptAfterAll() {
        try (App app = app(Script.class).retryingAtOnce(1).start()) {
            app.bean(Script.class).on("first", event -> {
                throw new SQLException("could not serialize access", "40001");
            });
            app.sender().deliver("evt_1", "one.x");

            assertThat(app.awaitErrors("evt_1")).hasSize(1);
            assertThat(app.bean(Script.class).calls("first")).hasSize(10).allMatch(event -> event.attempt() == 1);
        }
    }

    @Test
    void aBatchThatAsksForARestIsCalledOnce() {
        try (App app =
                app(Script.class).set("webhooks.providers.booqr.event.batch=/*").start()) {
            app.bean(Script.class).on("batch", event -> {
                throw new IllegalStateException(new WebhookRetryException(Duration.ofHours(1)));
            });
            app.sender()
                    .deliver(IntStream.range(0, 100)
                            .mapToObj(n -> Sender.event("evt_" + n, "batch.x"))
                            .toList()
                            .toString());
            Waiting.briefly().until(() -> db.count("webhook_attempt") == 100);

            assertThat(app.bean(Script.class).batchSizes()).containsExactly(100);
            assertThat(app.event("evt_99").listeners().get(0).nextAttemptAt())
                    .isAfter(app.event("evt_99").summary().receivedAt().plusSeconds(3599));
        }
    }

    @Tag("slow")
    @Test
    void aMessageWithLineBreaksIsReadableAndForgesNoLogLine(CapturedOutput log) {
        try (App app = app(Script.class).retryingAtOnce(1).start()) {
            app.bean(Script.class).on("first", event -> {
                throw new IllegalStateException("first\r\nINFO forged\tthird");
            });
            app.sender().deliver("evt_1", "one.x");

            assertThat(app.awaitErrors("evt_1").get(0))
                    .startsWith("java.lang.IllegalStateException: first\n    | INFO forged third\n\tat ");
            Waiting.briefly().until(() -> log.getAll().contains("forged"));
            assertThat(log).contains("first\\nINFO forged third");
        }
    }

    static class Ledger {

        @Transactional(isolation = Isolation.SERIALIZABLE)
        void book() {}

        @Transactional(isolation = Isolation.SERIALIZABLE, propagation = Propagation.REQUIRES_NEW)
        void audit() {}
    }

    record Billing(Ledger ledger) {}

    static class Delegating {

        private final Billing billing;

        Delegating(Billing billing) {
            this.billing = billing;
        }

        @WebhookListener("x")
        void careless() {
            billing.ledger().book();
        }

        @Transactional(isolation = Isolation.SERIALIZABLE)
        @WebhookListener("x")
        void careful() {
            billing.ledger().book();
        }
    }

    static class Annotated {

        private final JdbcTemplate jdbc;

        Annotated(JdbcTemplate jdbc) {
            this.jdbc = jdbc;
        }

        @Transactional(isolation = Isolation.SERIALIZABLE)
        @WebhookListener("increment")
        void increment() throws InterruptedException {
            int n = jdbc.queryForObject("select n from counter", Integer.class);
            Thread.sleep(5);
            jdbc.update("update counter set n = ?", n + 1);
        }

        @Transactional(timeout = 1)
        @WebhookListener("slow")
        void slow() {
            jdbc.execute("insert into effect select 'slow', pg_sleep(3)::text");
        }

        @Transactional(propagation = Propagation.REQUIRES_NEW)
        @WebhookListener("apart")
        void apart(WebhookEvent event) {
            jdbc.update("insert into effect values ('apart', ?)", event.id());
        }

        @Transactional(propagation = Propagation.NEVER)
        @WebhookListener("apart")
        void never(WebhookEvent event) {
            jdbc.update("insert into effect values ('never', ?)", event.id());
        }

        @Transactional(readOnly = true)
        @WebhookListener("other")
        void reading() {}

        @Transactional(noRollbackFor = IllegalStateException.class)
        @WebhookListener("other")
        void keeping() {}
    }
}
