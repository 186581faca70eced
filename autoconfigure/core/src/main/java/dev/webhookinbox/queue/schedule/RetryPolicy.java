package dev.webhookinbox.queue.schedule;

import dev.webhookinbox.WebhookRejectedException;
import dev.webhookinbox.WebhookRetryException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** When a failed listener runs again: each delay is three times the last, and is then shortened by a random amount of up to 20%. */
public record RetryPolicy(int maxAttempts, Duration initialDelay, Duration maxDelay) {

    private static final int GROWTH = 3;
    private static final double JITTER = 0.2;
    private static final int MAX_CAUSES = 10;

    /** A longer delay would overflow the due time. */
    private static final Duration LONGEST = Duration.ofDays(36_500);

    /** What the listener asked for, which the application's own wrappers and a proxy's do not hide. */
    public static Throwable verdictIn(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(MAX_CAUSES)
                .filter(cause -> cause instanceof WebhookRejectedException || cause instanceof WebhookRetryException)
                .findFirst()
                .orElse(failure);
    }

    /**
     * From this many failures on, a call before the job's due time is not counted. The early delays are short, so skipping
     * them costs a job little of its life, and the later ones are most of it.
     */
    public int sparedFrom() {
        return (maxAttempts + 1) / 2;
    }

    /** The wait after a failed attempt, counted from 1, or null if there is to be no other. */
    @Nullable
    public Duration delayAfter(int attempt, Throwable failure) {
        Throwable verdict = verdictIn(failure);
        if (attempt >= maxAttempts || verdict instanceof WebhookRejectedException) {
            return null;
        }
        if (verdict instanceof WebhookRetryException retry) {
            return retry.delay().isNegative() ? Duration.ZERO : Collections.min(List.of(retry.delay(), LONGEST));
        }
        double millis = Math.min(initialDelay.toMillis() * Math.pow(GROWTH, attempt - 1), (double) maxDelay.toMillis());
        return Duration.ofMillis(
                (long) (millis * (1 - JITTER * ThreadLocalRandom.current().nextDouble())));
    }
}
