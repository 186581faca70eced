package dev.webhookinbox.queue;

import dev.webhookinbox.jdbc.DatabaseClock;
import dev.webhookinbox.jdbc.Job;
import dev.webhookinbox.jdbc.LeaseTable;
import dev.webhookinbox.jdbc.Micros;
import dev.webhookinbox.support.Periodic;
import dev.webhookinbox.support.Phases;
import dev.webhookinbox.support.Threads;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;

/** Renews this instance's leases for as long as it lives, and frees the jobs of instances that have stopped doing so. */
public final class LeaseKeeper implements SmartLifecycle {

    private static final Logger log = LoggerFactory.getLogger(LeaseKeeper.class);

    private static final int TICKS_PER_LEASE = 10;
    private static final int TICKS_PER_ROTATION = 3;

    private final LeaseTable table;
    private final DatabaseClock clock;
    private final boolean alone;
    private final long tickMicros;
    private final Leases leases = new Leases();
    private final SecureRandom ids = new SecureRandom();
    private final Lock ticking = new ReentrantLock();
    private final Periodic ticks;
    private volatile Runnable onRelease = () -> {};
    private long rotateAt;
    private long patientUntil;

    /** An instance that is alone with its database need not wait for the leases of its earlier life to run out. */
    public LeaseKeeper(LeaseTable table, DatabaseClock clock, Duration lease, boolean alone) {
        this.table = table;
        this.clock = clock;
        this.alone = alone;
        this.tickMicros = Micros.of(lease) / TICKS_PER_LEASE;
        this.ticks = new Periodic("webhook-lease", lease.dividedBy(TICKS_PER_LEASE), this::tick);
    }

    Leases leases() {
        return leases;
    }

    /** Names what to call when jobs have been made ready again. */
    void onRelease(Runnable callback) {
        onRelease = callback;
    }

    /** Puts back the jobs that have been let go of, now and not at the next rotation. */
    void handBack() {
        leases.retireNewest();
        ticks.nudge();
    }

    private void tick() {
        ticking.lock();
        try {
            clock.synchronize();
            renew();
            int released = cleanUp();
            if (clock.now() >= patientUntil) {
                released += takeOver();
            }
            if (released > 0) {
                onRelease.run();
            }
        } finally {
            ticking.unlock();
        }
    }

    /** The expiry is a tick short of the lease, because the others look once a tick. */
    private void renew() {
        long expiresAt = clock.now() + (TICKS_PER_LEASE - 1) * tickMicros;
        for (long id : leases.ids()) {
            boolean wasValid = leases.isValid(id, clock.now());
            table.extend(id, expiresAt);
            leases.extended(id, clock.now(), expiresAt);
            if (!wasValid && !leases.hasValidNewest(clock.now())) {
                // If the database was away, the other instances need a moment to renew theirs too.
                patientUntil = clock.now() + 2 * tickMicros;
            }
        }
        if (clock.now() >= rotateAt || !leases.hasValidNewest(clock.now())) {
            long id = ids.nextLong();
            table.extend(id, expiresAt);
            leases.add(id, expiresAt);
            rotateAt = clock.now() + TICKS_PER_ROTATION * tickMicros;
        }
    }

    private int cleanUp() {
        int released = 0;
        for (long id : leases.ids()) {
            List<Job> held = leases.heldIfSettled(id);
            if (held != null) {
                released += table.releaseAllBut(id, held);
                if (held.isEmpty()) {
                    table.end(id);
                    leases.remove(id);
                }
            }
        }
        return released;
    }

    private int takeOver() {
        long now = clock.now();
        int taken = table.takeOverExpired(now);
        table.endExpired(now);
        if (taken > 0) {
            log.warn("Took over {} webhook jobs from an instance that died or stalled.", taken);
        }
        return taken;
    }

    @Override
    public void start() {
        if (alone && leases.ids().isEmpty()) {
            table.endExpired(Long.MAX_VALUE);
        }
        tick();
        ticks.start();
    }

    /** A listener that is still running keeps its lease until that runs out. */
    @Override
    public void stop() {
        ticks.stop();
        leases.retireNewest();
        Threads.runBriefly("webhook-lease", this::cleanUp);
    }

    @Override
    public boolean isRunning() {
        return ticks.isRunning();
    }

    @Override
    public int getPhase() {
        return Phases.AROUND_WEB_SERVER;
    }
}
