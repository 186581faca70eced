package dev.webhookinbox.queue.dispatch;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.jdbc.Sql;
import dev.webhookinbox.queue.JobQueue;
import dev.webhookinbox.queue.Lease;
import dev.webhookinbox.queue.store.ClaimRepository;
import dev.webhookinbox.queue.store.Job;
import dev.webhookinbox.queue.store.LeaseRepository;
import dev.webhookinbox.support.Periodic;
import java.time.Duration;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Renews this instance's lease, and takes over the jobs of instances that have stopped renewing theirs. */
final class Heartbeat {

    private static final Logger log = LoggerFactory.getLogger(Heartbeat.class);

    private static final int BEATS_PER_LEASE = 10;

    private final Database database;
    private final ClaimRepository claims;
    private final LeaseRepository leases;
    private final JobQueue queue;
    private final Lease lease;
    private final long beatMicros;
    private final Periodic renewals;
    private final Periodic recoveries;
    private volatile long patientUntil;

    Heartbeat(Database database, JobQueue queue, Lease lease, Duration duration) {
        this.database = database;
        this.claims = new ClaimRepository(database);
        this.leases = new LeaseRepository(database);
        this.queue = queue;
        this.lease = lease;
        Duration beat = duration.dividedBy(BEATS_PER_LEASE);
        this.beatMicros = Micros.of(beat);
        // On separate threads, so that a slow recovery cannot cost this instance its own lease.
        this.renewals = new Periodic("webhook-heartbeat", beat, this::renew);
        this.recoveries = new Periodic("webhook-recovery", beat, this::recover);
    }

    /** An instance that is alone with its database need not wait for the leases of its earlier life to run out. */
    void start(boolean alone) {
        if (alone) {
            leases.deleteExpiredBefore(Long.MAX_VALUE);
        }
        lease.renew(expiry());
        recover();
        renewals.start();
        recoveries.start();
    }

    void stop() {
        recoveries.stop();
        renewals.stop();
    }

    /** The lease ends one heartbeat early, because other instances check only once in each heartbeat. */
    private long expiry() {
        database.clock().read();
        return database.clock().now() + (BEATS_PER_LEASE - 1) * beatMicros;
    }

    private void renew() {
        if (lease.renew(expiry())) {
            // If the database was away, the other instances need a moment to renew theirs too.
            patientUntil = database.clock().now() + 2 * beatMicros;
        }
    }

    private void recover() {
        lease.releaseLost();
        long now = database.clock().now();
        if (now < patientUntil || !lease.isLive()) {
            return;
        }
        List<Job> taken = claims.takeOver(claims.claimed(Sql.of(
                "not exists (select 1 from webhook_lease l where l.id = j.lease_id and l.expires_at >= ?)", now)));
        leases.deleteExpiredBefore(now);
        if (!taken.isEmpty()) {
            taken.forEach(job -> queue.due(job.lane(), job.dueAt()));
            log.warn("Took over {} webhook jobs from an instance that died or stalled.", taken.size());
        }
    }
}
