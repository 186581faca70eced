package dev.webhookinbox.queue;

import dev.webhookinbox.jdbc.EventRef;
import dev.webhookinbox.jdbc.Job;
import dev.webhookinbox.listener.Listener;
import dev.webhookinbox.listener.Listeners;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts what is running, and decides whether one more run may start. The {@link Board}'s lock guards it. */
final class Slots {

    /** The bodies of running jobs stay within this, unless one is larger by itself. */
    private static final long MAX_BYTES = 32L * 1024 * 1024;

    private final Capacity capacity;
    private final Listeners listeners;
    private final Map<String, Integer> runsByListener = new HashMap<>();
    private int runs;
    private int transactionalRuns;
    private long bytes;

    Slots(Capacity capacity, Listeners listeners) {
        this.capacity = capacity;
        this.listeners = listeners;
    }

    boolean admit(Job job) {
        boolean busy = listeners.count() > 1 && runsByListener.getOrDefault(job.listener(), 0) > 0;
        return runs < limit(capacity.runs(), busy)
                && (!needsConnection(job) || transactionalRuns < limit(capacity.transactionalRuns(), busy))
                && (job.event().size() <= EventRef.PREFETCH_SIZE
                        || bytes == 0
                        || bytes + job.event().size() <= MAX_BYTES);
    }

    /** A listener that is already running leaves a quarter of the slots to the others, however slow it is. */
    private static int limit(int slots, boolean busy) {
        return busy ? slots - Math.max(1, slots / 4) : slots;
    }

    void take(List<Job> jobs) {
        count(jobs, 1);
    }

    void free(List<Job> jobs) {
        count(jobs, -1);
    }

    private void count(List<Job> jobs, int sign) {
        runs += sign;
        transactionalRuns += needsConnection(jobs.get(0)) ? sign : 0;
        runsByListener.merge(jobs.get(0).listener(), sign, Integer::sum);
        for (Job job : jobs) {
            bytes += job.event().size() > EventRef.PREFETCH_SIZE
                    ? (long) sign * job.event().size()
                    : 0;
        }
    }

    private boolean needsConnection(Job job) {
        Listener listener = listeners.find(job.listener());
        return listener == null || listener.isTransactional();
    }
}
