package dev.webhookinbox.queue;

import dev.webhookinbox.WebhookScope;
import dev.webhookinbox.jdbc.DatabaseClock;
import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.listener.Listener;
import dev.webhookinbox.listener.Listeners;
import dev.webhookinbox.support.Deadline;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides, in memory, which lane the {@link Poller} claims from next and which task a worker starts next. It serves the
 * lanes in turn. Nothing here is needed after a crash, and nothing here waits for the database.
 */
final class Scheduler {

    private static final int ROUTED_AT_ONCE = 100;

    private final QueueSettings settings;
    private final Listeners listeners;
    private final DatabaseClock clock;
    private final ConcurrencyLimits limits;
    private final Lock lock = new ReentrantLock();
    private final Condition mayStart = lock.newCondition();
    private final Condition mayClaim = lock.newCondition();
    private final Condition idle = lock.newCondition();
    private final Map<Lane, LaneBuffer> lanes = new HashMap<>();

    /** The order in which lanes get to start a task, and to claim. One that has been served goes to the back. */
    private final Set<LaneBuffer> startOrder = new LinkedHashSet<>();

    private final Set<LaneBuffer> claimOrder = new LinkedHashSet<>();
    private Set<WebhookScope> paused = Set.of();
    private boolean pollWanted;
    private boolean begun;
    private boolean pausesKnown;
    private volatile boolean open = true;

    Scheduler(QueueSettings settings, Listeners listeners, DatabaseClock clock) {
        this.settings = settings;
        this.listeners = listeners;
        this.clock = clock;
        this.limits = new ConcurrencyLimits(settings, listeners);
    }

    boolean isOpen() {
        return open;
    }

    /** Whether this instance has the lane's listener. */
    boolean serves(Lane lane) {
        return lane.listener() == null || listeners.find(lane.listener()) != null;
    }

    /** Notes that the database has a job in this lane. */
    void due(Lane lane, long dueAt) {
        if (serves(lane)) {
            locked(() -> {
                LaneBuffer buffer = buffer(lane);
                claimOrder.add(buffer);
                return buffer.due(dueAt, clock.now()) && signalPoller(buffer);
            });
        }
    }

    void setPaused(Set<WebhookScope> scopes) {
        locked(() -> {
            paused = scopes;
            pausesKnown = true;
            return signalWorker();
        });
    }

    /** Until the first poll, anything may be. */
    boolean mayBePaused(Job job) {
        return locked(() -> !pausesKnown || isPaused(job.event().provider(), job.listener()));
    }

    private boolean isPaused(@Nullable String provider, @Nullable String listener) {
        return !paused.isEmpty()
                && ((provider != null && paused.contains(WebhookScope.provider(provider)))
                        || (listener != null && paused.contains(WebhookScope.listener(listener))));
    }

    /** Lets jobs be claimed from now on. */
    void begin() {
        locked(() -> {
            begun = true;
            mayClaim.signal();
            return true;
        });
    }

    /** Waits until it has begun or closed, and returns false if the deadline comes first. */
    boolean awaitBeginning(Deadline deadline) throws InterruptedException {
        lock.lock();
        try {
            while (open && !begun && deadline.remainingNanos() > 0) {
                mayClaim.awaitNanos(deadline.remainingNanos());
            }
            return begun || !open;
        } finally {
            lock.unlock();
        }
    }

    void pollNow() {
        locked(() -> {
            pollWanted = true;
            mayClaim.signal();
            return true;
        });
    }

    /** Waits for a lane that has due jobs and room for them. Returns null when it is time to poll, or to stop. */
    @Nullable
    ClaimRequest nextClaim(Deadline nextPoll) throws InterruptedException {
        lock.lock();
        try {
            while (open && !pollWanted && nextPoll.remainingNanos() > 0) {
                long now = clock.now();
                long wait = nextPoll.remainingNanos();
                for (LaneBuffer buffer : claimOrder) {
                    if (buffer.wantsClaim()
                            && !isPaused(buffer.lane().provider(), buffer.lane().listener())) {
                        if (buffer.nextDue() <= now) {
                            moveToBack(claimOrder, buffer);
                            return buffer.beginClaim(now);
                        }
                        wait = Math.min(wait, TimeUnit.MICROSECONDS.toNanos(buffer.nextDue() - now));
                    }
                }
                mayClaim.awaitNanos(wait);
            }
            pollWanted = false;
            return null;
        } finally {
            lock.unlock();
        }
    }

