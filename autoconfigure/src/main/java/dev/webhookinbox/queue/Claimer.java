package dev.webhookinbox.queue;

import dev.webhookinbox.jdbc.Claim;
import dev.webhookinbox.jdbc.DatabaseClock;
import dev.webhookinbox.jdbc.DueJob;
import dev.webhookinbox.jdbc.Job;
import dev.webhookinbox.jdbc.JobQueue;
import dev.webhookinbox.jdbc.KeyTurns;
import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.support.Deadline;
import dev.webhookinbox.support.Failures;
import dev.webhookinbox.support.Throttle;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Brings due jobs from the database to the board, and looks now and then for those that nobody told it of. */
public final class Claimer {

    private static final Logger log = LoggerFactory.getLogger(Claimer.class);
    private static final Duration POLL = Duration.ofSeconds(1);

    private final JobQueue queue;
    private final KeyTurns turns;
    private final Board board;
    private final Leases leases;
    private final DatabaseClock clock;
    private final Duration lease;
    private final Throttle complaints = new Throttle(1, Duration.ofSeconds(30));
    private volatile Deadline nextSweep = Deadline.after(Duration.ZERO);

    public Claimer(
            JobQueue queue, KeyTurns turns, Board board, LeaseKeeper keeper, DatabaseClock clock, Duration lease) {
        this.queue = queue;
        this.turns = turns;
        this.board = board;
        this.leases = keeper.leases();
        this.clock = clock;
        this.lease = lease;
        keeper.onRelease(() -> queue.heads().forEach(board::due));
    }

    void work(Object shift, BooleanSupplier goOn) {
        try {
            while (goOn.getAsBoolean()) {
                Deadline nextPoll = Deadline.after(POLL);
                guarded(this::poll);
                for (Claim claim = board.nextClaim(shift, nextPoll);
                        claim != null;
                        claim = board.nextClaim(shift, nextPoll)) {
                    Claim next = claim;
                    guarded(() -> claim(next));
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void poll() {
        leases.letGo(board.shedStuck());
        List<DueJob> heads = queue.heads();
        heads.forEach(board::due);
        if (nextSweep.remainingNanos() <= 0) {
            nextSweep = Deadline.after(lease);
            turns.stalledKeys().forEach(key -> turns.wakeNext(key).ifPresent(board::due));
            heads.forEach(this::adoptIfOrphaned);
        }
    }

    /** During a rolling deployment another instance has the listener, and takes its jobs well within two leases. */
    private void adoptIfOrphaned(DueJob head) {
        if (!board.isOurs(head)
                && head.dueAt() < clock.now() - 2 * Micros.of(lease)
                && queue.reroute(head.lane()) > 0) {
            log.warn(
                    "No instance runs the listener '{}'. Its events go to the listeners that match them now.",
                    head.listener());
        }
    }

    /** If this fails or there is no lease, the next poll finds the lane again. */
    private void claim(Claim claim) {
        Long leaseId = leases.beginClaim(clock.now());
        List<Job> jobs = List.of();
        try {
            if (leaseId != null) {
                jobs = queue.claim(claim, leaseId);
            }
        } finally {
            if (leaseId != null) {
                leases.endClaim(leaseId, jobs);
            }
            if (!board.endClaim(claim, jobs)) {
                leases.letGo(jobs);
            }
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
