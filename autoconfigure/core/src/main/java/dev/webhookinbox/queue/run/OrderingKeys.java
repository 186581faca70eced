package dev.webhookinbox.queue.run;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.queue.JobQueue;
import dev.webhookinbox.queue.Lease;
import dev.webhookinbox.queue.schedule.Scheduler;
import dev.webhookinbox.queue.store.EventRef;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.queue.store.JobState;
import dev.webhookinbox.queue.store.Lane;
import dev.webhookinbox.queue.store.OrderingRepository;
import dev.webhookinbox.support.Deadline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Runs the jobs that share an ordering key one at a time, oldest event first.
 *
 * <p>When such a job falls due it is parked, which takes it out of the way of its lane, and its key becomes an {@link
 * ActiveKey}. The key's waiting jobs are claimed several at a time, and run back to back. When the key ends, its next job goes
 * back into its lane. Whoever parks a job or ends a key writes before looking, so one of them always sees the job.
 *
 * <p>Most keys have only a job or two. So the keys that come up together are read and claimed together, and those that have
 * run dry are looked at together.
 */
public final class OrderingKeys {

    /** How often {@link #wakeFreed} is to be called. */
    public static final Duration WAKE_INTERVAL = Duration.ofMillis(50);

    private final Database database;
    private final OrderingRepository repository;
    private final JobQueue queue;
    private final Lease lease;
    private final Scheduler scheduler;
    private final Map<String, ActiveKey> active = new ConcurrentHashMap<>();

    /** The keys that have run dry, and under which another instance may have parked a job meanwhile. */
    private final Set<String> freed = ConcurrentHashMap.newKeySet();

    public OrderingKeys(Database database, JobQueue queue, Lease lease, Scheduler scheduler) {
        this.database = database;
        this.repository = new OrderingRepository(database);
        this.queue = queue;
        this.lease = lease;
        this.scheduler = scheduler;
    }

    /**
     * Takes what a claim has brought, and returns what is to be scheduled: its claimed jobs, and a parked job for each key
     * that was not active here yet.
     */
    public List<Job> activate(List<Job> rows) {
        List<Job> jobs = new ArrayList<>();
        for (Job job : rows) {
            if (!job.isOrdered() || active.putIfAbsent(nameOf(job), new ActiveKey(nameOf(job))) == null) {
                jobs.add(job);
            } else {
                noteArrival(job.event());
            }
        }
        return jobs;
    }

    /** An event that may be older than those that its key has claimed has been stored or parked. */
    public void noteArrival(EventRef event) {
        ActiveKey key = event.orderingKey() == null ? null : active.get(event.orderingKey());
        if (key != null) {
            key.noteArrival(event.time());
        }
    }

    /**
     * Claims the first jobs of keys that have just been activated, before they are scheduled. Any key that gets none here
     * claims for itself when its turn comes.
     */
    public void claimTogether(List<Job> activated) {
        List<Job> parked = activated.stream().filter(Job::isOrdered).toList();
        for (int from = 0; from + 1 < parked.size(); from += OrderingRepository.MOST_KEYS) {
            claimFirstJobs(parked.subList(from, Math.min(from + OrderingRepository.MOST_KEYS, parked.size())));
        }
    }

    private void claimFirstJobs(List<Job> parked) {
        int limit = Math.min(
                ActiveKey.GROWTH, scheduler.claimAheadForKey(parked.get(0).lane()));
        long since = parked.stream().mapToLong(job -> job.event().time()).min().orElseThrow();
        Deadline fresh = Deadline.after(ActiveKey.SHARED_READING_LASTS);
        Map<String, OrderingRepository.Pending> pending =
                repository.pending(parked.stream().map(OrderingKeys::nameOf).toList(), since, limit + 1);
        List<Job> wanted = pending.values().stream()
                .flatMap(ofKey -> runnable(ofKey).stream().limit(limit))
                .toList();
        if (!wanted.isEmpty()) {
            lease.claim(token -> repository.claim(wanted, lease.id(), token)).stream()
                    .collect(Collectors.groupingBy(OrderingKeys::nameOf))
                    .forEach((name, jobs) -> {
                        OrderingRepository.Pending ofKey = requireNonNull(pending.get(name));
                        requireNonNull(active.get(name))
                                .addFirst(jobs, ofKey, runnable(ofKey).size() > jobs.size(), fresh);
                    });
        }
    }

