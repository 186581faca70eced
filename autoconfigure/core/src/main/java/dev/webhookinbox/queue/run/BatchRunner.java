package dev.webhookinbox.queue.run;

import dev.webhookinbox.WebhookRetryException;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.listener.Listener;
import dev.webhookinbox.listener.ListenerInvoker;
import dev.webhookinbox.listener.method.InboxEvent;
import dev.webhookinbox.queue.schedule.RetryPolicy;
import dev.webhookinbox.queue.store.CompletionRepository;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.support.LogContext;
import dev.webhookinbox.support.UnavailableException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Calls a listener for one job or a batch of them, and finds out which jobs of a failed batch are to blame. */
public final class BatchRunner {

    private final Database database;
    private final CompletionRepository completions;
    private final OrderingKeys keys;
    private final ListenerInvoker invoker;
    private final FailureHandler failures;
    private final QueueObserver observer;

    public BatchRunner(Database database, OrderingKeys keys, ListenerInvoker invoker, FailureHandler failures, QueueObserver observer) {
        this.database = database;
        this.completions = new CompletionRepository(database);
        this.keys = keys;
        this.invoker = invoker;
        this.failures = failures;
        this.observer = observer;
    }

    /** An interceptor sees only the first event of a batch, so each tenant's events are a batch of their own. */
    void run(Listener listener, List<Job> jobs, Slot slot) {
        Map<Optional<String>, List<ListenerCall.Item>> byTenant = new LinkedHashMap<>();
        for (Job job : jobs) {
            
            observer.started(
                    job.event().provider(),
                    Duration.of(Math.max(database.clock().now() - job.dueAt(), 0), ChronoUnit.MICROS));
            boolean superseded = keys.isSuperseded(job);
            failures.eventOf(job)
                    .ifPresent(event -> byTenant.computeIfAbsent(
                                    Optional.ofNullable(event.tenant()), tenant -> new ArrayList<>())
                            .add(new ListenerCall.Item(
                                    job,
                                    event,
                                    invoker.eventOf(
                                            event,
                                            job.attempts() + 1,
                                            job.event().orderingKey() != null,
                                            superseded))));
        }
        byTenant.values().forEach(batch -> runBatch(listener, batch, slot));
    }

    /**
     * A batch that fails is halved until the bad event is alone, and only that last run counts as its attempt. One that asks for
     * a delay, or that could not reach its destination at all, is not run again now, and neither is what is left of it.
     *
     * @return the request for a delay, if there was one
     */
    private @Nullable Throwable runBatch(Listener listener, List<ListenerCall.Item> batch, Slot slot) {
        ListenerCall call = new ListenerCall(batch, database, completions);
        Throwable failure = call(listener, call, slot);
        if (failure == null) {
            return null;
        }
        boolean asksForDelay = RetryPolicy.verdictIn(failure) instanceof WebhookRetryException
                || failure instanceof UnavailableException;
        if (asksForDelay || batch.size() == 1) {
            fail(call, failure);
            return asksForDelay ? failure : null;
        }
        List<ListenerCall.Item> rest = batch.subList(batch.size() / 2, batch.size());
        Throwable delay = runBatch(listener, batch.subList(0, batch.size() / 2), slot);
        if (delay == null) {
            return runBatch(listener, rest, slot);
        }
        fail(rest, delay);
        return delay;
    }

    private @Nullable Throwable call(Listener listener, ListenerCall call, Slot slot) {
        List<ListenerCall.Item> batch = call.items();
        slot.setCall(call);
        Throwable failure;
        try (LogContext unused = logContext(batch)) {
            failure = invoker.invoke(
                    listener, batch.stream().map(ListenerCall.Item::event).toList(), call);
        } catch (RuntimeException | Error e) {
            end(call, slot);
            throw e;
        }
        end(call, slot);
        if (failure == null) {
            slot.markDone(call.jobs());
        }
        return failure;
    }

    private static void end(ListenerCall call, Slot slot) {
        if (!call.end()) {
            throw new CancelledException();
        }
        slot.setCall(null);
    }

    void fail(ListenerCall call, Throwable failure) {
        call.traced(() -> fail(call.items(), failure));
    }

    private void fail(List<ListenerCall.Item> items, Throwable failure) {
        for (ListenerCall.Item item : items) {
            try (LogContext unused = logContext(List.of(item))) {
                failures.failed(item.job(), item.stored(), failure);
            }
        }
    }

    private static LogContext logContext(List<ListenerCall.Item> batch) {
        InboxEvent first = batch.get(0).event();
        return batch.size() > 1
                ? LogContext.open(first.provider(), first.tenant(), null)
                : LogContext.open(first.provider(), first.tenant(), first.requestId())
                        .event(first.id(), first.type());
    }

    /** Takes the thread of a cancelled call out of its slot, which another thread has finished. */
    static final class CancelledException extends RuntimeException {

        private static final long serialVersionUID = 1L;

        CancelledException() {
            super(null, null, false, false);
        }
    }
}
