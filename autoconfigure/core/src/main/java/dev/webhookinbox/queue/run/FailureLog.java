package dev.webhookinbox.queue.run;

import dev.webhookinbox.support.Failures;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.event.Level;

/**
 * Logs failed attempts so that an outage does not flood the log. Each cause has its stack trace once, then a few short
 * lines, and then only counts. Every attempt's own error is in the database.
 */
public final class FailureLog {

    /** How often {@link #logCounts} is to be called. */
    public static final Duration INTERVAL = Duration.ofSeconds(30);

    private static final int LINES_PER_CAUSE = 10;

    /** A cause that has been quiet for so many intervals is new again. */
    private static final int QUIET_INTERVALS = 20;

    private static final int MAX_CAUSES = 1000;

    private final Logger log;
    private final Map<Cause, Tally> tallies = new LinkedHashMap<>();

    FailureLog(Logger log) {
        this.log = log;
    }

    void willRetry(String listener, long number, int attempt, Duration delay, Throwable failure) {
        log(
                new Cause(listener, false, Failures.origin(failure)),
                "Attempt %d of %s on webhook %d failed, and the next is in %d s"
                        .formatted(attempt, listener, number, delay.toSeconds()),
                failure);
    }

    void dead(String listener, long number, int attempt, Throwable failure) {
        log(
                new Cause(listener, true, Failures.origin(failure)),
                "Webhook %d is dead after attempt %d of %s".formatted(number, attempt, listener),
                failure);
    }

    private void log(Cause cause, String line, Throwable failure) {
        String summary = Failures.summary(failure);
        long seen = count(cause, summary);
        log.atLevel(seen <= LINES_PER_CAUSE ? cause.level() : Level.DEBUG)
                .log("{}: {}", line, seen == 1 ? Failures.trace(failure) : summary);
    }

    private synchronized long count(Cause cause, String summary) {
        Cause counted = tallies.size() < MAX_CAUSES || tallies.containsKey(cause)
                ? cause
                : new Cause(cause.listener(), cause.dead(), "");
        Tally tally = tallies.computeIfAbsent(counted, key -> new Tally());
        tally.quietIntervals = 0;
        tally.latest = summary;
        tally.unlogged += ++tally.seen > LINES_PER_CAUSE ? 1 : 0;
        return tally.seen;
    }

    /** Says how many failures of each cause have had no line since the last call. */
    synchronized void logCounts() {
        tallies.forEach((cause, tally) -> {
            if (tally.unlogged > 0) {
                log.atLevel(cause.level())
                        .log(
                                cause.dead()
                                        ? "{} has left {} more webhooks dead for the same cause, last with {}"
                                        : "{} has failed {} more times for the same cause, last with {}",
                                cause.listener(),
                                tally.unlogged,
                                tally.latest);
            }
            tally.unlogged = 0;
            tally.quietIntervals++;
        });
        tallies.values().removeIf(tally -> tally.quietIntervals > QUIET_INTERVALS);
    }

    private record Cause(String listener, boolean dead, String origin) {

        Level level() {
            return dead ? Level.ERROR : Level.WARN;
        }
    }

    private static final class Tally {

        private long seen;
        private long unlogged;
        private int quietIntervals;
        private String latest = "";
    }
}
