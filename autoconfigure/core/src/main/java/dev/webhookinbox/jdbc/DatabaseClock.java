package dev.webhookinbox.jdbc;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/**
 * The database's time, which all instances share whatever their own clocks say. It is read now and then, and carried
 * forward by the monotonic clock.
 */
public final class DatabaseClock {

    private static final long STALE_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final LongSupplier query;

    /** The database's time less the monotonic clock's, in microseconds. */
    private final AtomicLong offset = new AtomicLong(Long.MIN_VALUE);

    private volatile long readAt;

    DatabaseClock(LongSupplier query) {
        this.query = query;
        read();
    }

    /** Microseconds since 1970. This never waits for the database. */
    public long now() {
        return System.nanoTime() / 1000 + offset.get();
    }

    /**
     * Asks the database, and returns its answer. The answer was true at some moment between asking and hearing it. The
     * estimate changes only as far as needed to agree with that, so an answer that comes late does not set it back.
     */
    public long read() {
        long asked = System.nanoTime();
        long micros = query.getAsLong();
        long heard = System.nanoTime();
        offset.updateAndGet(known -> Math.min(Math.max(known, micros - heard / 1000), micros - asked / 1000));
        readAt = heard;
        return micros;
    }

    /** The time, after asking the database if the last reading is old. */
    public long freshNow() {
        if (System.nanoTime() - readAt > STALE_NANOS) {
            read();
        }
        return now();
    }
}
