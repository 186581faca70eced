package dev.webhookinbox.it.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.zaxxer.hikari.HikariDataSource;
import dev.webhookinbox.WebhookDetails;
import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookQuery;
import dev.webhookinbox.WebhookRejectedException;
import dev.webhookinbox.WebhookRetryException;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Gate;
import dev.webhookinbox.it.support.OnEachEngine;
import dev.webhookinbox.it.support.Sender;
import dev.webhookinbox.it.support.Waiting;
import java.io.IOException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.Assert;

/** How listeners succeed, fail and are retried. */
@ParameterizedClass
@OnEachEngine
class DispatchingTest extends InboxFixture {

    @Test
    void aListenerThatWritesAndThrowsLeavesNothingAndSucceedsOnItsRetry() {
        List<Long> seenFromOutside = new CopyOnWriteArrayList<>();
        script.on("first", event -> {
            seenFromOutside.add(db.effects("evt_1"));
            if (event.attempt() == 1) {
                throw new IOException("not yet");
            }
        });

        sender.deliver("evt_1", "one.x");

        List<WebhookDetails.Attempt> attempts =
                app.awaitStatus("evt_1", WebhookStatus.DONE).listeners().get(0).attempts();
        assertThat(attempts).extracting(WebhookDetails.Attempt::number).containsExactly(1, 2);
        assertThat(attempts.get(0).error()).startsWith("java.io.IOException: not yet");
        assertThat(seenFromOutside).containsExactly(0L, 0L);
        assertThat(db.effects("evt_1")).isOne();
    }

    @Test
    void aRedeliveryRevivesOnlyTheListenerThatDied() {
        script.on("second", event -> {
            throw new IllegalStateException("broken");
        });
        sender.deliver("evt_1", "both.x");
        app.awaitStatus("evt_1", WebhookStatus.DEAD);
        assertThat(script.calls("second")).extracting(WebhookEvent::attempt).containsExactly(1, 2, 3);

        script.on("second", event -> {});
        peer.sender().deliver("evt_1", "both.x");

        app.awaitStatus("evt_1", WebhookStatus.DONE);
        assertThat(script.calls("first")).hasSize(1);
        assertThat(db.effects("evt_1")).isEqualTo(2);
    }

    @Test
    void aRetryExceptionPicksTheDelayAndADuplicateDoesNotShortenIt() {
        script.on("first", event -> {
            throw new WebhookRetryException(Duration.ofHours(2));
        });
        sender.deliver("evt_1", "one.x");
        Waiting.briefly()
                .until(() -> !app.event("evt_1").listeners().get(0).attempts().isEmpty());

        sender.deliver("evt_1", "one.x");

        WebhookDetails.Listener listener = app.event("evt_1").listeners().get(0);
        assertThat(listener.nextAttemptAt())
                .isCloseTo(
                        listener.attempts().get(0).finishedAt().plus(Duration.ofHours(2)),
                        within(1, ChronoUnit.MINUTES));
    }

    @Test
    void anErrorAHugeMessageAndAnInterruptHarmNoOtherEvent() {
        script.on("first", event -> {
            switch (event.id()) {
                case "error" -> throw new StackOverflowError();
                case "huge" -> throw new IllegalStateException("x".repeat(1_000_000));
                default -> Thread.currentThread().interrupt();
            }
        });

        Stream.of("error", "huge", "interrupt").forEach(id -> sender.deliver(id, "one.x"));

        assertThat(app.awaitStatus("error", WebhookStatus.DEAD)
                        .listeners()
                        .get(0)
                        .attempts())
                .hasSize(3);
        assertThat(app.awaitStatus("huge", WebhookStatus.DEAD)
                        .listeners()
                        .get(0)
                        .attempts()
                        .get(0)
                        .error())
                .hasSizeLessThan(10_000);
        app.awaitStatus("interrupt", WebhookStatus.DONE);
        assertThat(db.count("effect")).isOne();
    }

    @Test
    void aJobWhoseEventCannotBeReadIsSetAside() {
        script.on("first", event -> {
            throw new WebhookRejectedException("no");
        });
        Stream.of("damaged", "whole").forEach(id -> sender.deliver(id, "one.x"));
        app.awaitNothingPending();
        db.jdbc().update("update webhook_event set body = null where event_id = 'damaged'");
        script.reset();

        app.inbox().retryAll(WebhookQuery.all());

        app.awaitStatus("whole", WebhookStatus.DONE);
        assertThat(app.awaitStatus("damaged", WebhookStatus.DEAD)
                        .listeners()
                        .get(0)
                        .attempts()
                        .get(1)
                        .error())
                .contains("no longer in the database");
    }

    @Test
    void aListenerWhoseClaimWasTakenOverIsRolledBack() {
        try (Gate stalled = new Gate()) {
            AtomicBoolean firstCall = new AtomicBoolean(true);
            script.on("first", event -> {
                if (firstCall.getAndSet(false)) {
                    stalled.pass();
                }
            });
            sender.deliver("evt_1", "one.x");
            stalled.awaitArrivals(1);

            // What another instance does once the stalled one's lease has run out.
            db.jdbc().update("update webhook_job set state = 'READY', lease_id = null");
            app.awaitStatus("evt_1", WebhookStatus.DONE);
        }

        Waiting.briefly()
                .until(() ->
                        app.bean(HikariDataSource.class).getHikariPoolMXBean().getActiveConnections() == 0);
        assertThat(script.calls("first")).hasSize(2);
        assertThat(db.effects("evt_1")).isOne();
    }

