package dev.webhookinbox.queue.run;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.queue.JobQueue;
import dev.webhookinbox.queue.Lease;
import dev.webhookinbox.queue.schedule.Scheduler;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.queue.store.JobState;
import dev.webhookinbox.queue.store.Lane;
import dev.webhookinbox.queue.store.OrderingRepository;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Runs the jobs that share an ordering key one at a time, oldest event first.
 *
 * <p>When such a job falls due it is parked, which takes it out of the way of its lane, and its key gets a {@link ActiveKey}.
 * The run claims the key's waiting jobs several at a time and hands them out back to back. When it ends, it puts the key's
 * next job back into its lane. Whoever parks a job or ends a run writes before looking, so one of them always sees the job.
 */
public final class OrderingKeys {

    private final Database database;
    private final OrderingRepository repository;
    private final JobQueue queue;
    private final Lease lease;
    private final Scheduler scheduler;
    private final Map<String, ActiveKey> active = new ConcurrentHashMap<>();

    public OrderingKeys(Database database, JobQueue queue, Lease lease, Scheduler scheduler) {
        this.database = database;
        this.repository = new OrderingRepository(database);
        this.queue = queue;
        this.lease = lease;
        this.scheduler = scheduler;
    }

    /** Takes up the key of a job that has just been parked. Returns false if the key is already active here. */
    public boolean begin(Job parked) {
        String key = requireNonNull(parked.event().orderingKey());
        ActiveKey running = active.putIfAbsent(key, new ActiveKey(key));
        if (running != null) {
            running.noteArrival(parked);
        }
        return running == null;
    }

    /** The key of a job that the scheduler has been given, or null if the job is claimed by itself. */
    @Nullable
    ActiveKey of(Job job) {
        return job.isOrdered() ? active.get(job.event().orderingKey()) : null;
    }

    /** Whether a newer event with the job's key has been handled. */
    boolean isSuperseded(Job job) {
        ActiveKey run = of(job);
        return run != null && run.isSuperseded(job);
    }

    /** The job whose turn it is, or null if the key has none that this instance can run now. */
    @Nullable
    Job current(ActiveKey run, Lane lane) {
        if (run.isEmpty()) {
            claim(run, lane);
        }
        // An older event may have arrived, or been retried, since the run last read its key from the start.
        Job next = run.peek();
        if (next != null && run.shouldLookBack(next) && !isFirst(run, next)) {
            return null;
        }
        return next;
    }

    private boolean isFirst(ActiveKey run, Job job) {
        List<Job> first =
                run.lookBack(() -> repository.pending(run.key(), null, 1)).jobs();
        return !first.isEmpty() && first.get(0).number() == job.number();
    }

    /** The job after one that is done, or null if the run is over. */
    @Nullable
    Job next(ActiveKey run, Job done) {
        run.finish(done);
        if (run.isEmpty() && run.mayClaimMore() && scheduler.isOpen()) {
            claim(run, done.lane());
        }
        return run.peek();
    }

    private void claim(ActiveKey run, Lane lane) {
        int limit = run.nextLimit(scheduler.claimAheadForKey(lane));
        Job after = run.lastDone();
        OrderingRepository.Pending pending = after == null
                ? run.lookBack(() -> repository.pending(run.key(), null, limit + 1))
                : repository.pending(run.key(), after, limit + 1);
        List<Job> runnable = pending.held() ? List.of() : runnable(pending);
        if (!runnable.isEmpty()) {
            List<Job> wanted = runnable.subList(0, Math.min(limit, runnable.size()));
            run.add(
                    lease.claim(token -> repository.claim(wanted, lease.id(), token)),
                    pending.newestDone(),
                    runnable.size() > limit);
        }
    }

    /** The jobs at the front that can run here and now. One from a shared lane goes alone, because those run singly. */
    private List<Job> runnable(OrderingRepository.Pending pending) {
        long now = database.clock().now();
        List<Job> front = pending.jobs().stream()
                .takeWhile(job -> job.state() != JobState.CLAIMED
                        && job.dueAt() <= now
                        && !job.needsRouting()
                        && !pending.paused().contains(job)
                        && scheduler.serves(job.lane()))
                .toList();
        return !front.isEmpty() && front.get(0).lane().isShared()
                ? front.subList(0, 1)
                : front.stream().takeWhile(job -> !job.lane().isShared()).toList();
    }

    /** Gives back what the run has not got to, and passes the key on. */
    void end(ActiveKey run) {
        try {
            lease.release(run.remaining());
        } finally {
            active.remove(run.key());
        }
        queue.wake(run.key());
    }

    public void wakeStalled() {
        repository.stalledKeys().stream()
                .filter(key -> !active.containsKey(key))
                .forEach(queue::wake);
    }
}
