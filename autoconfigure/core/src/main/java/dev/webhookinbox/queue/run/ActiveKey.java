package dev.webhookinbox.queue.run;

import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.queue.store.OrderingRepository;
import dev.webhookinbox.support.Deadline;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** This instance's work on one ordering key, and the jobs that it has claimed for it. One worker uses it at a time. */
final class ActiveKey {

    /** After this long the key goes back to its lane, so that one that never runs dry holds up no other. */
    private static final Duration LONGEST = Duration.ofSeconds(1);

    /** Claims start small and grow by this factor, so that little is given back when a job fails. */
    static final int GROWTH = 4;

    /** How long a reading that was made for many keys at once is trusted. Jobs are claimed about 100 ms ahead. */
    static final Duration SHARED_READING_LASTS = Duration.ofMillis(250);

    /**
     * Reading a key from its start gets slow while an old snapshot keeps its finished jobs in the index. Waiting this many
     * times as long before the next reading bounds its share of the time.
     */
    private static final int REST_AFTER_LOOKING_BACK = 10;

    private final String name;
    private final Deque<Job> claimed = new ArrayDeque<>();
    private final AtomicLong oldestArrival = new AtomicLong(Long.MAX_VALUE);
    private @Nullable Deadline end;
    private Deadline nextLookBack = Deadline.after(Duration.ZERO);
    private @Nullable Job lastDone;
    private int limit = 1;
    private boolean more;
    private boolean othersWait;
    private long newestDone;

    ActiveKey(String name) {
        this.name = name;
    }

    String name() {
        return name;
    }

    int nextLimit(int most) {
        limit = Math.min(limit * GROWTH, most);
        return limit;
    }

    /** Takes the jobs that have been claimed of those that were read, and whether more of these could run here. */
    void add(List<Job> jobs, OrderingRepository.Pending read, boolean moreCouldRun) {
        claimed.addAll(jobs);
        newestDone = read.newestDone();
        othersWait = read.jobs().size() > jobs.size();
        more = moreCouldRun;
        end = end == null ? Deadline.after(LONGEST) : end;
    }

    /** The same for jobs that were claimed together with other keys', after a reading that is trusted until a deadline. */
    void addFirst(List<Job> jobs, OrderingRepository.Pending read, boolean moreCouldRun, Deadline fresh) {
        add(jobs, read, moreCouldRun);
        limit = jobs.size();
        nextLookBack = fresh;
    }

    /** Whether its last job is done, and no other is known of. */
    boolean hasRunDry() {
        return lastDone != null && claimed.isEmpty() && !othersWait && oldestArrival.get() == Long.MAX_VALUE;
    }

    boolean mayClaimMore() {
        return more && end != null && end.remainingNanos() > 0;
    }

    boolean isEmpty() {
        return claimed.isEmpty();
    }

    @Nullable
    Job peek() {
        return claimed.peek();
    }

    void finish(Job done) {
        claimed.removeFirst();
        lastDone = done;
    }

    @Nullable
    Job lastDone() {
        return lastDone;
    }

    List<Job> remaining() {
        return List.copyOf(claimed);
    }

    /** Whether a newer event with this key has been handled. */
    boolean isSuperseded(Job job) {
        return job.event().time() < newestDone;
    }

    /** Another job with this key has come, whose event has this time. */
    void noteArrival(long time) {
        oldestArrival.accumulateAndGet(time, Math::min);
    }

    /** Whether an older job is known to have arrived, or it is time to look for one that another instance has seen. */
    boolean shouldLookBack(Job next) {
        return oldestArrival.get() < next.event().time() || nextLookBack.remainingNanos() <= 0;
    }

    <T> T lookBack(Supplier<T> reading) {
        oldestArrival.set(Long.MAX_VALUE);
        long start = System.nanoTime();
        T result = reading.get();
        nextLookBack = Deadline.after(Duration.ofNanos((System.nanoTime() - start) * REST_AFTER_LOOKING_BACK));
        return result;
    }
}
