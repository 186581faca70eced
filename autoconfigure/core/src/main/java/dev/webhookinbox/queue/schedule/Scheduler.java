package dev.webhookinbox.queue.schedule;

import dev.webhookinbox.WebhookScope;
import dev.webhookinbox.jdbc.DatabaseClock;
import dev.webhookinbox.listener.Listeners;
import dev.webhookinbox.queue.store.ClaimRequest;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.queue.store.Lane;
import dev.webhookinbox.support.Deadline;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets the poller wait for a lane to claim from, and the workers for jobs to start. It holds the lock around the
 * {@link LaneRotation}, which decides. Nothing here is needed after a crash, and nothing here waits for the database.
 */
public final class Scheduler {

    /** How often the database is asked for jobs that nobody has told this instance of. */
    public static final Duration POLL_INTERVAL = Duration.ofSeconds(1);

    private final Lock lock = new ReentrantLock();
    private final Condition startable = lock.newCondition();
    private final Condition mayClaim = lock.newCondition();
    private final Condition idle = lock.newCondition();
    private final CircuitBreakers breakers;
    private final LaneRotation rotation;
    private boolean pollWanted;

    public Scheduler(QueueSettings settings, Listeners listeners, DatabaseClock clock) {
        this.breakers = new CircuitBreakers(listeners.ids(), settings, System::nanoTime);
        this.rotation = new LaneRotation(
                settings,
                ListenerTraits.of(listeners),
                breakers,
                System::nanoTime,
                clock::now,
                startable::signal,
                mayClaim::signal);
    }

    public boolean isOpen() {
        return rotation.isOpen();
    }

    public CircuitBreakers breakers() {
        return breakers;
    }

    /** Takes jobs that no lane has asked for. Returns false, and takes nothing, if the scheduler has closed. */
    public boolean add(List<Job> jobs) {
        return endReservations(List.of(), jobs);
    }

    /** False after a shutdown has begun, and for a job that is paused or held back by a circuit breaker. */
    public boolean mayStart(Job job) {
        return rotation.isOpen() && !rotation.mustWait(job);
    }

    /** Whether this instance has the lane's listener. */
    public boolean serves(Lane lane) {
        return rotation.serves(lane);
    }

    /** Notes that the database has a job in this lane. */
    public void due(Lane lane, long dueAt) {
        if (serves(lane)) {
            runLocked(() -> rotation.due(lane, dueAt));
        }
    }

    public void setPaused(Set<WebhookScope> scopes) {
        runLocked(() -> rotation.setPaused(scopes));
    }

    /** Until the first poll, anything may be. */
    public boolean mayBePaused(Job job) {
        return locked(() -> rotation.mayBePaused(job));
    }

    /** Lets jobs be claimed from now on. */
    public void begin() {
        runLocked(rotation::begin);
    }

    /** Waits until it has begun or closed, and returns false if the deadline comes first. */
    public boolean awaitBeginning(Deadline deadline) throws InterruptedException {
        lock.lock();
        try {
            while (isOpen() && !rotation.hasBegun() && deadline.remainingNanos() > 0) {
                mayClaim.awaitNanos(deadline.remainingNanos());
            }
            return rotation.hasBegun() || !isOpen();
        } finally {
            lock.unlock();
        }
    }

    public void pollNow() {
        runLocked(() -> {
            pollWanted = true;
            mayClaim.signal();
        });
    }

    /** Waits for a lane that has due jobs and room for them. Returns null when it is time to poll, or to stop. */
    @Nullable
    public ClaimRequest nextClaim(Deadline nextPoll) throws InterruptedException {
        lock.lock();
        try {
            while (isOpen() && !pollWanted && nextPoll.remainingNanos() > 0) {
                ClaimRequest request = rotation.beginClaim();
                if (request != null) {
                    return request;
                }
                mayClaim.awaitNanos(Math.min(nextPoll.remainingNanos(), rotation.nanosUntilAClaimIsDue()));
            }
            pollWanted = false;
            return null;
        } finally {
            lock.unlock();
        }
    }

    /** Takes what a claim has brought. Returns false, and takes nothing, if the scheduler has closed meanwhile. */
    public boolean endClaim(ClaimRequest request, List<Job> rows, List<Job> jobs) {
        return locked(() -> rotation.endClaim(request, rows, jobs));
    }

    /** Makes room for a new event's job, unless that would let it overtake a backlog. */
    public boolean reserve(Lane lane) {
        return locked(() -> rotation.reserve(lane));
    }

    /** Takes the jobs that room was made for. Returns false, and takes nothing, if the scheduler has closed meanwhile. */
    public boolean endReservations(List<Lane> reserved, List<Job> jobs) {
        return locked(() -> rotation.endReservations(reserved, jobs));
    }

    public int claimAheadForKey(Lane lane) {
        return locked(() -> rotation.claimAheadForKey(lane));
    }

    /** Waits for jobs that may start: one, or a batch of one lane. Returns null when the scheduler has closed. */
    @Nullable
    public List<Job> nextJobs() {
        lock.lock();
        try {
            while (isOpen()) {
                List<Job> jobs = rotation.start();
                if (jobs != null) {
                    return jobs;
                }
                try {
                    startable.awaitNanos(rotation.nanosUntilARateAllows());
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
     * Frees the slot of jobs that have ended, and takes those that follow from them. The worker goes on to {@link
     * #nextJobs}. Returns false, and takes nothing, if the scheduler has closed.
     *
     * @param nanos how long they took, or zero if they never reached their listener
     */
    public boolean finish(List<Job> jobs, long nanos, List<Job> following) {
        return locked(() -> {
            boolean taken = rotation.finish(jobs, nanos, following);
            if (rotation.isIdle()) {
                idle.signalAll();
            }
            return taken;
        });
    }

    /** Takes out the jobs that are paused or held back by a circuit breaker, and those that other instances could start sooner. */
    public List<Job> removeSurplus() {
        return locked(rotation::removeSurplus);
    }

    /** The listeners that have nothing running, and have waited this long for a slot that others hold. */
    public Set<String> starvedFor(Duration time) {
        return locked(() -> rotation.starvedFor(time));
    }

    /** Starts nothing more, and returns the jobs that have not started. */
    public List<Job> close() {
        return locked(() -> {
            startable.signalAll();
            mayClaim.signalAll();
            return rotation.close();
        });
    }

    public void awaitIdle() {
        runLocked(() -> {
            while (!rotation.isIdle()) {
                idle.awaitUninterruptibly();
            }
        });
    }

    private void runLocked(Runnable step) {
        lock.lock();
        try {
            step.run();
        } finally {
            lock.unlock();
        }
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
