package dev.webhookinbox.queue.schedule;

import dev.webhookinbox.queue.store.EventRef;
import dev.webhookinbox.queue.store.Job;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Counts the bytes of the running jobs' bodies. It can keep the memory that falls free for one job, which a stream of
 * smaller ones would otherwise overtake for ever. The {@link Scheduler}'s lock guards it.
 */
final class BodyMemory {

    /** The bodies of running jobs stay within this, unless one is larger by itself. */
    private static final long MAX_BYTES = 32L * 1024 * 1024;

    /** Keeping memory holds other lanes up, so it lasts no longer than this, and waits for no call that is older. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final LongSupplier nanoTime;

    /** The calls that hold memory. */
    private final Map<Job.Claim, Call> calls = new HashMap<>();

    private long bytes;
    private @Nullable Job keptFor;
    private long keptSince;

    BodyMemory(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    /** A body that comes with its claim is in memory already, and does not count. */
    static long weight(Job job) {
        return job.event().size() > EventRef.PREFETCH_SIZE ? job.event().size() : 0;
    }

    boolean fits(Job job) {
        return weight(job) == 0 || (!isKeptFrom(job) && (bytes == 0 || bytes + weight(job) <= MAX_BYTES));
    }

    /** The bytes that a batch may have if it begins with this job. */
    long freeFor(Job job) {
        return isKeptFrom(job) ? 0 : Math.max(0, MAX_BYTES - bytes);
    }

    boolean isUnused() {
        return bytes == 0 && keptFor == null;
    }

    boolean isKeptFor(Job job) {
        return keptFor != null && keptFor.claim().equals(job.claim());
    }

    private boolean isKeptFrom(Job job) {
        return keptFor != null && !isKeptFor(job);
    }

    void keepFor(Job job) {
        long now = nanoTime.getAsLong();
        long heldForLong = calls.values().stream()
                .filter(call -> now - call.since() >= PATIENCE_NANOS)
                .mapToLong(Call::bytes)
                .sum();
        if (heldForLong == 0 || heldForLong + weight(job) <= MAX_BYTES) {
            keptFor = job;
            keptSince = now;
        }
    }

    void stopKeepingIfOverdueOr(Predicate<Job> unwanted) {
        if (keptFor != null && (unwanted.test(keptFor) || nanoTime.getAsLong() - keptSince >= PATIENCE_NANOS)) {
            keptFor = null;
        }
    }

    void take(List<Job> jobs) {
        long weight = weight(jobs);
        if (weight > 0) {
            Job first = jobs.get(0);
            bytes += weight;
            calls.put(first.claim(), new Call(nanoTime.getAsLong(), weight));
            keptFor = isKeptFor(first) ? null : keptFor;
        }
    }

    void free(List<Job> jobs) {
        long weight = weight(jobs);
        if (weight > 0) {
            bytes -= weight;
            calls.remove(jobs.get(0).claim());
        }
    }

    private static long weight(List<Job> jobs) {
        return jobs.stream().mapToLong(job -> weight(job)).sum();
    }

    private record Call(long since, long bytes) {}
}
