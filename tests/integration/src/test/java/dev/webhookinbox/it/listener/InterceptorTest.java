package dev.webhookinbox.it.listener;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookInterceptor;
import dev.webhookinbox.WebhookRejectedException;
import dev.webhookinbox.WebhookSecretResolver;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import dev.webhookinbox.it.support.Gate;
import dev.webhookinbox.it.support.Script;
import dev.webhookinbox.it.support.Sender;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

class InterceptorTest {

    private static final Db DB = Engine.POSTGRESQL.create().withEffects();
    private static final List<String> STEPS = new CopyOnWriteArrayList<>();
    private static volatile WebhookInterceptor inner = (event, call) -> call.run();

    @AutoClose
    static final App APP = App.with(Script.class, Interceptors.class)
            .on(DB)
            .retryingAtOnce(2)
            .set("webhooks.dispatch.concurrency=1")
            .bean(WebhookSecretResolver.class, (provider, tenant) -> List.of(App.SECRET))
            .start();

    private final Script script = APP.bean(Script.class);
    private final String id = UUID.randomUUID().toString();

    @BeforeEach
    void reset() {
        script.reset();
        STEPS.clear();
    }

    private List<String> errorsUnder(WebhookInterceptor interceptor, String type) {
        inner = interceptor;
        APP.sender().deliver(id, type);
        return APP.awaitErrors(id);
    }

    private static void step(String name) {
        STEPS.add(name + " " + TransactionSynchronizationManager.isActualTransactionActive());
    }

    @Test
    void theyRunInBeanOrderAroundTheTransaction() {
        script.on("first", event -> step("listener"));

        assertThat(errorsUnder(
                        (event, call) -> {
                            step("inner");
                            call.run();
                        },
                        "one.x"))
                .isEmpty();
        assertThat(STEPS).containsExactly("outer false", "inner false", "listener true");
    }

    @Test
    void oneThatThrowsBeforeTheCallFailsTheAttempt() {
        assertThat(errorsUnder(
                        (event, call) -> {
                            throw new WebhookRejectedException("no such tenant");
                        },
                        "one.x"))
                .singleElement()
                .asString()
                .contains("no such tenant");
        assertThat(script.calls("first")).isEmpty();
    }

    @Test
    void oneThatDoesNotMakeTheCallFailsTheAttempt() {
        assertThat(errorsUnder((event, call) -> {}, "slow.x"))
                .hasSize(2)
                .allMatch(error -> error.contains("did not make the call"));
    }

    @Test
    void oneThatHandsTheCallToAnotherThreadFailsTheAttempt() {
        assertThat(errorsUnder((event, call) -> CompletableFuture.runAsync(call).join(), "one.x"))
                .hasSize(2)
                .allMatch(error -> error.contains("on the thread"));
        assertThat(script.calls("first")).isEmpty();
    }

    @Test
    void oneThatSwallowsTheListenersExceptionMakesNoSuccessOfIt() {
        script.on("slow", event -> {
            throw new IOException("refused");
        });

        assertThat(errorsUnder(
                        (event, call) -> {
                            try {
                                call.run();
                            } catch (RuntimeException e) {
                                step("caught");
                            }
                        },
                        "slow.x"))
                .hasSize(2)
                .allMatch(error -> error.startsWith("java.io.IOException: refused"));
    }

    @Test
    void oneThatCallsTwiceHasOneEffect() {
        assertThat(errorsUnder(
                        (event, call) -> {
                            call.run();
                            call.run();
                        },
                        "one.x"))
                .isEmpty();
        assertThat(script.calls("first")).hasSize(1);
        assertThat(DB.effects(id)).isOne();
    }

    @Test
    void aTransactionThatOneOpensDecidesTheAttempt() {
        assertThat(errorsUnder(
                        (event, call) -> APP.bean(TransactionTemplate.class).executeWithoutResult(status -> {
                            call.run();
                            if (event.attempt() == 1) {
                                status.setRollbackOnly();
                            }
                        }),
                        "one.x"))
                .singleElement()
                .asString()
                .contains("did not commit");
        assertThat(DB.effects(id)).isOne();
    }

    @Test
    void aBatchNeverMixesTenants() {
        ThreadLocal<String> tenant = new ThreadLocal<>();
        inner = (event, call) -> {
            tenant.set(event.tenant());
            call.run();
        };
        try (Gate gate = new Gate()) {
            script.on("first", event -> gate.pass());
            script.on("batch", event -> assertThat(event.tenant()).isEqualTo(tenant.get()));
            APP.sender().deliver(id, "one.x");
            gate.awaitArrivals(1);
            IntStream.range(0, 12)
                    .forEach(n -> APP.sender()
                            .signed("/webhooks/booqr/t" + n % 2, App.SECRET, Sender.event(id + n, "batch.x")));
        }
        APP.awaitNothingPending();

        assertThat(script.calls("batch"))
                .extracting(WebhookEvent::id)
                .hasSize(12)
                .doesNotHaveDuplicates();
        assertThat(script.batchSizes()).anyMatch(size -> size > 1);
    }

    static class Interceptors {

        @Bean
        @Order(2)
        WebhookInterceptor inner() {
            return (event, call) -> inner.intercept(event, call);
        }

        @Bean
        @Order(1)
        WebhookInterceptor outer() {
            return (event, call) -> {
                step("outer");
                call.run();
            };
        }
    }
}
