package dev.webhookinbox.provider.signature;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Judges the time at which a request was signed. */
public final class ReplayWindow {

    private ReplayWindow() {}

    /** Returns what is wrong with the timestamp, or null if it is within the tolerance. */
    static @Nullable String violation(String timestamp, SignatureSettings settings, Instant now) {
        TimestampUnit unit = settings.timestampUnit();
        Instant signedAt = unit.parse(timestamp);
        if (isNear(signedAt, now, settings.tolerance())) {
            return null;
        }
        for (TimestampUnit other : TimestampUnit.values()) {
            if (other != unit && isNear(other.parse(timestamp), now, settings.tolerance())) {
                return "the timestamp is in %s where %s are expected; set signature.timestamp-unit"
                        .formatted(other, unit);
            }
        }
        return signedAt == null ? "the timestamp is not in " + unit : violation(signedAt, settings.tolerance(), now);
    }

    public static @Nullable String violation(Instant signedAt, Duration tolerance, Instant now) {
        if (isNear(signedAt, now, tolerance)) {
            return null;
        }
        long age = Duration.between(signedAt, now).toSeconds();
        return "the signature is right, but its timestamp is %d seconds %s and %d are allowed: a clock is off, or this is a replay"
                .formatted(Math.abs(age), age > 0 ? "old" : "ahead", tolerance.toSeconds());
    }

    private static boolean isNear(@Nullable Instant time, Instant now, Duration tolerance) {
        return time != null && Math.abs(now.getEpochSecond() - time.getEpochSecond()) <= tolerance.toSeconds();
    }
}
