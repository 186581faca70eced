package dev.webhookinbox.it.listener;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.webhookinbox.WebhookEvent;
import dev.webhookinbox.WebhookListener;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.it.support.App;
import dev.webhookinbox.it.support.Db;
import dev.webhookinbox.it.support.Engine;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.aspectj.lang.ProceedingJoinPoint;
import org.aspectj.lang.annotation.AfterReturning;
import org.aspectj.lang.annotation.Around;
import org.aspectj.lang.annotation.Aspect;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Scope;
import org.springframework.context.annotation.ScopedProxyMode;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.resilience.annotation.ConcurrencyLimit;
import org.springframework.resilience.annotation.EnableResilientMethods;
import org.springframework.resilience.annotation.Retryable;
import org.springframework.retry.annotation.EnableRetry;
import org.springframework.retry.annotation.Recover;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.Assert;
import org.springframework.util.ReflectionUtils;

/** Advice that calls a listener's method more than once. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class AdviceTest {

    private final Db db = Engine.POSTGRESQL.create().withEffects();

    @AutoClose
    private final App app = App.with(
                    Features.class,
                    Writer.class,
                    Retried.class,
                    Recovered.class,
                    Scoped.class,
                    Advised.class,
                    Audit.class,
                    Repeats.class,
                    Veto.class,
                    Service.class)
            .on(db)
            .retryingAtOnce(2)
            .start();

    private List<String> errorsOf(String type) {
        app.sender().deliver(type, type);
        return app.awaitErrors(type);
    }

    private List<String> rowsOf(String id) {
        return db.jdbc().queryForList("select listener from effect where event_id = ?", String.class, id);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "retried",
                "retried-transactional",
                "aborted",
                "limited",
                "scoped",
                "by-bean",
                "nested",
                "own-transaction",
                "vetoed"
            })
    void onlyTheLastCallLeavesItsWrites(String type) {
        assertThat(errorsOf(type)).isEmpty();
        assertThat(rowsOf(type)).containsExactly("call 2");
    }

    @Test
    void theRetriesAreCountedAsTheAdviceSays() {
        assertThat(errorsOf("hopeless")).hasSize(2).allMatch(error -> error.contains("this call fails"));
        assertThat(app.bean(Writer.class).calls("hopeless")).isEqualTo(6);
        assertThat(rowsOf("hopeless")).isEmpty();
    }

    @Test
    void aRecoveryCommitsWithoutTheWritesOfTheFailedCalls() {
        assertThat(errorsOf("recovered")).isEmpty();
        assertThat(rowsOf("recovered")).containsExactly("recovery");
    }

    @Test
    void aRecoveryAfterAFailureThatIsNotRetriedCommitsAlone() {
        assertThat(errorsOf("not-retried")).isEmpty();
        assertThat(rowsOf("not-retried")).containsExactly("recovery");
    }

    @Test
    void whatAdviceItselfWritesAroundARetryIsKeptOnce() {
        assertThat(errorsOf("audited")).isEmpty();
        assertThat(rowsOf("audited")).containsExactlyInAnyOrder("audit", "retrying", "call 2");
    }

    @Test
    void adviceOfTheApplicationsOwnCountsItsRetriesAndFallsBack() {
        assertThat(errorsOf("fallback")).isEmpty();
        assertThat(app.bean(Writer.class).calls("fallback")).isEqualTo(3);
        assertThat(rowsOf("fallback")).containsExactly("fallback");
    }

    @Test
    void adviceThatSkipsTheMethodWhenItRunsAgainCannotFakeASuccess() {
        assertThat(errorsOf("remembered")).singleElement().asString().contains("did not call the listener again");
        assertThat(app.event("remembered").summary().status()).isEqualTo(WebhookStatus.DEAD);
    }

    /** As for each of several tenants, or for the parts of a batch. */
    @Test
    void callsThatFollowASuccessAreNoRetries() {
        assertThat(errorsOf("twice")).isEmpty();
        assertThat(rowsOf("twice")).containsExactlyInAnyOrder("call 1", "call 2");
    }

    @Test
    void theErrorForAServiceWhoseExceptionWasCaughtSaysWhereToLook() {
        assertThat(errorsOf("caught").get(0))
                .contains("rollback-only", "caught", "org.springframework.transaction.interceptor");
    }

    @EnableResilientMethods
    @EnableRetry
    static class Features {}

    static class Writer {

        private final JdbcTemplate jdbc;
        private final Map<String, Integer> calls = new ConcurrentHashMap<>();

        Writer(JdbcTemplate jdbc) {
            this.jdbc = jdbc;
        }

        void write(String what, WebhookEvent event) {
            jdbc.update("insert into effect values (?, ?)", what, event.id());
        }

        void writeAndFail(WebhookEvent event, int times) {
            int call = calls.merge(event.id(), 1, Integer::sum);
            write("call " + call, event);
            if (call <= times && event.type().equals("aborted")) {
                jdbc.execute("select 1 / 0");
            }
            Assert.state(call > times, "this call fails");
        }

        int calls(String id) {
            return calls.getOrDefault(id, 0);
        }
    }

    static class Retried {

        @Autowired
        Writer writer;

        @Retryable(delay = 1)
        @WebhookListener({"retried", "aborted"})
        void retried(WebhookEvent event) {
            writer.writeAndFail(event, 1);
        }

        @Retryable(delay = 1)
        @Transactional
        @WebhookListener("retried-transactional")
        void transactional(WebhookEvent event) {
            writer.writeAndFail(event, 1);
        }

        @Retryable(delay = 1)
        @ConcurrencyLimit(1)
        @WebhookListener("limited")
        void limited(WebhookEvent event) {
            writer.writeAndFail(event, 1);
        }

        @Retryable(delay = 1, maxRetries = 2)
        @WebhookListener("hopeless")
        void hopeless(WebhookEvent event) {
            writer.writeAndFail(event, 100);
        }
    }

    static class Recovered {

        @Autowired
        Writer writer;

        @org.springframework.retry.annotation.Retryable(maxAttempts = 2)
        @WebhookListener("recovered")
        public void fail(WebhookEvent event) {
            writer.writeAndFail(event, 100);
        }

        @org.springframework.retry.annotation.Retryable(noRetryFor = IllegalStateException.class)
        @WebhookListener("not-retried")
        public void failOnce(WebhookEvent event) {
            writer.writeAndFail(event, 100);
        }

        @Recover
        public void recover(IllegalStateException failure, WebhookEvent event) {
            writer.write("recovery", event);
        }
    }

    @Scope(value = "prototype", proxyMode = ScopedProxyMode.TARGET_CLASS)
    static class Scoped {

        @Autowired
        Writer writer;

        @Retryable(delay = 1)
        @WebhookListener("scoped")
        void retried(WebhookEvent event) {
            writer.writeAndFail(event, 1);
        }
    }

    static class Advised {

        @Autowired
        Writer writer;

        @Autowired
        Service service;

        @WebhookListener("twice")
        void twice(WebhookEvent event) {
            writer.writeAndFail(event, 0);
        }

        @WebhookListener("audited")
        void audited(WebhookEvent event) {
            writer.writeAndFail(event, 1);
        }

        @WebhookListener("by-bean")
        void byBean(WebhookEvent event) {
            writer.writeAndFail(event, 1);
        }

        @WebhookListener({"nested", "own-transaction"})
        void inTransactions(WebhookEvent event) {
            writer.writeAndFail(event, 1);
        }

        @WebhookListener("vetoed")
        void vetoed(WebhookEvent event) {
            writer.writeAndFail(event, 0);
        }

        @WebhookListener("remembered")
        void remembered(WebhookEvent event) {
            writer.writeAndFail(event, 1);
        }

        @WebhookListener("fallback")
        void fallback(WebhookEvent event) {
            writer.writeAndFail(event, 100);
        }

        @WebhookListener("caught")
        void caught() {
            assertThatThrownBy(service::fail).hasMessage("the service fails");
        }
    }

    static class Service {

        @Transactional
        public void fail() {
            throw new IllegalStateException("the service fails");
        }
    }

    @Aspect
    @Order(1)
    static class Audit {

        @Autowired
        Writer writer;

        @Around("execution(* *..Advised.audited(..))")
        Object audit(ProceedingJoinPoint call) throws Throwable {
            writer.write("audit", (WebhookEvent) call.getArgs()[0]);
            return call.proceed();
        }
    }

    @Aspect
    @Order(3)
    static class Veto {

        @Autowired
        Writer writer;

        @AfterReturning("execution(* *..Advised.vetoed(..))")
        void veto() {
            Assert.state(writer.calls("vetoed") > 1, "the first call is vetoed");
        }
    }

    @Aspect
    @Order(2)
    static class Repeats {

        @Autowired
        Writer writer;

        @Autowired
        PlatformTransactionManager manager;

        private final AtomicBoolean seen = new AtomicBoolean();

        @Around("execution(* *..Advised.twice(..))")
        Object twice(ProceedingJoinPoint call) throws Throwable {
            call.proceed();
            return call.proceed();
        }

        @Around("execution(* *..Advised.audited(..))")
        Object writeAndRetry(ProceedingJoinPoint call) throws Throwable {
            writer.write("retrying", (WebhookEvent) call.getArgs()[0]);
            return retry(call);
        }

        @Around("bean(*Advised) && (execution(* byBean(..)) || execution(* vetoed(..)))")
        Object retry(ProceedingJoinPoint call) throws Throwable {
            try {
                return call.proceed();
            } catch (IllegalStateException e) {
                return call.proceed();
            }
        }

        @Around("execution(* *..Advised.remembered(..))")
        Object onlyOnce(ProceedingJoinPoint call) throws Throwable {
            return seen.getAndSet(true) ? null : retry(call);
        }

        @Around("execution(* *..Advised.inTransactions(..))")
        void retryInTransactions(ProceedingJoinPoint call) {
            TransactionTemplate each = new TransactionTemplate(manager);
            each.setPropagationBehavior(
                    ((WebhookEvent) call.getArgs()[0]).type().equals("nested")
                            ? TransactionDefinition.PROPAGATION_NESTED
                            : TransactionDefinition.PROPAGATION_REQUIRES_NEW);
            try {
                each.execute(status -> proceed(call));
            } catch (IllegalStateException e) {
                each.execute(status -> proceed(call));
            }
        }

        private static Object proceed(ProceedingJoinPoint call) {
            try {
                return call.proceed();
            } catch (Throwable e) {
                ReflectionUtils.rethrowRuntimeException(e);
                return null;
            }
        }

        @Around("execution(* *..Advised.fallback(..))")
        void fallBack(ProceedingJoinPoint call) throws Throwable {
            for (int tries = 1; tries <= 3; tries++) {
                try {
                    call.proceed();
                    return;
                } catch (IllegalStateException e) {
                    assertThat(e).hasMessage("this call fails");
                }
            }
            writer.write("fallback", (WebhookEvent) call.getArgs()[0]);
        }
    }
}
