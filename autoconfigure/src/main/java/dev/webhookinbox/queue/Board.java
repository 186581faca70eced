package dev.webhookinbox.queue;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.jdbc.Claim;
import dev.webhookinbox.jdbc.DatabaseClock;
import dev.webhookinbox.jdbc.DueJob;
import dev.webhookinbox.jdbc.Job;
import dev.webhookinbox.jdbc.Lanes;
import dev.webhookinbox.listener.Listener;
import dev.webhookinbox.listener.Listeners;
import dev.webhookinbox.support.Deadline;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The meeting point of intake, the claiming thread and the workers. It holds the few jobs that are about to run, and
 * serves the lanes in turn. Nothing here is needed after a crash, and nothing here waits for the database.
 */
public final class Board {

    private static final int ROUTED_AT_ONCE = 100;

    private final Capacity capacity;
    private final Listeners listeners;
    private final DatabaseClock clock;
    private final Slots slots;
    private final Lock lock = new ReentrantLock();
    private final Condition mayRun = lock.newCondition();
    private final Condition mayClaim = lock.newCondition();
    private final Map<String, Lane> lanes = new HashMap<>();

    /** The lanes with waiting jobs, and those with due times. A lane that has been served goes to the back. */
    private final Set<Lane> toRun = new LinkedHashSet<>();

    private final Set<Lane> toClaim = new LinkedHashSet<>();

    /** Stands for one span from start to stop, so that a thread of an earlier one ends. Null while stopped. */
    private @Nullable Object shift;

    public Board(Capacity capacity, Listeners listeners, DatabaseClock clock) {
        this.capacity = capacity;
        this.listeners = listeners;
        this.clock = clock;
        this.slots = new Slots(capacity, listeners);
    }

    int workers() {
        return capacity.runs();
    }

    Object open() {
        return locked(() -> shift = new Object());
    }

    /** Returns the jobs that had not started. */
    List<Job> close() {
        return locked(() -> {
            shift = null;
            mayRun.signalAll();
            mayClaim.signalAll();
            return shed(lane -> lane.shedAllBut(0));
        });
    }

    List<Job> shedStuck() {
        return locked(() -> shed(Lane::shedIfStuck));
    }

    private List<Job> shed(Function<Lane, List<Job>> which) {
        List<Job> shed =
                toRun.stream().flatMap(lane -> which.apply(lane).stream()).toList();
        toRun.removeIf(lane -> lane.first() == null);
        return shed;
    }

    /** Whether a new event's job can be stored as already claimed. The promise ends in add or withdraw. */
    boolean promise(String lane, String listener) {
        return locked(() -> shift != null && lane(lane, listener).promise(clock.now()));
    }

    void withdraw(String lane, String listener) {
        locked(() -> {
            lane(lane, listener).withdrawPromise();
            return signalClaimer(lane(lane, listener));
        });
    }

    /** Takes promised jobs. Returns false if the board has closed meanwhile. */
    boolean add(List<Job> jobs) {
        return locked(() -> {
            jobs.forEach(job -> lane(job.lane(), job.listener()).withdrawPromise());
            return enqueue(jobs);
        });
    }

    /** Notes a job in the database, unless it is for a listener that this instance lacks. */
    void due(DueJob job) {
        if (isOurs(job)) {
            locked(() -> {
                Lane lane = lane(job.lane(), job.listener());
                toClaim.add(lane);
                return lane.due(job.dueAt(), clock.now()) && signalClaimer(lane);
            });
        }
    }

    boolean isOurs(DueJob job) {
        return Lanes.isShared(job.lane()) || listeners.find(job.listener()) != null;
    }

    /** Waits for a lane that has due jobs and room. Returns null at the deadline, or when the shift is over. */
    @Nullable
    Claim nextClaim(Object ownShift, Deadline deadline) throws InterruptedException {
        lock.lock();
        try {
            while (ownShift.equals(shift) && deadline.remainingNanos() > 0) {
                long now = clock.now();
                long wait = deadline.remainingNanos();
                toClaim.removeIf(lane -> lane.nextDue() == Long.MAX_VALUE);
                for (Lane lane : toClaim) {
                    if (lane.nextDue() > now) {
                        wait = Math.min(wait, TimeUnit.MICROSECONDS.toNanos(lane.nextDue() - now));
                    } else if (lane.hasRoomForAClaim()) {
                        return beginClaim(lane, now);
                    }
                }
                mayClaim.awaitNanos(wait);
            }
            return null;
        } finally {
            lock.unlock();
        }
    }

    private Claim beginClaim(Lane lane, long now) {
        toClaim.remove(lane);
        return lane.beginClaim(now);
    }

    /** Takes what a claim has brought. Returns false if the board has closed meanwhile. */
    boolean endClaim(Claim claim, List<Job> jobs) {
        return locked(() -> {
            Lane lane = requireNonNull(lanes.get(claim.lane()));
            lane.endClaim(claim, jobs);
            toClaim.add(lane);
            return enqueue(jobs);
        });
    }

    /** Waits for jobs that may start. Returns null when the shift is over. */
    @Nullable
    List<Job> nextRun(Object ownShift) {
        lock.lock();
        try {
            while (ownShift.equals(shift)) {
                Lane lane = startable();
                if (lane != null) {
                    return start(lane);
                }
                mayRun.awaitUninterruptibly();
            }
            return null;
        } finally {
            lock.unlock();
        }
    }

    private List<Job> start(Lane lane) {
        List<Job> jobs = lane.start();
        slots.take(jobs);
        toRun.remove(lane);
        if (lane.first() != null) {
            toRun.add(lane);
        }
        // Each worker wakes the next, so none is woken for nothing.
        if (startable() != null) {
            mayRun.signal();
        }
        signalClaimer(lane);
        return jobs;
    }

    /** The worker goes on to nextRun, which uses the slot that is freed here. */
    void endRun(List<Job> jobs, long nanos) {
        locked(() -> {
            Lane lane = lane(jobs.get(0).lane(), jobs.get(0).listener());
            lane.finish(jobs.size(), nanos);
            slots.free(jobs);
            return signalClaimer(lane);
        });
    }

    /** Of the lanes that may start a run, the first with the fewest under way. */
    private @Nullable Lane startable() {
        Lane best = null;
        for (Lane lane : toRun) {
            if ((best == null || lane.runs() < best.runs())
                    && lane.runs() < lane.slots
                    && slots.admit(requireNonNull(lane.first()))) {
                best = lane;
            }
        }
        return best;
    }

    private boolean enqueue(List<Job> jobs) {
        if (shift == null) {
            return false;
        }
        for (Job job : jobs) {
            Lane lane = lane(job.lane(), job.listener());
            lane.add(job);
            toRun.add(lane);
        }
        if (startable() != null) {
            mayRun.signal();
        }
        return true;
    }

    private boolean signalClaimer(Lane lane) {
        boolean worthwhile = lane.nextDue() != Long.MAX_VALUE && lane.hasRoomForAClaim();
        if (worthwhile) {
            mayClaim.signal();
        }
        return worthwhile;
    }

    private Lane lane(String name, String listenerId) {
        return lanes.computeIfAbsent(name, key -> {
            Listener listener = Lanes.isShared(name) ? null : listeners.find(listenerId);
            if (listener == null) {
                return new Lane(name, 1, name.equals(Lanes.ROUTE) ? ROUTED_AT_ONCE : 1);
            }
            return new Lane(
                    name,
                    listener.isTransactional() ? capacity.transactionalRuns() : capacity.runs(),
                    listener.isBatch() ? capacity.batchSize() : 1);
        });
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
