package dev.webhookinbox.queue.schedule;

import dev.webhookinbox.WebhookRejectedException;
import dev.webhookinbox.support.Failures;
import dev.webhookinbox.support.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells from one listener's calls on this instance whether what it depends on is down. While it is open, the listener's jobs
 * wait, except for one in each interval: the probe. Its methods are safe on any thread, and never wait.
 */
public final class CircuitBreaker {

    private static final Logger log = LoggerFactory.getLogger(CircuitBreaker.class);

    private static final int MOST_REMEMBERED = 10_000;
    private static final long NONE = -1;

    private final String listener;
    private final Settings settings;
    private final LongSupplier nanoTime;

    /** The events that have failed since the last success. */
    private final Set<Long> failed = new LinkedHashSet<>();

    /** The events of earlier outages. One that fails again although others have succeeded is bad by itself. */
    private final Set<Long> excused = new LinkedHashSet<>();

    private volatile boolean open;
    private volatile long probe = NONE;
    private long nextProbe;

    private boolean inOutage;

    /** The events of outages that have ended, until they have been made due. */
    private final List<Long> delayed = new ArrayList<>();

    CircuitBreaker(String listener, Settings settings, LongSupplier nanoTime) {
        this.listener = listener;
        this.settings = settings;
        this.nanoTime = nanoTime;
    }

    public String listener() {
        return listener;
    }

    public boolean isOpen() {
        return open;
    }

    boolean isProbe(long event) {
        return event == probe;
    }

    boolean holdsBack(long event) {
        return open && event != probe;
    }

    synchronized void failed(long event, Throwable failure) {
        if (RetryPolicy.verdictIn(failure) instanceof WebhookRejectedException) {
            // This says nothing of an outage, so another probe is needed.
            nextProbe = event == probe ? nanoTime.getAsLong() : nextProbe;
        } else if (!excused.contains(event)
                && remember(failed, event)
                && !open
                && failed.size() >= settings.failures()) {
            open(failure);
        }
        probe = event == probe ? NONE : probe;
    }

    private void open(Throwable failure) {
        open = true;
        inOutage = true;
        nextProbe = nanoTime.getAsLong() + settings.probeEvery().toNanos();
        log.warn(
                "The circuit breaker of {} is open, after failures on {} events in a row. Its events wait, and one is tried"
                        + " every {}. The last failure was {}",
                listener,
                failed.size(),
                Text.of(settings.probeEvery()),
                Failures.summary(failure));
    }

    synchronized void succeeded() {
        if (inOutage) {
            log.info("The circuit breaker of {} is closed. The events that the outage has delayed run now.", listener);
            failed.forEach(event -> remember(excused, event));
            delayed.addAll(failed);
        }
        failed.clear();
        inOutage = false;
        open = false;
        probe = NONE;
    }

    private static boolean remember(Set<Long> events, long event) {
        if (events.size() >= MOST_REMEMBERED) {
            events.remove(events.iterator().next());
        }
        return events.add(event);
    }

    public synchronized boolean wantsProbe() {
        return open && nanoTime.getAsLong() - nextProbe >= 0;
    }

    /** Lets one event through, and begins the next interval. */
    public synchronized void probe(long event) {
        probe = event;
        nextProbe = nanoTime.getAsLong() + settings.probeEvery().toNanos();
    }

    /** With no event to try, it could never close. So it lets new events through, and opens again if the first one fails. */
    public synchronized void nothingToProbe() {
        if (open) {
            open = false;
            log.info("The circuit breaker of {} has no event to try, and lets the next ones through.", listener);
        }
    }

    /** Has the events that an outage has delayed made due, if one has ended. One thread at a time may call this. */
    public void afterAnOutage(Consumer<List<Long>> makeDue) {
        List<Long> events;
        synchronized (this) {
            events = List.copyOf(delayed);
        }
        if (!events.isEmpty()) {
            makeDue.accept(events);
            synchronized (this) {
                delayed.subList(0, events.size()).clear();
            }
        }
    }

    /**
     * When a breaker opens, and how it finds out that it can close.
     *
     * @param failures on how many different events the listener must fail in a row
     * @param probeEvery the time from one probe to the next
     */
    public record Settings(int failures, Duration probeEvery) {}
}
