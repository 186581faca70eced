package dev.webhookinbox.queue;

import dev.webhookinbox.WebhookRetryException;
import dev.webhookinbox.jdbc.Job;
import dev.webhookinbox.jdbc.JobResults;
import dev.webhookinbox.jdbc.StoredEvent;
import dev.webhookinbox.listener.Completion;
import dev.webhookinbox.listener.InboxEvent;
import dev.webhookinbox.listener.Listener;
import dev.webhookinbox.listener.ListenerInvoker;
import dev.webhookinbox.support.LogContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Has a listener called for its jobs, and records their failures. */
public final class Attempts {

    private final ListenerInvoker invoker;
    private final JobResults results;
    private final Setbacks setbacks;

    public Attempts(ListenerInvoker invoker, JobResults results, Setbacks setbacks) {
        this.invoker = invoker;
        this.results = results;
        this.setbacks = setbacks;
    }

    /** An interceptor sees only the first event of a batch, so a batch has one tenant. */
    void run(Listener listener, List<Item> items) {
        items.stream()
                .collect(Collectors.groupingBy(
                        item -> Optional.ofNullable(item.event().tenant()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(batch -> runBatch(listener, batch));
    }

    /**
     * A batch that fails is halved until the bad event is alone, and only that last run counts as its attempt. One that
     * asks for a delay is not run again now, and neither is what is left of it.
     *
     * @return the request for a delay, if there was one
     */
    private @Nullable Throwable runBatch(Listener listener, List<Item> batch) {
        Throwable failure;
        try (LogContext unused = logContext(batch)) {
            failure = invoker.invoke(listener, batch.stream().map(Item::event).toList(), completionOf(batch));
        }
        if (failure == null) {
            return null;
        }
        boolean asksForDelay = RetryPolicy.verdictIn(failure) instanceof WebhookRetryException;
        if (asksForDelay || batch.size() == 1) {
            fail(batch, failure);
            return asksForDelay ? failure : null;
        }
        List<Item> rest = batch.subList(batch.size() / 2, batch.size());
        Throwable delay = runBatch(listener, batch.subList(0, batch.size() / 2));
        if (delay == null) {
            return runBatch(listener, rest);
        }
        fail(rest, delay);
        return delay;
    }

    private void fail(List<Item> items, Throwable failure) {
        for (Item item : items) {
            try (LogContext unused = logContext(List.of(item))) {
                setbacks.failed(item.job(), item.stored(), failure);
            }
        }
    }

    private static LogContext logContext(List<Item> batch) {
        InboxEvent first = batch.get(0).event();
        return batch.size() > 1
                ? LogContext.open(first.provider(), first.tenant(), null)
                : LogContext.open(first.provider(), first.tenant(), first.requestId())
                        .event(first.id(), first.type());
    }

    private Completion completionOf(List<Item> batch) {
        List<Job> jobs = batch.stream().map(Item::job).toList();
        return new Completion() {
            @Override
            public boolean recordInTransaction(boolean mayCommit) {
                return results.completeInTransaction(jobs, mayCommit);
            }

            @Override
            public void recordAlone() {
                results.completeAlone(jobs);
            }
        };
    }

    record Item(Job job, StoredEvent stored, InboxEvent event) {}
}
