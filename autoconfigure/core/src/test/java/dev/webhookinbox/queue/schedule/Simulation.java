package dev.webhookinbox.queue.schedule;

import dev.webhookinbox.WebhookScope;
import dev.webhookinbox.queue.store.ClaimRequest;
import dev.webhookinbox.queue.store.EventRef;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.queue.store.JobState;
import dev.webhookinbox.queue.store.Lane;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.locks.Condition;

/**
 * One instance's life, drawn from a seed: its settings, listeners, traffic and pauses, and then its shutdown. The poller,
 * the workers and the intake use the {@link LaneRotation} as the real ones do through the {@link Scheduler}, and they
 * sleep until it wakes them.
 */
final class Simulation {

    private static final long MILLI = 1_000_000;
    private static final long SECOND = 1000 * MILLI;
    private static final long LIFE = 12 * SECOND;
    private static final int MB = 1024 * 1024;

    /** A poll to find a lane's jobs, and then a turn for every other lane with the longest call and interval. */
    private static final long PATIENCE = 4 * SECOND;

    private final SplittableRandom random;
    private final Timeline time = new Timeline();
    private final Timeline.Condition mayStart = time.new Condition();
    private final Timeline.Condition mayClaim = time.new Condition();
    private final FakeListeners listeners = new FakeListeners();
    private final List<String> listenerIds = new ArrayList<>();
    private final Map<Lane, Traffic> lanes = new LinkedHashMap<>();
    private final QueueSettings settings;
    private final SimulatedLimits limits;
    private final LaneRotation rotation;

    /** The jobs that were handed to the rotation, and have neither started nor come back. */
    private final Set<Job> held = Collections.newSetFromMap(new IdentityHashMap<>());

    private Set<WebhookScope> paused = Set.of();
    private long nextPoll;
    private long events;
    private int starts;

    /** A call that hangs may hold the only slot, so no lane counts as starved until it ends. */
    private long hangsUntil;

    Simulation(long seed) {
        random = new SplittableRandom(seed);
        int providers = random.nextInt(1, 4);
        for (int i = random.nextInt(1, 5); i > 0; i--) {
            String id = "listener" + i;
            listenerIds.add(id);
            listeners
                    .add(id)
                    .transactional(random.nextBoolean())
                    .batch(oneIn(3))
                    .concurrency(oneIn(3) ? random.nextInt(1, 4) : Integer.MAX_VALUE)
                    .interval(oneIn(3) ? random.nextInt(5, 80) : 0);
            for (int provider = 0; provider < providers; provider++) {
                addLane(Lane.of("provider" + provider, id));
            }
        }
        addLane(Lane.ROUTE);
        addLane(Lane.REPLAY);
        addLane(Lane.SUSPECT);
        settings = listeners.settings(random.nextInt(1, 11), random.nextInt(1, 11), random.nextInt(2, 12));
        limits = new SimulatedLimits(settings, listeners);
        // The monotonic clock may have any origin, and so may overflow.
        long origin = oneIn(2) ? Long.MAX_VALUE - LIFE / 2 : random.nextLong();
        rotation = new LaneRotation(
                settings,
                listeners,
                new CircuitBreakers(listenerIds, settings, time::now),
                () -> origin + time.now(),
                this::micros,
                mayStart::signal,
                mayClaim::signal);
    }

    private void addLane(Lane lane) {
        int[] largestBodies = {2000, 2000, 2000, MB / 2, 5 * MB, 45 * MB};
        lanes.put(lane, new Traffic(lane, oneIn(3), largestBodies[random.nextInt(largestBodies.length)]));
    }

    /** Returns how many calls have started. */
    int run() {
        // A spare worker makes sure that the rotation keeps the limit, and not the number of workers.
        for (int i = settings.concurrency() + random.nextInt(2); i > 0; i--) {
            work();
        }
        lanes.values().forEach(this::receive);
        time.after(random.nextLong(SECOND), () -> {
            check(starts == 0, "limit: a call before the application was ready");
            rotation.begin();
            poll();
        });
        if (oneIn(2)) {
            time.after(random.nextLong(LIFE / 2), this::pauseForAWhile);
        }
        time.after(LIFE, () -> giveBack(rotation.close()));
        for (int steps = 0; time.runNext(); steps++) {
            check(steps < 1_000_000, "starvation: the poller or a worker spins");
            check(
                    !mayStart.oversleeps(rotation.nanosUntilARateAllows()),
                    "starvation: a job may start, and the workers sleep");
        }
        check(held.isEmpty(), "once: a job has neither started nor come back");
        check(rotation.isIdle(), "once: a slot is still taken after the last call");
        return starts;
    }

    private void receive(Traffic traffic) {
        if (!rotation.isOpen()) {
            return;
        }
        boolean retry = oneIn(5);
        Job job = traffic.newJob(micros() + (retry ? random.nextInt(2_000_000) : 0));
        if (!retry && !traffic.lane.isShared() && rotation.reserve(traffic.lane)) {
            List<Job> jobs = oneIn(10) ? List.of() : List.of(job);
            time.after(upTo(20), () -> handOver(jobs, rotation.endReservations(List.of(traffic.lane), jobs)));
        } else {
            traffic.table.add(job);
            // Of a job that another instance has stored, this one hears only at its next poll.
            if (!oneIn(4)) {
                rotation.due(traffic.lane, job.dueAt());
            }
        }
        time.after(upTo(1000), () -> receive(traffic));
    }

    private void pauseForAWhile() {
        paused = Set.of(oneIn(2) ? WebhookScope.provider("provider0") : WebhookScope.listener("listener1"));
        rotation.setPaused(paused);
        time.after(upTo(3000), () -> {
            paused = Set.of();
            rotation.setPaused(paused);
        });
    }

