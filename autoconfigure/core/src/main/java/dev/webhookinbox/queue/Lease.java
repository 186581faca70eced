package dev.webhookinbox.queue;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Sql;
import dev.webhookinbox.queue.store.ClaimRepository;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.queue.store.JobState;
import dev.webhookinbox.queue.store.LeaseRepository;
import dev.webhookinbox.support.Deadline;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongFunction;

/**
 * This instance's lease: one row that it keeps renewing, and that all its claims name. Other instances take its jobs over
 * once it runs out. Each claim also has a token, by which the instance tells the claims that it works on from those that got
 * lost on the way, through a broken connection or a result that could not be written.
 */
public final class Lease {

    static final long NO_TOKEN = 0;

    private final Database database;
    private final ClaimRepository claims;
    private final LeaseRepository leases;
    private final JobQueue queue;
    private final long id = new SecureRandom().nextLong();
    private final long startedAt;

    private final Set<Job.Claim> held = new HashSet<>();
    private final NavigableSet<Long> tokensInFlight = new TreeSet<>();
    private long lastToken;
    private long expiresAt;
    private boolean heldOff;

    /** A claim from before the lease last ran out may be another instance's by now. */
    private long validAfter;

    public Lease(Database database, JobQueue queue) {
        this.database = database;
        this.claims = new ClaimRepository(database);
        this.leases = new LeaseRepository(database);
        this.queue = queue;
        this.startedAt = database.clock().now();
    }

    public long id() {
        return id;
    }

    /** Returns whether the lease had run out. */
    public boolean renew(long until) {
        leases.renew(id, until);
        synchronized (this) {
            boolean lapsed = !isLive();
            validAfter = lapsed ? lastToken : validAfter;
            expiresAt = until;
            return lapsed;
        }
    }

    public synchronized boolean isLive() {
        return database.clock().now() < expiresAt;
    }

    /** Runs a claim with a new token, and notes the jobs that it has claimed. Without a live lease, nothing is claimed. */
    public List<Job> claim(LongFunction<List<Job>> statement) {
        long token = beginClaim();
        List<Job> jobs = List.of();
        try {
            if (token != NO_TOKEN) {
                List<Job> rows = statement.apply(token);
                // A job from before this start may be what killed the last one. Only a claim that is on disk can count
                // that crash.
                if (rows.stream().anyMatch(job -> job.state() == JobState.CLAIMED && job.dueAt() < startedAt)) {
                    database.flush();
                }
                jobs = rows;
            }
            return jobs;
        } finally {
            endClaim(token, jobs);
        }
    }

    /** Returns {@link #NO_TOKEN} while the lease is not live, or is held off. */
    synchronized long beginClaim() {
        if (heldOff || !isLive()) {
            return NO_TOKEN;
        }
        lastToken = Math.max(lastToken + 1, database.clock().now());
        tokensInFlight.add(lastToken);
        return lastToken;
    }

    /** Stops or allows new claims. Stopping them waits a little for those that are under way. */
    void setHeldOff(boolean value) {
        synchronized (this) {
            heldOff = value;
        }
        Deadline deadline = Deadline.after(Duration.ofSeconds(5));
        while (value && isClaiming() && deadline.remainingNanos() > 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
    }

    private synchronized boolean isClaiming() {
        return !tokensInFlight.isEmpty();
    }

    synchronized void endClaim(long token, List<Job> jobs) {
        jobs.stream().filter(job -> job.state() == JobState.CLAIMED).forEach(job -> held.add(job.claim()));
        tokensInFlight.remove(token);
    }

    public synchronized boolean mayStart(Job job) {
        return isLive() && job.changedAt() > validAfter;
    }

    /** This instance has no more to do with the jobs. Any that is still claimed is released at the next heartbeat. */
    public synchronized void forget(List<Job> jobs) {
        jobs.forEach(job -> held.remove(job.claim()));
    }

    /** Gives back jobs that have not started. */
    public void release(List<Job> jobs) {
        if (jobs.isEmpty()) {
            return;
        }
        forget(jobs);
        claims.release(jobs).forEach(job -> queue.due(job.lane(), job.dueAt()));
    }

    /** Gives back whatever the database has under this lease that this instance is not working on. */
    public void releaseLost() {
        Set<Job.Claim> known;
        long settledBefore;
        synchronized (this) {
            known = Set.copyOf(held);
            settledBefore = tokensInFlight.isEmpty() ? lastToken + 1 : tokensInFlight.first();
        }
        release(claims.claimed(Sql.of("lease_id = ?", id)).stream()
                .filter(job -> job.changedAt() < settledBefore && !known.contains(job.claim()))
                .toList());
    }

    /** A listener that is still running keeps the lease until that runs out. */
    public void end() {
        releaseLost();
        synchronized (this) {
            if (!held.isEmpty() || !tokensInFlight.isEmpty()) {
                return;
            }
        }
        leases.delete(id);
    }
}