    /** Takes what a claim has brought. Returns false, and takes nothing, if the scheduler has closed meanwhile. */
    boolean endClaim(ClaimRequest request, List<Job> rows, List<Task> tasks) {
        return locked(() -> {
            buffer(request.lane()).endClaim(request, rows, tasks.size());
            boolean taken = enqueue(tasks);
            signalWorker();
            return taken;
        });
    }

    /** Makes room for a new event's job, unless that would let it overtake a backlog. */
    boolean reserve(Lane lane) {
        return locked(() -> open && begun && paused.isEmpty() && buffer(lane).reserve(clock.now()));
    }

    /** Takes the jobs that room was made for. Returns false, and takes nothing, if the scheduler has closed meanwhile. */
    boolean endReservations(List<Lane> reserved, List<Task> tasks) {
        return locked(() -> {
            reserved.forEach(lane -> buffer(lane).endReservation());
            boolean taken = enqueue(tasks);
            signalWorker();
            reserved.stream().distinct().forEach(lane -> signalPoller(buffer(lane)));
            return taken;
        });
    }

    int claimAheadForKey(Lane lane) {
        return locked(() -> buffer(lane).claimAheadForKey());
    }

    /** Waits for tasks that may start: one, or a batch of one lane. Returns null when the scheduler has closed. */
    @Nullable
    List<Task> nextTasks() {
        lock.lock();
        try {
            while (open) {
                LaneBuffer buffer = nextToStart();
                if (buffer != null) {
                    List<Task> tasks = buffer.start();
                    limits.take(tasks);
                    moveToBack(startOrder, buffer);
                    // Each worker wakes the next, so none is woken for nothing.
                    signalWorker();
                    signalPoller(buffer);
                    return tasks;
                }
                try {
                    mayStart.awaitNanos(nanosUntilARateAllows());
                } catch (InterruptedException meantForAListener) {
                    // Its call has ended meanwhile.
                }
            }
            return null;
        } finally {
            lock.unlock();
        }
    }

    /**
     * Frees the slot of tasks that have ended, and takes those that follow from them. The worker goes on to {@link
     * #nextTasks}. Returns false, and takes nothing, if the scheduler has closed.
     *
     * @param nanos how long they took, or zero if they never reached their listener
     */
    boolean finish(List<Task> tasks, long nanos, List<Task> following) {
        return locked(() -> {
            Job first = tasks.get(0).job();
            LaneBuffer buffer = buffer(first.lane());
            // A rate limit makes a listener as slow as its interval.
            buffer.finish(
                    tasks.size(),
                    nanos == 0
                            ? 0
                            : Math.max(
                                    nanos,
                                    settings.of(first.listener()).interval().toNanos() * slotsOf(first.lane())));
            limits.free(tasks, nanos > 0);
            if (limits.calls() == 0) {
                idle.signalAll();
            }
            boolean taken = enqueue(following);
            signalPoller(buffer);
            return taken;
        });
    }

    /** Takes out the tasks that are paused, and those that other instances could start sooner. */
    List<Task> removeSurplus() {
        return locked(() -> lanes.values().stream()
                .flatMap(buffer -> Stream.concat(
                        buffer.removeIf(job -> isPaused(job.event().provider(), job.listener())).stream(),
                        buffer.removeSurplusIfStuck().stream()))
                .toList());
    }