    private static String nameOf(Job job) {
        return requireNonNull(job.event().orderingKey());
    }

    /** The key of a job that the scheduler has been given, or null if the job is claimed by itself. */
    @Nullable
    ActiveKey of(Job job) {
        return job.isOrdered() ? active.get(job.event().orderingKey()) : null;
    }

    /** Whether a newer event with the job's key has been handled. */
    boolean isSuperseded(Job job) {
        ActiveKey key = of(job);
        return key != null && key.isSuperseded(job);
    }

    /** The job whose turn it is, or null if the key has none that this instance can run now. */
    @Nullable
    Job current(ActiveKey key, Lane lane) {
        if (key.isEmpty()) {
            claim(key, lane);
        }
        // An older event may have arrived, or been retried, since the key was last read from its start.
        Job next = key.peek();
        if (next != null && key.shouldLookBack(next) && !isFirst(key, next)) {
            return null;
        }
        return next;
    }

    private boolean isFirst(ActiveKey key, Job job) {
        List<Job> first =
                key.lookBack(() -> repository.pending(key.name(), null, 1)).jobs();
        return !first.isEmpty() && first.get(0).number() == job.number();
    }

    /** The job after one that is done, or null if the key has had its turn. */
    @Nullable
    Job next(ActiveKey key, Job done) {
        key.finish(done);
        if (key.isEmpty() && key.mayClaimMore() && scheduler.isOpen()) {
            claim(key, done.lane());
        }
        return key.peek();
    }

    private void claim(ActiveKey key, Lane lane) {
        int limit = key.nextLimit(scheduler.claimAheadForKey(lane));
        Job after = key.lastDone();
        OrderingRepository.Pending pending = after == null
                ? key.lookBack(() -> repository.pending(key.name(), null, limit + 1))
                : repository.pending(key.name(), after, limit + 1);
        List<Job> runnable = runnable(pending);
        if (!runnable.isEmpty()) {
            List<Job> wanted = runnable.subList(0, Math.min(limit, runnable.size()));
            key.add(
                    lease.claim(token -> repository.claim(wanted, lease.id(), token)),
                    pending,
                    runnable.size() > limit);
        }
    }

    /** The jobs at the front that can run here and now. One from a shared lane goes alone, because those run singly. */
    private List<Job> runnable(OrderingRepository.Pending pending) {
        long now = database.clock().now();
        List<Job> front = pending.jobs().stream()
                .takeWhile(job -> !pending.held()
                        && job.state() != JobState.CLAIMED
                        && (job.dueAt() <= now || scheduler.breakers().isProbe(job))
                        && !job.needsRouting()
                        && !pending.paused().contains(job)
                        && !scheduler.breakers().holdBack(job)
                        && scheduler.serves(job.lane()))
                .toList();
        return !front.isEmpty() && front.get(0).lane().isShared()
                ? front.subList(0, 1)
                : front.stream().takeWhile(job -> !job.lane().isShared()).toList();
    }

    /** Gives back the jobs that have not had their turn, and passes the key on. */
    void end(ActiveKey key) {
        try {
            lease.release(key.remaining());
        } finally {
            active.remove(key.name());
        }
        if (key.hasRunDry()) {
            freed.add(key.name());
        } else {
            queue.wake(key.name());
        }
    }

    /** If this fails, {@link #wakeStalled} finds the keys. */
    public void wakeFreed() {
        List<String> keys = List.copyOf(freed);
        keys.forEach(freed::remove);
        for (int from = 0; from < keys.size(); from += OrderingRepository.MOST_KEYS) {
            repository
                    .withParkedJobs(keys.subList(from, Math.min(from + OrderingRepository.MOST_KEYS, keys.size())))
                    .forEach(queue::wake);
        }
    }

    public void wakeStalled() {
        repository.stalledKeys().stream()
                .filter(key -> !active.containsKey(key))
                .forEach(queue::wake);
    }
}
