package dev.webhookinbox.queue.schedule;

import dev.webhookinbox.WebhookScope;
import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.queue.store.ClaimRequest;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.queue.store.Lane;
import dev.webhookinbox.queue.store.PauseRepository;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which lane to claim from next, which job to start next, and whom to wake for it. It serves the lanes in turn,
 * and never waits. The {@link Scheduler}'s lock guards it.
 */
final class LaneRotation {

    private static final int ROUTED_AT_ONCE = 100;

    private final QueueSettings settings;
    private final ListenerTraits listeners;
    private final CircuitBreakers breakers;
    private final LongSupplier nanoTime;
    private final LongSupplier databaseTime;
    private final Runnable wakeWorker;
    private final Runnable wakePoller;
    private final ConcurrencyLimits limits;
    private final BodyMemory memory;
    private final Map<Lane, LaneBuffer> lanes = new HashMap<>();

    /** The order in which lanes get to start a job, and to claim. One that has been served goes to the back. */
    private final Set<LaneBuffer> startOrder = new LinkedHashSet<>();

    private final Set<LaneBuffer> claimOrder = new LinkedHashSet<>();
    private volatile Set<WebhookScope> paused = Set.of();
    private boolean begun;
    private boolean pausesKnown;
    private volatile boolean open = true;

    /**
     * @param nanoTime the monotonic clock, for rates and waits
     * @param databaseTime the clock of due times, in microseconds
     * @param wakeWorker wakes one of the workers that wait for a job, if any does
     * @param wakePoller wakes the poller, if it waits for a lane to claim from
     */
    LaneRotation(
            QueueSettings settings,
            ListenerTraits listeners,
            CircuitBreakers breakers,
            LongSupplier nanoTime,
            LongSupplier databaseTime,
            Runnable wakeWorker,
            Runnable wakePoller) {
        this.settings = settings;
        this.listeners = listeners;
        this.breakers = breakers;
        this.nanoTime = nanoTime;
        this.databaseTime = databaseTime;
        this.wakeWorker = wakeWorker;
        this.wakePoller = wakePoller;
        this.limits = new ConcurrencyLimits(settings, listeners, nanoTime);
        this.memory = new BodyMemory(nanoTime);
    }

    /** Needs no lock. */
    boolean isOpen() {
        return open;
    }

    /** Needs no lock. */
    boolean serves(Lane lane) {
        return lane.listener() == null || listeners.exists(lane.listener());
    }

    boolean hasBegun() {
        return begun;
    }

    boolean isIdle() {
        return limits.calls() == 0;
    }

    void begin() {
        begun = true;
        wakePoller.run();
    }

    void due(Lane lane, long dueAt) {
        LaneBuffer buffer = buffer(lane);
        claimOrder.add(buffer);
        if (buffer.due(dueAt, databaseTime.getAsLong())) {
            signalPoller(buffer);
        }
    }

    void setPaused(Set<WebhookScope> scopes) {
        paused = scopes;
        pausesKnown = true;
        signalWorker();
    }

    boolean mayBePaused(Job job) {
        return !pausesKnown || isPaused(job);
    }

    /** Begins a claim for the first lane that has due jobs and room for them, if there is one. */
    @Nullable
    ClaimRequest beginClaim() {
        long now = databaseTime.getAsLong();
        for (LaneBuffer buffer : claimOrder) {
            if (buffer.nextDue() <= now && mayClaim(buffer)) {
                moveToBack(claimOrder, buffer);
                return buffer.beginClaim(now, takesAnyListener(buffer.lane()) ? breakers.open() : List.of());
            }
        }
        return null;
    }

    private static boolean takesAnyListener(Lane lane) {
        return lane.isShared() && !lane.equals(Lane.ROUTE);
    }

    /** The shortest wait of a lane that only its due time keeps from claiming. */
    long nanosUntilAClaimIsDue() {
        long now = databaseTime.getAsLong();
        long wait = Long.MAX_VALUE;
        for (LaneBuffer buffer : claimOrder) {
            wait = mayClaim(buffer) ? Math.min(wait, TimeUnit.MICROSECONDS.toNanos(buffer.nextDue() - now)) : wait;
        }
        return wait;
    }

    boolean endClaim(ClaimRequest request, List<Job> rows, List<Job> jobs) {
        buffer(request.lane()).endClaim(request, rows, jobs.size());
        boolean taken = enqueue(jobs);
        signalWorker();
        return taken;
    }

    boolean reserve(Lane lane) {
        return open
                && begun
                && paused.isEmpty()
                && !breakers.holdBack(lane)
                && buffer(lane).reserve(databaseTime.getAsLong());
    }

    boolean endReservations(List<Lane> reserved, List<Job> jobs) {
        reserved.forEach(lane -> buffer(lane).endReservation());
        boolean taken = enqueue(jobs);
        signalWorker();
        reserved.stream().map(Lane::family).distinct().forEach(lane -> signalPoller(buffer(lane)));
        return taken;
    }

    int claimAheadForKey(Lane lane) {
        return buffer(lane).claimAheadForKey();
    }

    /** Takes a slot for the jobs whose turn it is: one, or a batch of one lane. Returns null if none may start. */
    @Nullable
    List<Job> start() {
        keepMemoryForTheNextInTurn();
        LaneBuffer buffer = nextToStart();
        Job first = buffer == null ? null : buffer.startable();
        if (buffer == null || first == null) {
            return null;
        }
        List<Job> jobs = buffer.start(memory.freeFor(first));
        limits.take(jobs);
        memory.take(jobs);
        moveToBack(startOrder, buffer);
        // Each worker wakes the next, so none is woken for nothing.
        signalWorker();
        signalPoller(buffer);
        return jobs;
    }

