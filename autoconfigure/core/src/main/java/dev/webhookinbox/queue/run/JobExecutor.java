package dev.webhookinbox.queue.run;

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

    /** Returns false if a call was cancelled, after which the execution is no longer this thread's. */
    boolean run(Slot execution) {
        try {
            List<Job> jobs = execution.jobs().stream()
                    .flatMap(job -> ready(job, execution).stream())
                    .toList();
            if (!jobs.isEmpty()) {
                Job first = jobs.get(0);
                Listener listener = first.needsRouting() ? null : listeners.find(first.listener());
                if (listener != null) {
                    batches.run(listener, jobs, execution);
                } else {
                    execution.setCall(null);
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
    private Optional<Job> ready(Job scheduled, Slot execution) {
        ActiveKey run = keys.of(scheduled);
        Job job = run == null ? scheduled : keys.current(run, scheduled.lane());
        if (job == null || !lease.mayStart(job)) {
            return Optional.empty();
        }
        if (run != null && !fitsTheSlotOf(scheduled, job)) {
            execution.defer(run, job);
            return Optional.empty();
        }
        return Optional.of(job);
    }

    private static boolean fitsTheSlotOf(Job admitted, Job job) {
        return job.lane().equals(admitted.lane())
                && job.listener().equals(admitted.listener())
                && job.event().size() <= Math.max(admitted.event().size(), EventRef.PREFETCH_SIZE);
    }

    /** Lets go of the execution's jobs, and returns the jobs that go on with their ordering keys. */
    List<Job> finish(Slot execution) {
        List<Job> following = new ArrayList<>();
        for (Job job : execution.jobs()) {
            ActiveKey run = keys.of(job);
            if (run == null) {
                lease.forget(List.of(job));
            } else {
                Job next = next(run, execution);
                if (next != null) {
                    following.add(next);
                } else {
                    guarded(() -> keys.end(run));
                }
            }
        }
        return following;
    }

    private @Nullable Job next(ActiveKey run, Slot execution) {
        Job job = run.peek();
        if (job == null || !execution.isDone(job)) {
            return execution.deferred(run);
        }
        lease.forget(List.of(job));
        try {
            return keys.next(run, job);
        } catch (RuntimeException | Error e) {
            complain(e);
            return null;
        }
    }

    /** Gives back jobs that will not start here. */
    public void giveBack(List<Job> jobs) {
        guarded(() -> lease.release(jobs.stream().filter(job -> !job.isOrdered()).toList()));
        jobs.stream().flatMap(job -> Stream.ofNullable(keys.of(job))).forEach(run -> guarded(() -> keys.end(run)));
    }

    void failCancelled(ListenerCall call, Throwable failure) {
        guarded(() -> batches.fail(call, failure));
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
