package dev.webhookinbox.it.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Gate;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Sender;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The keys under {@code webhooks.listeners}. */
@Tag("slow")
class ListenerSettingsTest {

    private final Db db = Engine.POSTGRESQL.create().withEffects();

    @Test
    void concurrencyHoldsAcrossProviders() {
        try (App app = App.with(Script.class)
                        .on(db)
                        .set(
                                "webhooks.listeners.slow.concurrency=2",
                                "webhooks.providers.twin.preset=booqr",
                                "webhooks.providers.twin.secret=" + App.SECRET)
                        .start();
                Gate gate = new Gate()) {
            app.bean(Script.class).on("slow", event -> gate.pass());
            for (int n = 0; n < 10; n++) {
                app.sender()
                        .signed(
                                n % 2 == 0 ? "/webhooks/booqr" : "/webhooks/twin",
                                App.SECRET,
                                Sender.event("evt_" + n, "slow.x"));
            }
            gate.awaitArrivals(2);
            app.sender().deliver("other", "one.x");
            app.awaitStatus("other", WebhookStatus.DONE);

            assertThat(gate.arrivals()).isEqualTo(2);
        }
    }

    /** A lower bound only: how fast it goes is for the benchmark. */
    @ParameterizedTest
    @ValueSource(strings = {"", "{/id}", "{/type}"})
    void aRateLimitSpacesTheCalls(String orderingKey) {
        try (App app = App.with(Script.class)
                .on(db)
                .set("webhooks.listeners.first.rate-limit=10/s", "webhooks.providers.booqr.ordering.key=" + orderingKey)
                .start()) {
            List<Long> starts = new CopyOnWriteArrayList<>();
            app.bean(Script.class).on("first", event -> starts.add(System.nanoTime()));
            long before = System.nanoTime();
            IntStream.range(0, 16).forEach(n -> app.sender().deliver("evt_" + n, "one.x"));
            app.awaitNothingPending();

            assertThat(starts).hasSize(16);
            assertThat(Duration.ofNanos(starts.get(15) - before)).isGreaterThanOrEqualTo(Duration.ofMillis(1500));
            assertThat(db.count("webhook_attempt")).isZero();
        }
    }

    @Test
    void aListenersRetryKeysReplaceTheGeneralOnesOneByOneInEverySpelling() {
        try (App app = App.with(Failing.class)
                .on(db)
                .retryingAtOnce(1)
                .yaml("""
                        webhooks.listeners:
                          orderMailer.retry.max-attempts: 2
                          "[%s#byDefaultId]": { retry: { max-attempts: 3 } }
                        """.formatted(Failing.class.getName()))
                .variables(Map.of(
                        "WEBHOOKS_LISTENERS_SMS_SENDER_RETRY_MAX_ATTEMPTS",
                        "4",
                        "WEBHOOKS_LISTENERS_SERVICE_HOST",
                        "kubernetes"))
                .start()) {
            app.sender().deliver("evt_1", "x");

            assertThat(app.awaitEnd("evt_1").listeners())
                    .extracting(listener -> listener.attempts().size())
                    .containsExactlyInAnyOrder(1, 2, 3, 4);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            listeners.frist.timeout=1s            | Did you mean 'first'?
            listeners.first.timeuot=1s            | Did you mean 'timeout'?
            listeners.first.timeout=0             | webhooks.listeners.first.timeout is not valid
            listeners.first.concurrency=0         | webhooks.listeners.first.concurrency is not valid
            listeners.first.rate-limit=10         | such as 10/s
            listeners.first.rate-limit=0/s        | such as 10/s
            listeners.first.retry.max-attempts=0  | webhooks.listeners.first.retry.max-attempts is not valid
            dispatch.timeout=30                   | webhooks.dispatch.timeout is not valid
            store.table-prefix=a;b                | webhooks.store.table-prefix is not valid
            """)
    void aMistakeStopsStartUp(String setting, String message) {
        assertThatThrownBy(() -> App.with(Script.class)
                        .set("webhooks." + setting)
                        .start()
                        .close())
                .hasStackTraceContaining(message);
    }

    static class Failing {

        @WebhookListener(value = "x", id = "orderMailer")
        void mail() {
            throw new IllegalStateException();
        }

        @WebhookListener(value = "x", id = "sms-sender")
        void text() {
            throw new IllegalStateException();
        }

        @WebhookListener("x")
        void byDefaultId() {
            throw new IllegalStateException();
        }

        @WebhookListener("x")
        void unchanged() {
            throw new IllegalStateException();
        }
    }
}
