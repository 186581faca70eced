package dev.webhookinbox.queue.run;

import dev.webhookinbox.WebhookRetryException;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.listener.Listener;
import dev.webhookinbox.listener.ListenerInvoker;
import dev.webhookinbox.listener.method.InboxEvent;
import dev.webhookinbox.queue.Lease;
import dev.webhookinbox.queue.schedule.CircuitBreakers;
import dev.webhookinbox.queue.schedule.RetryPolicy;
import dev.webhookinbox.queue.schedule.Scheduler;
import dev.webhookinbox.queue.store.CompletionRepository;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.support.LogContext;
import dev.webhookinbox.support.UnavailableException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Calls a listener for one job or for several, as a batch or in a shared transaction, and finds out which are to blame. */
public final class BatchRunner {

    private final Database database;
    private final CompletionRepository completions;
    private final OrderingKeys keys;
    private final Scheduler scheduler;
    private final Lease lease;
    private final CircuitBreakers breakers;
    private final ListenerInvoker invoker;
    private final FailureHandler failures;
    private final QueueObserver observer;

    public BatchRunner(
            Database database,
            OrderingKeys keys,
            Scheduler scheduler,
            Lease lease,
            ListenerInvoker invoker,
            FailureHandler failures,
            QueueObserver observer) {
        this.database = database;
        this.completions = new CompletionRepository(database);
        this.keys = keys;
        this.scheduler = scheduler;
        this.lease = lease;
        this.breakers = scheduler.breakers();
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
        Deque<List<ListenerCall.Item>> batches = new ArrayDeque<>(byTenant.values());

        while (!batches.isEmpty() && mayStart(batches.getFirst().get(0).job())) {
            runFirst(listener, batches, slot);
        }
        // These are left if there has been a pause, a shutdown or a takeover meanwhile, or the circuit breaker has
        // opened.
        batches.forEach(batch -> batch.forEach(item -> slot.leaveOut(item.job())));
    }

    /** A batch that fails is split until the bad event is known, and only that event's last call counts as its attempt. */
    private void runFirst(Listener listener, Deque<List<ListenerCall.Item>> batches, Slot slot) {
        List<ListenerCall.Item> batch = batches.pop();
        ListenerCall call = new ListenerCall(batch, database, completions, this::mayStart);
        Throwable failure = call(listener, call, slot);
        int culprit = failure == null ? -1 : call.culprit(failure);
        if (failure == null) {
            push(batches, batch.subList(call.reached().size(), batch.size()));
        } else if (listener.isBatch() && asksForDelay(failure)) {
            // What is left of the tenant's events is not run now either.
            String tenant = batch.get(0).event().tenant();
            fail(slot, call, batch, failure);
            while (!batches.isEmpty()
                    && Objects.equals(batches.getFirst().get(0).event().tenant(), tenant)) {
                fail(slot, batches.pop(), failure);
            }
        } else if (batch.size() == 1 || culprit == 0) {
            // The first event of a transaction has run just as it would alone.
            fail(slot, call, batch.subList(0, 1), failure);
            push(batches, batch.subList(1, batch.size()));
        } else {
            int split = culprit > 0 ? culprit : batch.size() / 2;
            push(batches, batch.subList(split, batch.size()));
            push(batches, batch.subList(0, split));
        }
    }

    private boolean mayStart(Job job) {
        return scheduler.mayStart(job) && lease.mayStart(job);
    }

    private static void push(Deque<List<ListenerCall.Item>> batches, List<ListenerCall.Item> batch) {
        if (!batch.isEmpty()) {
            batches.push(List.copyOf(batch));
        }
    }

    /** So does a batch that could not reach its destination at all. */
    private static boolean asksForDelay(Throwable failure) {
        return RetryPolicy.verdictIn(failure) instanceof WebhookRetryException
                || failure instanceof UnavailableException;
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
            slot.markDone(call.reachedJobs());
            breakers.succeeded(listener.id());
        }
        return failure;
    }

    private static void end(ListenerCall call, Slot slot) {
        if (!call.end()) {
            throw new CancelledException();
        }
        slot.setCall(null);
    }

    void fail(Slot slot, ListenerCall call, List<ListenerCall.Item> items, Throwable failure) {
        call.traced(() -> fail(slot, items, failure));
    }

    private void fail(Slot slot, List<ListenerCall.Item> items, Throwable failure) {
        for (ListenerCall.Item item : items) {
            try (LogContext unused = logContext(List.of(item))) {
                Job job = item.job();
                if (failures.isSpared(job, failure)) {
                    slot.leaveOut(job);
                    breakers.failed(job, failure);
                } else if (failures.failed(job, item.stored(), failure)) {
                    breakers.failed(job, failure);
                }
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
