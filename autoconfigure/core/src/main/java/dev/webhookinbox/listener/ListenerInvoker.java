package dev.webhookinbox.listener;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.WebhookInterceptor;
import dev.webhookinbox.binding.PayloadBinder;
import dev.webhookinbox.jdbc.StoredEvent;
import dev.webhookinbox.listener.method.CheckedFailure;
import dev.webhookinbox.listener.method.InboxEvent;
import dev.webhookinbox.listener.transaction.Completion;
import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.support.Failures;
import dev.webhookinbox.support.Text;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.observation.transport.ReceiverContext;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.function.SingletonSupplier;

/** Calls listeners: each on a clean thread, observed, through the interceptors, and again at once after a conflict. */
public final class ListenerInvoker {

    private static final int RUNS_ON_CONFLICT = 10;

    private final Supplier<List<WebhookInterceptor>> interceptors;
    private final PayloadBinder binder;
    private final ObservationRegistry observations;
    private final ThreadContext threadContext;

    /** The interceptors are looked up late, so that they can depend on the inbox. */
    public ListenerInvoker(ListableBeanFactory beans, PayloadBinder binder, ObservationRegistry observations) {
        this.binder = binder;
        this.interceptors = SingletonSupplier.of(() ->
                beans.getBeanProvider(WebhookInterceptor.class).orderedStream().toList());
        this.observations = observations;
        this.threadContext = new ThreadContext(beans);
    }

    public InboxEvent eventOf(StoredEvent stored, int attempt, boolean ordered, boolean superseded) {
        return new InboxEvent(stored, attempt, ordered, superseded, binder);
    }

    /**
     * Calls the listener and records its success. The events are of one provider and one tenant.
     *
     * @return why the attempt failed, or null if it succeeded
     * @throws RuntimeException if the inbox itself failed, which is no attempt
     */
    public @Nullable Throwable invoke(Listener listener, List<InboxEvent> events, Completion completion) {
        for (int run = 1; ; run++) {
            InterceptorChain chain =
                    new InterceptorChain(listener, events, completion, interceptors.get(), threadContext);
            Throwable failure = observed(listener, events.get(0), chain, completion);
            if (failure == null) {
                if (!chain.isRecorded()) {
                    completion.recordAlone();
                }
                return null;
            }
            SQLException cause = Failures.find(failure, SQLException.class);
            // Under an interceptor, the database that cannot be reached may be one tenant's.
            if (cause != null
                    && !chain.hasReachedTheListener()
                    && interceptors.get().isEmpty()) {
                throw CheckedFailure.unchecked(failure);
            }
            if (!listener.isTransactional() || run == RUNS_ON_CONFLICT || !completion.isWorthARerun(failure)) {
                return failure;
            }
            // Rivals that start again together would only meet again.
            LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(250_000L << run));
        }
    }

    /** A batch goes on from its first event's trace. What a sender chooses stays out of the metric's tags. */
    private @Nullable Throwable observed(
            Listener listener, InboxEvent first, InterceptorChain chain, Completion completion) {
        Map<String, String> logContext = MDC.getCopyOfContextMap();
        Observation observation = Observation.createNotStarted(
                        "webhooks.listener", () -> contextFrom(first.trace()), observations)
                .lowCardinalityKeyValue("provider", first.provider())
                .lowCardinalityKeyValue("listener", listener.id())
                .lowCardinalityKeyValue("outcome", "failure")
                .highCardinalityKeyValue("webhook.id", Text.loggable(first.id()))
                .highCardinalityKeyValue("webhook.type", Text.loggable(first.type()))
                .start();
        completion.observedBy(observation);
        threadContext.clear();
        try (Observation.Scope unused = observation.openScope()) {
            Throwable failure = chain.run();
            if (failure == null) {
                observation.lowCardinalityKeyValue("outcome", "success");
            } else {
                observation.error(failure);
            }
            return failure;
        } finally {
            observation.stop();
            threadContext.clear();
            MDC.setContextMap(requireNonNullElse(logContext, Map.of()));
            Thread.interrupted();
        }
    }

    private static ReceiverContext<Headers> contextFrom(Headers trace) {
        ReceiverContext<Headers> context = new ReceiverContext<>(Headers::get);
        context.setCarrier(trace);
        return context;
    }
}
