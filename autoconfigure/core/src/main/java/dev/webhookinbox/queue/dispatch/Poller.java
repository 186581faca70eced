package dev.webhookinbox.queue.dispatch;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.queue.JobQueue;
import dev.webhookinbox.queue.Lease;
import dev.webhookinbox.queue.run.JobExecutor;
import dev.webhookinbox.queue.run.OrderingKeys;
import dev.webhookinbox.queue.schedule.Scheduler;
import dev.webhookinbox.queue.store.ClaimRequest;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.queue.store.LaneRepository;
import dev.webhookinbox.support.Deadline;
import dev.webhookinbox.support.Failures;
import dev.webhookinbox.support.Text;
import dev.webhookinbox.support.Throttle;
import java.time.Duration;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Claims due jobs for the {@link Scheduler}, and looks once a second for those that nobody has told it of. */
final class Poller implements Runnable {

    private static final Logger log = LoggerFactory.getLogger(Poller.class);

    private final LaneRepository lanes;
    private final JobQueue queue;
    private final Scheduler scheduler;
    private final Lease lease;
    private final OrderingKeys keys;
    private final JobExecutor executor;
    private final Duration readyTimeout;
    private final Throttle complaints = new Throttle(1, Duration.ofSeconds(30));

    Poller(
            Database database,
            JobQueue queue,
            Scheduler scheduler,
            Lease lease,
            OrderingKeys keys,
            JobExecutor executor,
            Duration readyTimeout) {
        this.readyTimeout = readyTimeout;
        this.lanes = new LaneRepository(database);
        this.queue = queue;
        this.scheduler = scheduler;
        this.lease = lease;
        this.keys = keys;
        this.executor = executor;
    }

    @Override
    public void run() {
        try {
            if (!scheduler.awaitBeginning(Deadline.after(readyTimeout))) {
                log.warn(
                        "The application is not ready after {}, so webhook listeners start without waiting for it. A runner may"
                                + " be slow, never end, or wait for a listener. webhooks.dispatch.ready-timeout sets this wait.",
                        Text.of(readyTimeout));
                scheduler.begin();
            }
            while (scheduler.isOpen()) {
                guarded(this::poll);
                Deadline nextPoll = Deadline.after(Scheduler.POLL_INTERVAL);
                for (ClaimRequest next = scheduler.nextClaim(nextPoll);
                        next != null;
                        next = scheduler.nextClaim(nextPoll)) {
                    ClaimRequest request = next;
                    guarded(() -> claim(request));
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void poll() {
        scheduler.setPaused(queue.paused());
        executor.giveBack(scheduler.removeSurplus());
        // A family's first job is only its first tenant's, and another tenant's may be due sooner.
        lanes.heads().forEach(head -> scheduler.due(head.lane(), head.lane().isOfTenants() ? 0 : head.dueAt()));
    }

    /** If this fails, the next poll finds the lane again. */
    private void claim(ClaimRequest request) {
        List<Job> rows = lease.claim(token -> lanes.claim(request, lease.id(), token));
        List<Job> jobs = keys.activate(rows);
        guarded(() -> keys.claimTogether(jobs));
        if (!scheduler.endClaim(request, rows, jobs)) {
            executor.giveBack(jobs);
        } else if (request.timerExpired() && !request.lane().isOfTenants()) {
            lanes.firstAfter(request.lane(), request.until()).ifPresent(job -> scheduler.due(job.lane(), job.dueAt()));
        }
    }

    private void guarded(Runnable step) {
        try {
            step.run();
        } catch (RuntimeException | Error e) {
            if (complaints.allows()) {
                log.warn(
                        "Cannot fetch webhook jobs, and will keep trying: {}{}",
                        Failures.summary(e),
                        complaints.skippedRemark());
            }
        }
    }
}