    @Test
    void whatAListenerDoesBeforeTheCommitIsPartOfItsTransaction() {
        List<Integer> outcomes = new CopyOnWriteArrayList<>();
        script.on(
                "first",
                event -> TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                    @Override
                    public void beforeCommit(boolean readOnly) {
                        Assert.state(event.attempt() > 1, "not yet");
                    }

                    @Override
                    public void afterCompletion(int status) {
                        outcomes.add(status);
                    }
                }));

        sender.deliver("evt_1", "one.x");

        Waiting.briefly().until(() -> outcomes.size() == 2);
        assertThat(outcomes)
                .containsExactly(
                        TransactionSynchronization.STATUS_ROLLED_BACK, TransactionSynchronization.STATUS_COMMITTED);
        assertThat(db.effects("evt_1")).isOne();
    }

    @Test
    void aListenerThatOptsOutRunsInNoTransaction() {
        List<Boolean> inTransaction = new CopyOnWriteArrayList<>();
        script.on("slow", event -> inTransaction.add(TransactionSynchronizationManager.isActualTransactionActive()));

        sender.deliver("evt_1", "slow.x");

        app.awaitStatus("evt_1", WebhookStatus.DONE);
        assertThat(inTransaction).containsExactly(false);
    }

    @Test
    void aBatchIsolatesItsBadEventAndTheRestSucceedOnTheirFirstAttempt() {
        script.on("batch", event -> {
            if (event.id().equals("evt_17")) {
                throw new WebhookRejectedException("bad");
            }
        });
        String items = IntStream.range(0, 40)
                .mapToObj(n -> Sender.event("evt_" + n, "batch.x"))
                .collect(Collectors.joining(",", "[", "]"));

        assertThat(sender.signed("/webhooks/batched", App.SECRET, items).statusCode())
                .isEqualTo(200);

        app.awaitNothingPending();
        assertThat(script.batchSizes().get(0)).isEqualTo(40);
        assertThat(app.event("evt_17").summary().status()).isEqualTo(WebhookStatus.DEAD);
        assertThat(db.count("effect")).isEqualTo(39);
        assertThat(db.count("webhook_attempt")).isOne();
    }

    @Test
    void eventsOfOneKeyRunOneAtATimeOldestFirstWhileOtherKeysGoOn() {
        AtomicInteger running = new AtomicInteger();
        try (Gate gate = new Gate()) {
            script.on("first", event -> {
                assertThat(running.incrementAndGet()).isOne();
                gate.pass();
                running.decrementAndGet();
            });
            deliverOrdered(sender, "t0", "one.x", "key", 0);
            gate.awaitArrivals(1);
            IntStream.of(5, 2, 4, 1, 3)
                    .forEach(second -> deliverOrdered(either(second), "t" + second, "one.x", "key", second));

            deliverOrdered(sender, "elsewhere", "other.x", "another key", 9);
            app.awaitStatus("elsewhere", WebhookStatus.DONE);
            assertThat(gate.arrivals()).isOne();
        }

        app.awaitNothingPending();
        assertThat(script.calls("first"))
                .extracting(WebhookEvent::id)
                .containsExactly("t0", "t1", "t2", "t3", "t4", "t5");
        assertThat(script.calls("first")).noneMatch(WebhookEvent::superseded);
    }

    @Test
    void aBatchListenerKeepsToOrderingKeys() {
        try (Gate gate = new Gate()) {
            script.on("batch", event -> gate.pass());
            deliverOrdered(sender, "t0", "batch.x", "key", 0);
            gate.awaitArrivals(1);
            IntStream.of(3, 1, 2)
                    .forEach(second -> deliverOrdered(either(second), "t" + second, "batch.x", "key", second));
        }

        app.awaitNothingPending();
        assertThat(script.calls("batch")).extracting(WebhookEvent::id).containsExactly("t0", "t1", "t2", "t3");
    }

    @Test
    void aLateOlderEventIsDeliveredAsSupersededAndADeadOneDoesNotBlockItsKey() {
        script.on("second", event -> {
            throw new IllegalStateException("broken");
        });
        deliverOrdered(sender, "dead", "other.x", "key", 0);
        deliverOrdered(sender, "updated", "one.updated", "key", 2);
        app.awaitStatus("updated", WebhookStatus.DONE);
        deliverOrdered(sender, "created", "one.created", "key", 1);

        app.awaitStatus("created", WebhookStatus.DONE);
        assertThat(app.event("dead").summary().status()).isEqualTo(WebhookStatus.DEAD);
        assertThat(script.calls("first"))
                .extracting(WebhookEvent::id, WebhookEvent::superseded)
                .containsExactly(tuple("updated", false), tuple("created", true));
    }
}
