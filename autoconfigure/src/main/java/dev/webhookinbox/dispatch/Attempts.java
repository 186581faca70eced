package dev.webhookinbox.dispatch;

import dev.webhookinbox.payload.Headers;
import dev.webhookinbox.store.Job;
import dev.webhookinbox.store.JobResults;
import dev.webhookinbox.store.StoredEvent;
import dev.webhookinbox.support.LogContext;
import dev.webhookinbox.support.Text;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.observation.transport.ReceiverContext;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.support.TransactionOperations;
import org.springframework.util.Assert;

/** Calls a listener and records how that ended: in one transaction with its writes, unless it has opted out. */
public final class Attempts {

    private final TransactionOperations transactions;
    private final JobResults results;
    private final Setbacks setbacks;
    private final ObservationRegistry observations;

    public Attempts(
            TransactionOperations transactions,
            JobResults results,
            Setbacks setbacks,
            ObservationRegistry observations) {
        this.transactions = transactions;
        this.results = results;
        this.setbacks = setbacks;
        this.observations = observations;
    }

    /** A batch that fails is halved until the bad event is alone. Only that last run counts as its attempt. */
    void run(Listener listener, List<InboxEvent> events) {
        if (events.size() == 1) {
            runAlone(listener, events.get(0));
            return;
        }
        Throwable failure;
        try (LogContext unused = LogContext.open(events.get(0).provider(), null, null)) {
            failure = attempt(listener, events);
        }
        if (failure != null) {
            run(listener, events.subList(0, events.size() / 2));
            run(listener, events.subList(events.size() / 2, events.size()));
        }
    }

    private void runAlone(Listener listener, InboxEvent event) {
        try (LogContext unused = LogContext.open(
                        event.provider(), event.tenant(), event.trace().get(StoredEvent.REQUEST_ID))
                .event(event.id(), event.type())) {
            Throwable failure = attempt(listener, List.of(event));
            if (failure != null) {
                setbacks.failed(event.job(), event.stored(), failure);
            }
        }
    }

    /** Returns the listener's failure, if any. A failure of the inbox's own is thrown, and is no attempt. */
    private @Nullable Throwable attempt(Listener listener, List<InboxEvent> events) {
        List<Job> jobs = events.stream().map(InboxEvent::job).toList();
        AtomicBoolean called = new AtomicBoolean();
        Runnable call = () -> {
            called.set(true);
            listener.invoke(events);
        };
        Observation observation = observe(listener, events);
        try (Observation.Scope unused = observation.openScope()) {
            if (listener.transactional()) {
                transactions.executeWithoutResult(status -> {
                    call.run();
                    results.completeInTransaction(jobs);
                    // A listener that asks for a rollback and returns would otherwise pass for a success.
                    Assert.state(!status.isRollbackOnly(), "The listener's transaction was marked rollback-only");
                });
            } else {
                call.run();
            }
            observation.lowCardinalityKeyValue("outcome", "success");
        } catch (RuntimeException | Error e) {
            Throwable failure = Listener.Failure.unwrap(e);
            observation.error(failure);
            if (!called.get()) {
                throw e;
            }
            return failure;
        } finally {
            observation.stop();
        }
        if (!listener.transactional()) {
            results.completeAlone(jobs);
        }
        return null;
    }

    /** A batch goes on from its first event's trace. What a sender chooses stays out of the metric's tags. */
    private Observation observe(Listener listener, List<InboxEvent> events) {
        InboxEvent first = events.get(0);
        return Observation.createNotStarted("webhooks.listener", () -> contextFrom(first.trace()), observations)
                .lowCardinalityKeyValue("provider", first.provider())
                .lowCardinalityKeyValue("listener", listener.id())
                .lowCardinalityKeyValue("outcome", "failure")
                .highCardinalityKeyValue("webhook.id", Text.loggable(first.id()))
                .highCardinalityKeyValue("webhook.type", Text.loggable(first.type()))
                .start();
    }

    private static ReceiverContext<Headers> contextFrom(Headers trace) {
        ReceiverContext<Headers> context = new ReceiverContext<>(Headers::get);
        context.setCarrier(trace);
        return context;
    }
}
