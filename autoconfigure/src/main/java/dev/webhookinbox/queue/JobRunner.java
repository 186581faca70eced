package dev.webhookinbox.queue;

import dev.webhookinbox.WebhookRejectedException;
import dev.webhookinbox.jdbc.DueJob;
import dev.webhookinbox.jdbc.Job;
import dev.webhookinbox.jdbc.JobQueue;
import dev.webhookinbox.jdbc.KeyTurns;
import dev.webhookinbox.jdbc.Lanes;
import dev.webhookinbox.jdbc.StoredEvent;
import dev.webhookinbox.listener.InboxEvent;
import dev.webhookinbox.listener.Listener;
import dev.webhookinbox.listener.Listeners;
import dev.webhookinbox.listener.binding.PayloadBinder;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes claimed jobs to their listener: reads their events, and keeps to the turns of ordering keys. */
public final class JobRunner {

    /** Two crashes make a job a suspect. After three more, each as the only suspect running, it is to blame. */
    private static final int FATAL_CRASHES = 5;

    private final JobQueue queue;
    private final KeyTurns turns;
    private final Listeners listeners;
    private final Attempts attempts;
    private final Setbacks setbacks;
    private final PayloadBinder binder;

    public JobRunner(
            JobQueue queue,
            KeyTurns turns,
            Listeners listeners,
            Attempts attempts,
            Setbacks setbacks,
            PayloadBinder binder) {
        this.queue = queue;
        this.turns = turns;
        this.listeners = listeners;
        this.attempts = attempts;
        this.setbacks = setbacks;
        this.binder = binder;
    }

    /** Runs jobs of one lane, and reports those that have become ready by it. */
    void run(List<Job> jobs, Consumer<DueJob> ready) {
        Listener listener = jobs.get(0).lane().equals(Lanes.ROUTE)
                ? null
                : listeners.find(jobs.get(0).listener());
        if (listener == null) {
            queue.route(jobs.stream().flatMap(job -> route(job).stream()).toList())
                    .forEach(ready);
        } else {
            List<Attempts.Item> events =
                    jobs.stream().flatMap(job -> admit(job).stream()).toList();
            if (!events.isEmpty()) {
                attempts.run(listener, events);
            }
        }
        jobs.stream()
                .flatMap(job -> Stream.ofNullable(job.event().orderingKey()))
                .distinct()
                .forEach(key -> turns.wakeNext(key).ifPresent(ready));
    }

    private Optional<Attempts.Item> admit(Job job) {
        String key = job.event().orderingKey();
        if (key != null && !turns.take(job, key)) {
            return Optional.empty();
        }
        return read(job)
                .map(event -> new Attempts.Item(
                        job,
                        event,
                        new InboxEvent(
                                event, job.attempts() + 1, key != null && turns.isSuperseded(job, key), binder)));
    }

    /** Sets a job aside that must not run, or whose event cannot be read. */
    private Optional<StoredEvent> read(Job job) {
        StoredEvent event;
        try {
            event = queue.content(job).orElse(null);
        } catch (RuntimeException e) {
            setbacks.failed(job, null, e);
            return Optional.empty();
        }
        if (event == null || event.body() == null) {
            return reject(job, event, "The event's payload is no longer in the database");
        }
        if (job.takeovers() >= FATAL_CRASHES) {
            return reject(job, event, "The application died " + job.takeovers() + " times while it held this event");
        }
        return Optional.of(event);
    }

    private Optional<JobQueue.Route> route(Job job) {
        return read(job).flatMap(event -> {
            List<String> matching = listeners.of(event.provider(), event.type());
            if (job.listener().equals(Job.UNROUTED)) {
                return Optional.of(new JobQueue.Route(job, matching));
            }
            List<String> heirs =
                    listeners.find(job.listener()) != null ? List.of(job.listener()) : heirs(job, matching);
            return heirs.isEmpty()
                    ? reject(
                            job,
                            event,
                            "No listener has the id '" + job.listener()
                                    + "' any more. Restore the id and retry, or replay the event")
                    : Optional.of(new JobQueue.Route(job, heirs));
        });
    }

    /**
     * The listeners that take over from one that was renamed. If a second one is gone too, a new name may belong to
     * work that is already done, and none is safe to run.
     */
    private List<String> heirs(Job job, List<String> matching) {
        List<String> served = queue.listenersOf(job.event());
        boolean othersKnown = served.stream().allMatch(id -> id.equals(job.listener()) || listeners.find(id) != null);
        return othersKnown
                ? matching.stream().filter(id -> !served.contains(id)).toList()
                : List.of();
    }

    private <T> Optional<T> reject(Job job, @Nullable StoredEvent event, String reason) {
        setbacks.failed(job, event, new WebhookRejectedException(reason));
        return Optional.empty();
    }
}