    /** The listeners that have nothing running, and have waited this long for a slot that others hold. */
    Set<String> starvedFor(Duration time) {
        return locked(() -> lanes.values().stream()
                .filter(buffer -> buffer.waited().compareTo(time) >= 0)
                .flatMap(buffer -> Stream.ofNullable(buffer.startable()))
                .filter(job -> limits.isIdle(job) && !limits.hasRoomFor(job))
                .map(job -> job.needsRouting() ? "(routing)" : job.listener())
                .collect(Collectors.toCollection(TreeSet::new)));
    }

    /** Starts nothing more, and returns the tasks that have not started. */
    List<Task> close() {
        return locked(() -> {
            open = false;
            mayStart.signalAll();
            mayClaim.signalAll();
            return lanes.values().stream()
                    .flatMap(buffer -> buffer.removeIf(job -> true).stream())
                    .toList();
        });
    }

    void awaitIdle() {
        locked(() -> {
            while (limits.calls() > 0) {
                idle.awaitUninterruptibly();
            }
            return true;
        });
    }

    /** Of the lanes that may start a task, the first with the fewest under way. */
    private @Nullable LaneBuffer nextToStart() {
        LaneBuffer best = null;
        for (LaneBuffer buffer : startOrder) {
            Job job = buffer.startable();
            if (job != null
                    && (best == null || buffer.runningBatches() < best.runningBatches())
                    && isAdmitted(job)
                    && limits.nanosUntilAllowed(job) <= 0) {
                best = buffer;
            }
        }
        return best;
    }

    /** The shortest wait of a task that only its listener's rate holds back. */
    private long nanosUntilARateAllows() {
        long wait = Long.MAX_VALUE;
        for (LaneBuffer buffer : startOrder) {
            Job job = buffer.startable();
            wait = job != null && isAdmitted(job) ? Math.min(wait, limits.nanosUntilAllowed(job)) : wait;
        }
        return wait;
    }

    private boolean isAdmitted(Job job) {
        return limits.hasRoomFor(job)
                && limits.isWithinItsConcurrency(job)
                && !isPaused(job.event().provider(), job.listener());
    }

    private boolean enqueue(List<Task> tasks) {
        if (open) {
            for (Task task : tasks) {
                LaneBuffer buffer = buffer(task.job().lane());
                buffer.add(task);
                startOrder.add(buffer);
            }
        }
        return open;
    }

    /** Also for a task that must wait for its rate, so that some worker is waiting with a timeout. */
    private boolean signalWorker() {
        boolean worthwhile = nanosUntilARateAllows() != Long.MAX_VALUE;
        if (worthwhile) {
            mayStart.signal();
        }
        return worthwhile;
    }

    private boolean signalPoller(LaneBuffer buffer) {
        boolean worthwhile = buffer.wantsClaim() && buffer.nextDue() <= clock.now() + Micros.of(Poller.INTERVAL);
        if (worthwhile) {
            mayClaim.signal();
        }
        return worthwhile;
    }

    private static void moveToBack(Set<LaneBuffer> order, LaneBuffer buffer) {
        order.remove(buffer);
        order.add(buffer);
    }

    private LaneBuffer buffer(Lane lane) {
        return lanes.computeIfAbsent(lane, key -> {
            Listener listener = listenerOf(lane);
            int batchSize = lane.equals(Lane.ROUTE)
                    ? ROUTED_AT_ONCE
                    : listener != null && listener.isBatch() ? settings.batchSize() : 1;
            return new LaneBuffer(lane, slotsOf(lane), batchSize);
        });
    }

    private int slotsOf(Lane lane) {
        Listener listener = listenerOf(lane);
        return listener == null
                ? 1
                : Math.min(
                        settings.of(listener.id()).concurrency(),
                        listener.isTransactional() ? settings.transactionalConcurrency() : settings.concurrency());
    }

    private @Nullable Listener listenerOf(Lane lane) {
        return lane.listener() == null ? null : listeners.find(lane.listener());
    }

    private <T> T locked(Supplier<T> step) {
        lock.lock();
        try {
            return step.get();
        } finally {
            lock.unlock();
        }
    }
}
