package dev.webhookinbox.queue;

import dev.webhookinbox.WebhookRun;
import dev.webhookinbox.WebhookScope;
import dev.webhookinbox.WebhookStatus;
import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Sql;
import dev.webhookinbox.listener.Listeners;
import dev.webhookinbox.queue.schedule.Scheduler;
import dev.webhookinbox.queue.store.EventRef;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.queue.store.JobState;
import dev.webhookinbox.queue.store.Lane;
import dev.webhookinbox.queue.store.NewJob;
import dev.webhookinbox.queue.store.OrderingRepository;
import dev.webhookinbox.queue.store.PauseRepository;
import dev.webhookinbox.queue.store.RunRepository;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The queue as the rest of the library sees it. Whoever adds or changes jobs says so here, and this instance's dispatcher
 * then starts on them at once. Other instances find them at their next poll.
 */
public final class JobQueue {

    private final Database database;
    private final @Nullable Listeners listeners;
    private final PauseRepository pauses;
    private final OrderingRepository ordering;
    private final Map<List<String>, Lane> lanes = new ConcurrentHashMap<>();
    private volatile @Nullable Local local;

    /** An instance that only receives has no listeners, and leaves their choice to one that has. */
    public JobQueue(Database database, @Nullable Listeners listeners) {
        this.database = database;
        this.listeners = listeners;
        this.pauses = new PauseRepository(database);
        this.ordering = new OrderingRepository(database);
    }

    public void connect(Scheduler scheduler, Lease lease, Consumer<EventRef> arrivals) {
        local = new Local(scheduler, lease, arrivals);
        Neighbours.add(this);
    }

    /** Null until the dispatcher has started. */
    @Nullable
    Local local() {
        return local;
    }

    Database database() {
        return database;
    }

    /** Jobs are claimed as they are stored only where the same statement can look for a pause. */
    public JobHandoff handoff() {
        return new JobHandoff(this, database.dialect().compoundStatements() == null ? null : local);
    }

    /** The jobs that an event needs. */
    public List<NewJob> jobsFor(String provider, @Nullable String tenant, String type) {
        if (listeners == null) {
            return List.of(NewJob.unrouted(Lane.ROUTE));
        }
        List<NewJob> jobs = listeners.of(provider, type).stream()
                .map(id -> new NewJob(
                        id,
                        lanes.computeIfAbsent(List.of(provider, id), key -> Lane.of(provider, id))
                                .ofTenant(tenant),
                        JobState.READY))
                .toList();
        if (jobs.isEmpty()) {
            listeners.noteUnheard(provider, type);
            return List.of(NewJob.IGNORED);
        }
        return jobs;
    }

    /** A job has been committed as ready in this lane. */
    public void due(Lane lane, long dueAt) {
        Local current = local;
        if (current != null) {
            current.scheduler().due(lane, dueAt);
        }
    }

    /** An event has been committed, and may go ahead of jobs that are already claimed under its ordering key. */
    void arrived(EventRef event) {
        Local current = local;
        if (current != null) {
            current.arrivals().accept(event);
        }
    }

    /** A job with this ordering key has ended, so the next may be due. */
    public void wake(String key) {
        ordering.wakeFirst(key).ifPresent(job -> due(job.lane(), job.dueAt()));
    }

    /** A job with this ordering key has been discarded in the current transaction. Others of the key may still be running. */
    public void keepHeld(String key) {
        ordering.keepHeld(key);
    }

    /** Gives the dead jobs of these events another run, unless an event is still pending. */
    public void revive(Collection<Long> numbers) {
        long now = database.clock().now();
        List<Job> jobs = Job.ofEvents(database, numbers);
        Set<Long> pending = jobs.stream()
                .filter(job -> job.state().status() == WebhookStatus.PENDING)
                .map(Job::number)
                .collect(Collectors.toSet());
        for (Job job : jobs) {
            if (job.state() == JobState.DEAD && !pending.contains(job.number())) {
                database.update(Sql.of(
                        "update webhook_job set state = 'READY', due_at = ?, takeovers = 0 where event_seq = ? and listener = ? and state = 'DEAD'",
                        now,
                        job.number(),
                        job.listener()));
                due(job.lane(), now);
            }
        }
    }

    public Set<WebhookScope> paused() {
        return pauses.all();
    }

    public void setPaused(WebhookScope scope, boolean paused) {
        pauses.set(scope, paused);
        Local current = local;
        if (current != null) {
            current.scheduler().setPaused(pauses.all());
            current.scheduler().pollNow();
        }
    }

    public List<WebhookRun> running() {
        return new RunRepository(database).all();
    }

    /** The listeners whose circuit breaker is open on any instance, each with the time since when. */
    public Map<String, Instant> openBreakers() {
        return new RunRepository(database).openBreakers();
    }

    /** The parts of the dispatcher that is running on this instance. */
    record Local(Scheduler scheduler, Lease lease, Consumer<EventRef> arrivals) {}
}
