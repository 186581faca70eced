package dev.webhookinbox.queue.run;

import static java.util.Objects.requireNonNull;

import dev.webhookinbox.listener.Listener;
import dev.webhookinbox.listener.Listeners;
import dev.webhookinbox.queue.Lease;
import dev.webhookinbox.queue.store.ClaimLostException;
import dev.webhookinbox.queue.store.EventRef;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.support.Failures;
import dev.webhookinbox.support.Throttle;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes a worker's jobs to their listener, and tidies up after them. */
public final class JobExecutor {

    private static final Logger log = LoggerFactory.getLogger(JobExecutor.class);

    private final Listeners listeners;
    private final Lease lease;
    private final OrderingKeys keys;
    private final Router router;
    private final BatchRunner batches;
    private final Throttle complaints = new Throttle(1, Duration.ofSeconds(30));

    public JobExecutor(Listeners listeners, Lease lease, OrderingKeys keys, Router router, BatchRunner batches) {
        this.listeners = listeners;
        this.lease = lease;
        this.keys = keys;
        this.router = router;
        this.batches = batches;
    }

    /** Returns false if a call was cancelled, after which the slot is no longer this thread's. */
    boolean run(Slot slot) {
        try {
            List<Job> jobs = slot.jobs().stream()
                    .flatMap(job -> ready(job, slot).stream())
                    .toList();
            if (!jobs.isEmpty()) {
                Job first = jobs.get(0);
                Listener listener = first.needsRouting() ? null : listeners.find(first.listener());
                if (listener != null) {
                    batches.run(listener, jobs, slot);
                } else {
                    slot.setCall(null);
                    router.route(jobs);
                }
            }
        } catch (BatchRunner.CancelledException e) {
            return false;
        } catch (RuntimeException | Error e) {
            complain(e);
        }
        return true;
    }

    /** The job that is to run now, if there is one. Under an ordering key, it may be another than the scheduled one. */
    private Optional<Job> ready(Job scheduled, Slot slot) {
        ActiveKey key = keys.of(scheduled);
        Job job = key == null ? scheduled : keys.current(key, scheduled.lane());
        if (job == null || !lease.mayStart(job)) {
            return Optional.empty();
        }
        if (key != null && !fitsTheSlotOf(scheduled, job)) {
            slot.defer(key, job);
            return Optional.empty();
        }
        return Optional.of(job);
    }

    private static boolean fitsTheSlotOf(Job admitted, Job job) {
        return job.lane().equals(admitted.lane())
                && job.listener().equals(admitted.listener())
                && job.event().size() <= Math.max(admitted.event().size(), EventRef.PREFETCH_SIZE);
    }

    /** Lets go of the slot's jobs, and returns the jobs that go on with their ordering keys. */
    List<Job> finish(Slot slot) {
        List<Job> following = new ArrayList<>();
        for (Job job : slot.jobs()) {
            ActiveKey key = keys.of(job);
            if (key == null) {
                lease.forget(List.of(job));
            } else {
                Job next = next(key, slot);
                if (next != null) {
                    following.add(next);
                } else {
                    guarded(() -> keys.end(key));
                }
            }
        }
        guarded(() -> lease.release(unordered(slot.leftOut())));
        return following;
    }

    private @Nullable Job next(ActiveKey key, Slot slot) {
        Job job = key.peek();
        if (job == null || !slot.isDone(job)) {
            return slot.deferred(key);
        }
        lease.forget(List.of(job));
        try {
            return keys.next(key, job);
        } catch (RuntimeException | Error e) {
            complain(e);
            return null;
        }
    }

    /** Gives back jobs that will not start here. */
    public void giveBack(List<Job> jobs) {
        guarded(() -> lease.release(unordered(jobs)));
        jobs.stream().flatMap(job -> Stream.ofNullable(keys.of(job))).forEach(key -> guarded(() -> keys.end(key)));
    }

    /** The others go back with their key. */
    private static List<Job> unordered(List<Job> jobs) {
        return jobs.stream().filter(job -> !job.isOrdered()).toList();
    }

    /** Records the failure of a cancelled call. The slot's other jobs have had no attempt. */
    void failCancelled(Slot slot, ListenerCall call, Throwable failure) {
        Listener listener = requireNonNull(listeners.find(call.job().listener()));
        // A batch fails as a whole. In a shared transaction, only the event that was running does.
        List<ListenerCall.Item> failed = listener.isBatch() ? call.items() : List.of(call.currentItem());
        guarded(() -> batches.fail(slot, call, failed, failure));
        slot.jobs().stream()
                .filter(job -> !slot.isDone(job)
                        && failed.stream().noneMatch(item -> item.job().claim().equals(job.claim())))
                .forEach(slot::leaveOut);
    }

    private void guarded(Runnable step) {
        try {
            step.run();
        } catch (RuntimeException | Error e) {
            complain(e);
        }
    }

    private void complain(Throwable failure) {
        if (failure instanceof ClaimLostException) {
            log.warn("A webhook listener ended after its event was taken over or discarded.");
        } else if (complaints.allows()) {
            log.warn(
                    "A webhook job could not be run or recorded, and will run again: {}{}",
                    Failures.summary(failure),
                    complaints.skippedRemark());
        }
    }
}
