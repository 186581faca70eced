package dev.webhookinbox.queue;

import dev.webhookinbox.listener.Listener;
import dev.webhookinbox.listener.Listeners;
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

/** Takes a worker's tasks to their listener, and tidies up after them. */
final class JobExecutor {

    private static final Logger log = LoggerFactory.getLogger(JobExecutor.class);

    private final Listeners listeners;
    private final Lease lease;
    private final OrderingKeys keys;
    private final Router router;
    private final BatchRunner batches;
    private final Throttle complaints = new Throttle(1, Duration.ofSeconds(30));

    JobExecutor(Listeners listeners, Lease lease, OrderingKeys keys, Router router, BatchRunner batches) {
        this.listeners = listeners;
        this.lease = lease;
        this.keys = keys;
        this.router = router;
        this.batches = batches;
    }

    /** Returns false if a call was cancelled, after which the execution is no longer this thread's. */
    boolean run(Execution execution) {
        try {
            List<Task> tasks = execution.tasks().stream()
                    .flatMap(task -> ready(task, execution).stream())
                    .toList();
            if (!tasks.isEmpty()) {
                Job first = tasks.get(0).job();
                Listener listener = first.needsRouting() ? null : listeners.find(first.listener());
                if (listener != null) {
                    batches.run(listener, tasks, execution);
                } else {
                    execution.setCall(null);
                    router.route(tasks.stream().map(Task::job).toList());
                }
            }
        } catch (BatchRunner.CancelledException e) {
            return false;
        } catch (RuntimeException | Error e) {
            complain(e);
        }
        return true;
    }

    /** The task with the job that is to run now, if there is one. */
    private Optional<Task> ready(Task task, Execution execution) {
        KeyRun run = task.keyRun();
        Job job = run == null ? task.job() : keys.current(run, task.job().lane());
        if (job == null || !lease.mayStart(job)) {
            return Optional.empty();
        }
        if (run != null && !fitsTheSlotOf(task.job(), job)) {
            execution.defer(run, job);
            return Optional.empty();
        }
        return Optional.of(new Task(job, run));
    }

    private static boolean fitsTheSlotOf(Job admitted, Job job) {
        return job.lane().equals(admitted.lane())
                && job.listener().equals(admitted.listener())
                && job.event().size() <= Math.max(admitted.event().size(), EventRef.PREFETCH_SIZE);
    }

    /** Lets go of the execution's jobs, and returns the tasks that go on with their ordering keys. */
    List<Task> finish(Execution execution) {
        List<Task> following = new ArrayList<>();
        for (Task task : execution.tasks()) {
            KeyRun run = task.keyRun();
            if (run == null) {
                lease.forget(List.of(task.job()));
            } else {
                Task next = next(run, execution);
                if (next != null) {
                    following.add(next);
                } else {
                    guarded(() -> keys.end(run));
                }
            }
        }
        return following;
    }

    private @Nullable Task next(KeyRun run, Execution execution) {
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

    /** Gives back tasks that will not start here. */
    void giveBack(List<Task> tasks) {
        guarded(() -> lease.release(tasks.stream()
                .filter(task -> task.keyRun() == null)
                .map(Task::job)
                .toList()));
        tasks.stream().flatMap(task -> Stream.ofNullable(task.keyRun())).forEach(run -> guarded(() -> keys.end(run)));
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