    private void poll() {
        rotation.setPaused(paused);
        giveBack(rotation.removeSurplus());
        for (Traffic traffic : lanes.values()) {
            traffic.refill();
            if (!traffic.table.isEmpty()) {
                rotation.due(traffic.lane, traffic.table.element().dueAt());
            }
            if (!traffic.hasWork() || !paused.isEmpty()) {
                traffic.servedAt = time.now();
            }
            check(
                    time.now() - Math.max(traffic.servedAt, hangsUntil) <= PATIENCE,
                    "starvation: nothing starts in " + traffic.lane);
        }
        nextPoll = time.now() + SECOND;
        claim();
    }

    private void claim() {
        if (!rotation.isOpen()) {
            return;
        }
        if (time.now() >= nextPoll) {
            poll();
            return;
        }
        ClaimRequest request = rotation.beginClaim();
        if (request == null) {
            mayClaim.await(Math.min(nextPoll - time.now(), rotation.nanosUntilAClaimIsDue()), this::claim);
            return;
        }
        // A claim that fails tells the rotation nothing.
        boolean fails = oneIn(500);
        Traffic traffic = lanes.get(request.lane());
        time.after(upTo(10), () -> {
            if (fails) {
                traffic.servedAt = time.now();
            } else {
                List<Job> rows = traffic.claim(request);
                handOver(rows, rotation.endClaim(request, rows, rows));
            }
            claim();
        });
    }

    private void work() {
        if (!rotation.isOpen()) {
            return;
        }
        List<Job> jobs = rotation.start();
        if (jobs == null) {
            mayStart.await(rotation.nanosUntilARateAllows(), this::work);
            return;
        }
        starts++;
        Traffic traffic = lanes.get(jobs.get(0).lane());
        traffic.servedAt = time.now();
        for (Job job : jobs) {
            release(job);
            // Routing calls no listener, so a pause need not stop it.
            check(job.needsRouting() || !isPaused(job), "limit: a paused job has started");
        }
        boolean reachesListener = !oneIn(20);
        limits.started(jobs, reachesListener, time.now());
        boolean hangs = oneIn(3000);
        long nanos = hangs ? 7 * SECOND : upTo(100);
        hangsUntil = hangs ? time.now() + nanos : hangsUntil;
        time.after(nanos, () -> {
            limits.ended(jobs);
            List<Job> following = oneIn(10) ? List.of(traffic.newJob(micros())) : List.of();
            handOver(following, rotation.finish(jobs, reachesListener ? nanos : 0, following));
            work();
        });
    }

    /** Jobs that the rotation refuses are given back by the caller, so they must never come out of it. */
    private void handOver(List<Job> jobs, boolean taken) {
        if (taken) {
            held.addAll(jobs);
            jobs.forEach(job -> lanes.get(job.lane()).held++);
        }
    }

    private void giveBack(List<Job> jobs) {
        for (Job job : jobs) {
            release(job);
            lanes.get(job.lane()).table.add(job);
        }
    }

    private void release(Job job) {
        check(held.remove(job), "once: a job has come out twice");
        lanes.get(job.lane()).held--;
    }

    private boolean isPaused(Job job) {
        return paused.contains(WebhookScope.provider(job.event().provider()))
                || paused.contains(WebhookScope.listener(job.listener()));
    }

    private long micros() {
        return time.now() / 1000;
    }

    private long upTo(int millis) {
        return random.nextLong(1, millis * MILLI);
    }

    private boolean oneIn(int cases) {
        return random.nextInt(cases) == 0;
    }

    static void check(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }

    /** One lane's senders and its unclaimed rows. A flooded lane never runs out of them. */
    private final class Traffic {

        private final Lane lane;
        private final boolean flooded;
        private final int largestBody;
        private final Queue<Job> table =
                new PriorityQueue<>(Comparator.comparingLong(Job::dueAt).thenComparingLong(Job::number));
        private int held;
        private long servedAt;

        Traffic(Lane lane, boolean flooded, int largestBody) {
            this.lane = lane;
            this.flooded = flooded;
            this.largestBody = largestBody;
        }

        Job newJob(long dueAt) {
            String anyListener = listenerIds.get(random.nextInt(listenerIds.size()));
            String listener = lane.equals(Lane.ROUTE) ? Job.UNROUTED : lane.isShared() ? anyListener : lane.listener();
            String provider = lane.isShared() ? "provider" + random.nextInt(2) : lane.provider();
            int size = random.nextInt(oneIn(4) ? largestBody / 50 : largestBody);
            EventRef event = new EventRef(++events, provider, size, dueAt, null);
            return new Job(event, listener, JobState.CLAIMED, lane, dueAt, 1, 1, 0, 0, null);
        }

        void refill() {
            while (flooded && table.size() < 20) {
                table.add(newJob(micros()));
            }
        }

        boolean hasWork() {
            return held > 0 || (!table.isEmpty() && table.element().dueAt() <= micros());
        }

        List<Job> claim(ClaimRequest request) {
            List<Job> rows = new ArrayList<>();
            List<Job> tooEarly = new ArrayList<>();
            while (rows.size() < request.limit()
                    && !table.isEmpty()
                    && table.element().dueAt() <= request.until()) {
                Job job = table.remove();
                (job.dueAt() < request.from() ? tooEarly : rows).add(job);
                if (flooded && job.dueAt() >= request.from()) {
                    table.add(newJob(request.until()));
                }
            }
            table.addAll(tooEarly);
            return rows;
        }
    }
}
