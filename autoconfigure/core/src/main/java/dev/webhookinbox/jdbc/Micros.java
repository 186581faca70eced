package dev.webhookinbox.jdbc;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.TimeUnit;

/** Times as the tables hold them: microseconds since 1970, which no time zone can shift. */
public final class Micros {

    private Micros() {}

    public static long of(Instant time) {
        long seconds =
                Math.max(Math.min(time.getEpochSecond(), Long.MAX_VALUE / 2_000_000), Long.MIN_VALUE / 2_000_000);
        return seconds * 1_000_000 + time.getNano() / 1000;
    }

    public static long of(Duration duration) {
        return TimeUnit.MICROSECONDS.convert(duration);
    }

    public static Instant instant(long micros) {
        return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
    }
}
