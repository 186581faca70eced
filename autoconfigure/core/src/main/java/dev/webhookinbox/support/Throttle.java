package dev.webhookinbox.support;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** Lets a burst through and then a trickle, so that a sender cannot flood the log or spend our CPU. */
public final class Throttle {

    private final long intervalNanos;
    private final long burstNanos;
    private final AtomicLong paidUntil = new AtomicLong(System.nanoTime());
    private final AtomicLong skipped = new AtomicLong();

    public Throttle(int burst, Duration interval) {
        this.intervalNanos = interval.toNanos();
        this.burstNanos = intervalNanos * burst;
    }

    public boolean allows() {
        while (true) {
            long now = System.nanoTime();
            long paid = paidUntil.get();
            long debt = Math.max(paid - now, 0) + intervalNanos;
            if (debt > burstNanos) {
                skipped.incrementAndGet();
                return false;
            }
            if (paidUntil.compareAndSet(paid, now + debt)) {
                return true;
            }
        }
    }

    /** Waits until one more is allowed. */
    public void awaitTurn() {
        while (!allows()) {
            LockSupport.parkNanos(paidUntil.get() + intervalNanos - burstNanos - System.nanoTime());
        }
    }

    /** A remark for the end of a log line on what was held back since the last one. */
    public String skippedRemark() {
        long count = skipped.getAndSet(0);
        return count == 0 ? "" : " (" + count + " more were not logged)";
    }
}
