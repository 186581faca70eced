package dev.webhookinbox.queue.schedule;

import dev.webhookinbox.queue.store.ClaimRequest;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.queue.store.Lane;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What this instance knows and holds of one lane: its waiting jobs, and when to claim more. The {@link Scheduler}'s lock guards it. */
final class LaneBuffer {

    /** About this much work is claimed ahead, so a fast listener never waits and a slow one hoards nothing. */
    private static final long AHEAD_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private static final long STUCK_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final int MAX_AHEAD = 512;
    private static final int MAX_BATCH_BYTES = 1024 * 1024;
    private static final long NEVER = Long.MAX_VALUE;

    private final Lane lane;
    private final int slots;
    private final int batchSize;
    private final LongSupplier nanoTime;
    private final Deque<Waiting> waiting = new ArrayDeque<>();
    private int reserved;
    private boolean claiming;
    private int runningJobs;
    private int runningBatches;
    private long nanosPerJob;

    /** The earliest due time of the unclaimed jobs that are known to be due. The next claim starts there. */
    private long dueFrom = NEVER;

    /** The earliest due time that is known and still ahead. */
    private long timer = NEVER;

    /** How many rows of the last claim were parked behind a busy key, and so took no room. */
    private int passedOver;

    /** In a family of tenants' lanes, the one at which the last claim ended. Null to begin with the first. */
    private @Nullable Lane lastTurn;

    LaneBuffer(Lane lane, int slots, int batchSize, LongSupplier nanoTime) {
        this.lane = lane;
        this.slots = slots;
        this.batchSize = batchSize;
        this.nanoTime = nanoTime;
    }

    Lane lane() {
        return lane;
    }

    /** Returns whether that brings the next claim forward. */
    boolean due(long time, long now) {
        boolean sooner = time < nextDue();
        if (time <= now) {
            dueFrom = Math.min(dueFrom, time);
        } else {
            timer = Math.min(timer, time);
        }
        return sooner;
    }

    long nextDue() {
        return Math.min(dueFrom, timer);
    }

    private int capacity() {
        boolean none = nanosPerJob == 0 || lane.equals(Lane.SUSPECT);
        return slots * batchSize + (none ? 0 : (int) Math.min(MAX_AHEAD, slots * AHEAD_NANOS / nanosPerJob));
    }

    private int room() {
        return capacity() - reserved - waiting.size() - runningJobs;
    }

    boolean reserve(long now) {
        boolean free = !claiming && nextDue() > now && room() > 0;
        reserved += free ? 1 : 0;
        return free;
    }

    void endReservation() {
        reserved--;
    }

    /** Claims are kept few and large: there must be room for half the lane, or nothing left to start. */
    boolean wantsClaim() {
        return nextDue() != NEVER && room() > 0 && (waiting.isEmpty() || room() * 2 >= capacity());
    }

    /** How many jobs one ordering key may claim at once. */
    int claimAheadForKey() {
        long share = MAX_AHEAD / Math.max(1, waiting.size() + runningJobs);
        return (int) Math.max(1, nanosPerJob == 0 ? 1 : Math.min(share, AHEAD_NANOS / nanosPerJob));
    }

    ClaimRequest beginClaim(long now, List<String> except) {
        int limit = room() + (lane.isShared() ? 0 : Math.min(2 * passedOver, MAX_AHEAD));
        ClaimRequest request = new ClaimRequest(lane, lastTurn, nextDue(), now, limit, timer <= now, except);
        claiming = true;
        dueFrom = NEVER;
        timer = timer <= now ? NEVER : timer;
        return request;
    }

    /**
     * A claim that has brought all it asked for has probably left more. In a family, the next claim goes on behind the tenant
     * at which this one ended, whatever that tenant has left: so tenants take turns.
     */
    void endClaim(ClaimRequest request, List<Job> rows, int jobs) {
        claiming = false;
        lastTurn = null;
        if (!rows.isEmpty() || request.after() == null) {
            passedOver = rows.size() - jobs;
        }
        if (rows.size() == request.limit()) {
            Job last = rows.get(rows.size() - 1);
            dueFrom = Math.min(dueFrom, last.dueAt());
            lastTurn = lane.isOfTenants() ? last.lane() : null;
        } else if (request.after() != null) {
            dueFrom = Math.min(dueFrom, request.until());
        }
    }

    void add(Job job) {
        waiting.add(new Waiting(job, nanoTime.getAsLong()));
    }

    /** The job that would start next, if a job is waiting and the lane has a slot for it. */
    @Nullable
    Job startable() {
        return waiting.isEmpty() || runningBatches >= slots
                ? null
                : waiting.getFirst().job();
    }

    int runningBatches() {
        return runningBatches;
    }

    Duration waited() {
        return Duration.ofNanos(
                waiting.isEmpty()
                        ? 0
                        : nanoTime.getAsLong() - waiting.getFirst().since());
    }

    /** Takes what is waiting, up to a batch, and never waits for more. Only the first job may exceed the free bytes. */
    List<Job> start(long freeBytes) {
        List<Job> jobs = new ArrayList<>();
        long left = freeBytes;
        for (long bytes = 0; !waiting.isEmpty() && jobs.size() < batchSize && bytes < MAX_BATCH_BYTES; ) {
            left -= BodyMemory.weight(waiting.getFirst().job());
            if (left < 0 && !jobs.isEmpty()) {
                break;
            }
            Job job = waiting.removeFirst().job();
            jobs.add(job);
            bytes += job.event().size();
        }
        runningJobs += jobs.size();
        runningBatches++;
        return jobs;
    }

    /** Takes zero for a batch that never reached its listener, which says nothing of the listener's speed. */
    void finish(int jobs, long nanos) {
        runningJobs -= jobs;
        runningBatches--;
        if (nanos > 0) {
            long sample = Math.max(nanos / jobs, 1);
            nanosPerJob = nanosPerJob == 0 ? sample : (nanosPerJob * 7 + sample) / 8;
        }
    }

    /** Gives up what was claimed ahead for a listener that has turned slow, so that other instances can help. */
    List<Job> removeSurplusIfStuck() {
        if (waited().toNanos() < STUCK_NANOS) {
            return List.of();
        }
        nanosPerJob = 0;
        List<Job> surplus = new ArrayList<>();
        while (waiting.size() > slots * batchSize) {
            surplus.add(waiting.removeLast().job());
        }
        return surplus;
    }

    List<Job> removeIf(Predicate<Job> unwanted) {
        List<Job> removed = waiting.stream()
                .map(Waiting::job)
                .filter(job -> unwanted.test(job))
                .toList();
        waiting.removeIf(each -> unwanted.test(each.job()));
        return removed;
    }

    private record Waiting(Job job, long since) {}
}
