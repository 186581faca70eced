package dev.webhookinbox.jdbc;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * The database's time, which all instances share whatever their own clocks say. It is read now and then, and carried
 * forward by the monotonic clock. It runs behind by one trip from the database and never ahead, so it cannot find
 * a lease expired too early.
 */
public final class DatabaseClock {

    private static final long STALE_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final LongSupplier query;
    private volatile Reading reading;

    DatabaseClock(LongSupplier query) {
        this.query = query;
        this.reading = Reading.of(query);
    }

    /** Microseconds since 1970. This never waits for the database. */
    public long now() {
        Reading last = reading;
        return last.micros() + (System.nanoTime() - last.nanoTime()) / 1000;
    }

    public void synchronize() {
        reading = Reading.of(query);
    }

    /** The time, after asking the database if the last reading is old. */
    public long freshNow() {
        if (System.nanoTime() - reading.nanoTime() > STALE_NANOS) {
            synchronize();
        }
        return now();
    }

    private record Reading(long micros, long nanoTime) {

        static Reading of(LongSupplier query) {
            long micros = query.getAsLong();
            return new Reading(micros, System.nanoTime());
        }
    }
}
