package dev.webhookinbox.queue;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.jdbc.Sql;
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
    private final JobQueue queue;
    private final Lease lease;
    private final long beatMicros;
    private final Periodic renewals;
    private final Periodic recoveries;
    private volatile long patientUntil;

    Heartbeat(Database database, JobQueue queue, Lease lease, Duration duration) {
        this.database = database;
        this.claims = new ClaimRepository(database);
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
            deleteLeasesBefore(Long.MAX_VALUE);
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

    /** A beat short of the lease, because the others look once a beat. */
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
        deleteLeasesBefore(now);
        if (!taken.isEmpty()) {
            taken.forEach(job -> queue.due(job.lane(), job.dueAt()));
            log.warn("Took over {} webhook jobs from an instance that died or stalled.", taken.size());
        }
    }

    /** It does not wait for a lease whose stalled holder has locked it. */
    private void deleteLeasesBefore(long time) {
        database.transaction(sql -> {
            List<Long> expired = sql.sql("select id from webhook_lease where expires_at < ? for update skip locked")
                    .param(time)
                    .query((row, index) -> row.getLong(1))
                    .list();
            for (long id : expired) {
                sql.sql("delete from webhook_run where lease_id = ?").param(id).update();
                sql.sql("delete from webhook_lease where id = ?").param(id).update();
            }
            return expired;
        });
    }
}