    /** The shortest wait of a job that only its listener's rate holds back. */
    long nanosUntilARateAllows() {
        long wait = Long.MAX_VALUE;
        for (LaneBuffer buffer : startOrder) {
            Job job = buffer.startable();
            wait = job != null && isAdmitted(job) ? Math.min(wait, limits.nanosUntilAllowed(job)) : wait;
        }
        return wait;
    }

    boolean finish(List<Job> jobs, long nanos, List<Job> following) {
        Job first = jobs.get(0);
        LaneBuffer buffer = buffer(first.lane());
        // A rate limit makes a listener as slow as its interval.
        buffer.finish(
                jobs.size(),
                nanos == 0
                        ? 0
                        : Math.max(
                                nanos, settings.of(first.listener()).interval().toNanos() * slotsOf(first.lane())));
        limits.free(jobs, nanos > 0);
        memory.free(jobs);
        boolean taken = enqueue(following);
        signalPoller(buffer);
        return taken;
    }

    List<Job> removeSurplus() {
        List<Job> surplus = lanes.values().stream()
                .flatMap(buffer ->
                        Stream.concat(buffer.removeIf(this::mustWait).stream(), buffer.removeSurplusIfStuck().stream()))
                .toList();
        memory.stopKeepingIfOverdueOr(this::mustWait);
        // A job may have waited for the kept memory, or behind a paused one in a shared lane.
        signalWorker();
        return surplus;
    }

    Set<String> starvedFor(Duration time) {
        return lanes.values().stream()
                .filter(buffer -> buffer.waited().compareTo(time) >= 0)
                .flatMap(buffer -> Stream.ofNullable(buffer.startable()))
                .filter(job -> limits.isIdle(job) && !(limits.hasSlotFor(job) && memory.fits(job)))
                .map(job -> job.needsRouting() ? "(routing)" : job.listener())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    List<Job> close() {
        open = false;
        return lanes.values().stream()
                .flatMap(buffer -> buffer.removeIf(job -> true).stream())
                .toList();
    }

    /** Of the lanes that may start a job, the first with the fewest under way. */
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

    /** Keeps memory for the first job that nothing else holds back, unless it is kept for one whose turn is sooner. */
    private void keepMemoryForTheNextInTurn() {
        if (memory.isUnused()) {
            return;
        }
        for (LaneBuffer buffer : startOrder) {
            Job job = buffer.startable();
            if (job != null && memory.isKeptFor(job)) {
                return;
            }
            if (job != null && !memory.fits(job) && mayHaveASlot(job) && limits.nanosUntilAllowed(job) <= 0) {
                memory.keepFor(job);
                return;
            }
        }
    }

    private boolean isAdmitted(Job job) {
        return mayHaveASlot(job) && memory.fits(job);
    }

    private boolean mayHaveASlot(Job job) {
        return limits.hasSlotFor(job) && limits.isWithinItsConcurrency(job) && !mustWait(job);
    }

    /** Needs no lock. */
    boolean mustWait(Job job) {
        return isPaused(job) || breakers.holdBack(job);
    }

    private boolean mayClaim(LaneBuffer buffer) {
        return buffer.wantsClaim()
                && !breakers.holdBack(buffer.lane())
                && !PauseRepository.isPaused(
                        paused, buffer.lane().provider(), buffer.lane().listener());
    }

    private boolean isPaused(Job job) {
        return PauseRepository.isPaused(paused, job.event().provider(), job.listener());
    }

    private boolean enqueue(List<Job> jobs) {
        if (open) {
            for (Job job : jobs) {
                LaneBuffer buffer = buffer(job.lane());
                buffer.add(job);
                startOrder.add(buffer);
            }
        }
        return open;
    }

    /** Also for a job that must wait for its rate, so that some worker is waiting with a timeout. */
    private void signalWorker() {
        if (nanosUntilARateAllows() != Long.MAX_VALUE) {
            wakeWorker.run();
        }
    }

    private void signalPoller(LaneBuffer buffer) {
        if (buffer.wantsClaim() && buffer.nextDue() <= databaseTime.getAsLong() + Micros.of(Scheduler.POLL_INTERVAL)) {
            wakePoller.run();
        }
    }

    private static void moveToBack(Set<LaneBuffer> order, LaneBuffer buffer) {
        order.remove(buffer);
        order.add(buffer);
    }

    private LaneBuffer buffer(Lane lane) {
        return lanes.computeIfAbsent(
                lane.family(), family -> new LaneBuffer(family, slotsOf(family), batchSizeOf(family), nanoTime));
    }

    private int batchSizeOf(Lane lane) {
        if (lane.equals(Lane.ROUTE)) {
            return ROUTED_AT_ONCE;
        }
        String listener = lane.listener();
        if (listener == null) {
            return 1;
        }
        if (listeners.isBatch(listener)) {
            return settings.batchSize();
        }
        return listeners.isTransactional(listener) ? settings.of(listener).eventsPerTransaction() : 1;
    }

    private int slotsOf(Lane lane) {
        String listener = lane.listener();
        return listener == null || !listeners.exists(listener)
                ? 1
                : Math.min(
                        settings.of(listener).concurrency(),
                        listeners.isTransactional(listener)
                                ? settings.transactionalConcurrency()
                                : settings.concurrency());
    }
}
