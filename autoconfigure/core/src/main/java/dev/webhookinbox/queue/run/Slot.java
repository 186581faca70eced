package dev.webhookinbox.queue.run;

import dev.webhookinbox.queue.store.Job;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One of the instance's places for a running call: the jobs that a worker has taken into it, and how far it has got. */
final class Slot {

    private final List<Job> jobs;
    private final long startNanos = System.nanoTime();
    private final Set<Job.Claim> done = new HashSet<>();
    private final Map<ActiveKey, Job> deferred = new HashMap<>();
    private final List<Job> leftOut = new ArrayList<>();
    private boolean called;
    private volatile @Nullable ListenerCall call;

    Slot(List<Job> jobs) {
        this.jobs = jobs;
    }

    List<Job> jobs() {
        return jobs;
    }

    /** The call that is under way, if there is one. */
    @Nullable
    ListenerCall call() {
        return call;
    }

    void setCall(@Nullable ListenerCall current) {
        called = true;
        call = current;
    }

    /** How long it has taken, or zero if it has done nothing that a listener's speed can be told from. */
    long nanos() {
        return called ? System.nanoTime() - startNanos : 0;
    }

    void markDone(List<Job> jobs) {
        jobs.forEach(job -> done.add(job.claim()));
    }

    /** The job has had no attempt, and is to be given back at once. */
    void leaveOut(Job job) {
        leftOut.add(job);
    }

    List<Job> leftOut() {
        return leftOut;
    }

    boolean isDone(Job job) {
        return done.contains(job.claim());
    }

    /** The key's next job is for another listener, or needs more room, and must be scheduled as such. */
    void defer(ActiveKey key, Job next) {
        deferred.put(key, next);
    }

    @Nullable
    Job deferred(ActiveKey key) {
        return deferred.get(key);
    }
}
