package dev.webhookinbox.queue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;

/** Counts what is running, and decides whether one more call may start. The {@link Scheduler}'s lock guards it. */
final class ConcurrencyLimits {

    /** The bodies of running jobs stay within this, unless one is larger by itself. */
    private static final long MAX_BYTES = 32L * 1024 * 1024;

    private final QueueSettings settings;
    private final ListenerTraits listeners;
    private final LongSupplier nanoTime;
    private final Map<String, Usage> byListener = new HashMap<>();
    private int calls;
    private int transactionalCalls;
    private long bytes;

    ConcurrencyLimits(QueueSettings settings, ListenerTraits listeners, LongSupplier nanoTime) {
        this.settings = settings;
        this.listeners = listeners;
        this.nanoTime = nanoTime;
    }

    /** Whether the instance has a slot and the memory for the job. */
    boolean hasRoomFor(Job job) {
        Usage usage = usage(job);
        boolean busy = listeners.count() > 1 && usage.calls > 0;
        return calls < share(settings.concurrency(), busy)
                && (!usage.transactional || transactionalCalls < share(settings.transactionalConcurrency(), busy))
                && (weight(job) == 0 || bytes == 0 || bytes + weight(job) <= MAX_BYTES);
    }

    /** A listener that is already running leaves a quarter of the slots to the others, however slow it is. */
    private static int share(int slots, boolean busy) {
        return busy ? slots - Math.max(1, slots / 4) : slots;
    }

    long freeBytes() {
        return Math.max(0, MAX_BYTES - bytes);
    }

    boolean isWithinItsConcurrency(Job job) {
        return usage(job).calls < usage(job).settings.concurrency();
    }

    boolean isIdle(Job job) {
        return usage(job).calls == 0;
    }

    /** How long the listener's rate limit makes the job wait. Zero or less if it does not. */
    long nanosUntilAllowed(Job job) {
        return usage(job).nextStart - nanoTime.getAsLong();
    }

    void take(List<Task> tasks) {
        Usage usage = count(tasks, 1);
        usage.nextStart = nanoTime.getAsLong() + usage.settings.interval().toNanos();
        usage.lastStarted = tasks.get(0).job().number();
    }

    /** Tasks that never reached the listener do not count against its rate, unless a later call has set the wait. */
    void free(List<Task> tasks, boolean called) {
        Usage usage = count(tasks, -1);
        if (!called && usage.lastStarted == tasks.get(0).job().number()) {
            usage.nextStart -= usage.settings.interval().toNanos();
        }
    }

    int calls() {
        return calls;
    }

    private Usage count(List<Task> tasks, int sign) {
        Usage usage = usage(tasks.get(0).job());
        usage.calls += sign;
        calls += sign;
        transactionalCalls += usage.transactional ? sign : 0;
        bytes += sign * tasks.stream().mapToLong(task -> weight(task.job())).sum();
        return usage;
    }

    static long weight(Job job) {
        return job.event().size() > EventRef.PREFETCH_SIZE ? job.event().size() : 0;
    }

    /** Routing needs a connection, and is no call of the job's listener. */
    private Usage usage(Job job) {
        return byListener.computeIfAbsent(
                job.needsRouting() ? Job.UNROUTED : job.listener(),
                id -> new Usage(settings.of(id), listeners.isTransactional(id), nanoTime.getAsLong()));
    }

    private static final class Usage {

        private final ListenerSettings settings;
        private final boolean transactional;
        private int calls;
        private long nextStart;
        private long lastStarted;

        Usage(ListenerSettings settings, boolean transactional, long nextStart) {
            this.settings = settings;
            this.transactional = transactional;
            this.nextStart = nextStart;
        }
    }
}
