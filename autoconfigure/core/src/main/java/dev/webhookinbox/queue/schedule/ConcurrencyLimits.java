package dev.webhookinbox.queue.schedule;

import dev.webhookinbox.queue.store.Job;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;

/** Counts what is running, and decides whether one more call may start. The {@link Scheduler}'s lock guards it. */
final class ConcurrencyLimits {

    private final QueueSettings settings;
    private final ListenerTraits listeners;
    private final LongSupplier nanoTime;
    private final Map<String, Usage> byListener = new HashMap<>();
    private int calls;
    private int transactionalCalls;

    ConcurrencyLimits(QueueSettings settings, ListenerTraits listeners, LongSupplier nanoTime) {
        this.settings = settings;
        this.listeners = listeners;
        this.nanoTime = nanoTime;
    }

    /** Whether the instance has a slot for the job. */
    boolean hasSlotFor(Job job) {
        Usage usage = usage(job);
        boolean busy = listeners.count() > 1 && usage.calls > 0;
        return calls < share(settings.concurrency(), busy)
                && (!usage.transactional || transactionalCalls < share(settings.transactionalConcurrency(), busy));
    }

    /** A listener that is already running leaves a quarter of the slots to the others, however slow it is. */
    private static int share(int slots, boolean busy) {
        return busy ? slots - Math.max(1, slots / 4) : slots;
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

    void take(List<Job> jobs) {
        Usage usage = count(jobs, 1);
        usage.nextStart = nanoTime.getAsLong() + usage.settings.interval().toNanos();
        usage.lastStarted = jobs.get(0).number();
    }

    /** Jobs that never reached the listener do not count against its rate, unless a later call has set the wait. */
    void free(List<Job> jobs, boolean called) {
        Usage usage = count(jobs, -1);
        if (!called && usage.lastStarted == jobs.get(0).number()) {
            usage.nextStart -= usage.settings.interval().toNanos();
        }
    }

    int calls() {
        return calls;
    }

    private Usage count(List<Job> jobs, int sign) {
        Usage usage = usage(jobs.get(0));
        usage.calls += sign;
        calls += sign;
        transactionalCalls += usage.transactional ? sign : 0;
        return usage;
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
