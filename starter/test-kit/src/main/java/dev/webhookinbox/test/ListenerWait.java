package dev.webhookinbox.test;

import dev.webhookinbox.test.internal.InboxUnderTest;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.awaitility.Awaitility;

/** One wait for the listeners of a delivery's events. */
final class ListenerWait {

    /**
     * A breaker that is shown as open may have just closed, or belong to another application context. So the events count as held
     * only once nothing has run on them for this long.
     */
    private static final Duration BREAKER_PATIENCE = Duration.ofSeconds(1);

    private final InboxUnderTest underTest;
    private final List<Long> numbers;
    private final Duration timeout;
    private final Duration patience;

    private Set<String> holding = Set.of();
    private long heldSince;

    ListenerWait(InboxUnderTest underTest, List<Long> numbers, Duration timeout) {
        this.underTest = underTest;
        this.numbers = numbers;
        this.timeout = timeout;
        this.patience = Collections.min(List.of(BREAKER_PATIENCE, timeout.dividedBy(2)));
    }

    /** Returns the listeners whose open circuit breakers have kept the events from running. */
    Set<String> await() {
        Awaitility.await("the webhook's listeners")
                .atMost(timeout)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(5))
                .pollInSameThread()
                .dontCatchUncaughtExceptions()
                .until(this::isOver);
        return holding;
    }

    private boolean isOver() {
        if (underTest.areAtRest(numbers)) {
            holding = Set.of();
            return true;
        }
        if (holding.isEmpty()) {
            heldSince = System.nanoTime();
        }
        holding = underTest.breakersHolding(numbers);
        return !holding.isEmpty() && System.nanoTime() - heldSince >= patience.toNanos();
    }
}
