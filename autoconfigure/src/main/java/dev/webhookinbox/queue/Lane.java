package dev.webhookinbox.queue;

import dev.webhookinbox.jdbc.Claim;
import dev.webhookinbox.jdbc.Job;
import dev.webhookinbox.jdbc.Lanes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What this instance knows and holds of one queue in the database. The {@link Board}'s lock guards it. */
final class Lane {

    /** About this much work is claimed ahead, so a fast listener never waits and a slow one hoards nothing. */
    private static final long AHEAD_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private static final long STUCK_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final int MAX_AHEAD = 512;
    private static final int MAX_DUE_TIMES = 256;
    private static final int MAX_BATCH_BYTES = 1024 * 1024;

    final String name;
    final int slots;
    private final int batchSize;
    private final Deque<Waiting> waiting = new ArrayDeque<>();

    /** When unclaimed jobs are known to fall due. The first is also where the next claim starts to look. */
    private final NavigableSet<Long> dueTimes = new TreeSet<>();

    private int promised;
    private int running;
    private int runs;
    private boolean claiming;
    private long nanosPerJob;

    Lane(String name, int slots, int batchSize) {
        this.name = name;
        this.slots = slots;
        this.batchSize = batchSize;
    }

    private int capacity() {
        boolean none = nanosPerJob == 0 || name.equals(Lanes.SUSPECT);
        return slots * batchSize + (none ? 0 : (int) Math.min(MAX_AHEAD, slots * AHEAD_NANOS / nanosPerJob));
    }

    private int room() {
        return capacity() - promised - waiting.size() - running;
    }

    /** Makes room for a new event's job, unless that would let it overtake a backlog. */
    boolean promise(long now) {
        boolean free = !claiming && nextDue() > now && room() > 0;
        promised += free ? 1 : 0;
        return free;
    }

    void withdrawPromise() {
        promised--;
    }

    /** Returns whether this is now the earliest time. The poll finds the times that do not fit. */
    boolean due(long time, long now) {
        boolean earliest = time < nextDue();
        if (earliest || time > now) {
            dueTimes.add(time);
        }
        if (dueTimes.size() > MAX_DUE_TIMES) {
            dueTimes.pollLast();
        }
        return earliest;
    }

    long nextDue() {
        return dueTimes.isEmpty() ? Long.MAX_VALUE : dueTimes.first();
    }

    /** Claims are kept few and large: there must be room for half the lane, or nothing left to start. */
    boolean hasRoomForAClaim() {
        return room() > 0 && (waiting.isEmpty() || room() * 2 >= capacity());
    }

    Claim beginClaim(long now) {
        Claim claim = new Claim(name, nextDue(), now, room());
        dueTimes.headSet(now, true).clear();
        claiming = true;
        return claim;
    }

    void endClaim(Claim claim, List<Job> jobs) {
        claiming = false;
        if (jobs.size() == claim.limit()) {
            dueTimes.add(jobs.get(jobs.size() - 1).dueAt());
        }
    }

    void add(Job job) {
        waiting.add(new Waiting(job, System.nanoTime()));
    }

    @Nullable
    Job first() {
        return waiting.isEmpty() ? null : waiting.getFirst().job();
    }

    int runs() {
        return runs;
    }

    /** Takes what is waiting, up to a batch, and never waits for more. */
    List<Job> start() {
        List<Job> jobs = new ArrayList<>();
        for (long bytes = 0; !waiting.isEmpty() && jobs.size() < batchSize && bytes < MAX_BATCH_BYTES; ) {
            Job job = waiting.removeFirst().job();
            jobs.add(job);
            bytes += job.event().size();
        }
        running += jobs.size();
        runs++;
        return jobs;
    }

    void finish(int jobs, long nanos) {
        running -= jobs;
        runs--;
        long sample = Math.max(nanos / jobs, 1);
        nanosPerJob = nanosPerJob == 0 ? sample : (nanosPerJob * 7 + sample) / 8;
    }

    /** Gives up what was claimed ahead for a listener that has turned slow, so that other instances can help. */
    List<Job> shedIfStuck() {
        if (waiting.isEmpty() || System.nanoTime() - waiting.getFirst().since() < STUCK_NANOS) {
            return List.of();
        }
        nanosPerJob = 0;
        return shedAllBut(slots * batchSize);
    }

    List<Job> shedAllBut(int kept) {
        List<Job> shed = new ArrayList<>();
        while (waiting.size() > kept) {
            shed.add(waiting.removeLast().job());
        }
        return shed;
    }

    private record Waiting(Job job, long since) {}
}
