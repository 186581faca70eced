package dev.webhookinbox.queue.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.webhookinbox.WebhookRejectedException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CircuitBreakerTest {

    private static final Duration INTERVAL = Duration.ofSeconds(30);

    private final RuntimeException down = new IllegalStateException("down");
    private long now = Long.MAX_VALUE - INTERVAL.toNanos() / 2;
    private final CircuitBreaker breaker =
            new CircuitBreaker("sync", new CircuitBreaker.Settings(3, INTERVAL), () -> now);

    @Test
    void itOpensAfterFailuresInARowOnDifferentEvents() {
        fail(1, 1, 1, 2);
        breaker.succeeded();
        fail(3, 4);
        assertThat(breaker.isOpen()).isFalse();

        fail(5);
        assertThat(breaker.isOpen()).isTrue();
    }

    @Test
    void rejectedEventsNeitherOpenItNorBreakTheRow() {
        fail(1, 2);
        for (long event = 10; event < 20; event++) {
            breaker.failed(event, new RuntimeException(new WebhookRejectedException("bad")));
        }
        assertThat(breaker.isOpen()).isFalse();

        fail(3);
        assertThat(breaker.isOpen()).isTrue();
    }

    @Test
    void tenMinutesOfOutageCostOneProbeInEachInterval() {
        fail(1, 2, 3);
        int probes = 0;
        for (int tick = 0; tick < 6000; tick++) {
            now += Duration.ofMillis(100).toNanos();
            if (breaker.wantsProbe()) {
                long event = 100L + probes++;
                breaker.probe(event);
                assertThat(breaker.holdsBack(event)).isFalse();
                assertThat(breaker.holdsBack(event + 1)).isTrue();
                fail(event);
                assertThat(breaker.holdsBack(event)).isTrue();
            }
        }

        assertThat(probes).isEqualTo(20);
    }

    @Test
    void aRejectedProbeIsFollowedByAnotherAtOnce() {
        fail(1, 2, 3);
        breaker.probe(4);
        assertThat(breaker.wantsProbe()).isFalse();

        breaker.failed(4, new WebhookRejectedException("bad"));

        assertThat(breaker.wantsProbe()).isTrue();
    }

    @Test
    void theDelayedEventsAreMadeDueOnceAndAgainIfThatFails() {
        fail(7, 8, 9);
        List<Long> asked = new ArrayList<>();
        breaker.afterAnOutage(asked::addAll);
        breaker.succeeded();

        assertThatThrownBy(() -> breaker.afterAnOutage(events -> {
                    throw down;
                }))
                .isSameAs(down);
        breaker.afterAnOutage(asked::addAll);
        breaker.afterAnOutage(asked::addAll);

        assertThat(asked).containsExactly(7L, 8L, 9L);
    }

    @Test
    void eventsThatGoOnFailingAfterOthersSucceedDoNotOpenItAgain() {
        fail(1, 2, 3);
        breaker.succeeded();

        fail(1, 2, 3, 4, 5);

        assertThat(breaker.isOpen()).isFalse();
    }

    @Test
    void anEventIsBroughtForwardAfterOneOutageOnly() {
        List<Long> asked = new ArrayList<>();
        fail(1, 2, 3);
        breaker.succeeded();
        fail(4, 1, 2, 5, 6);
        breaker.succeeded();

        breaker.afterAnOutage(asked::addAll);

        assertThat(asked).containsExactly(1L, 2L, 3L, 4L, 5L, 6L);
    }

    @Test
    void withNothingToProbeItLetsEventsThroughUntilOneFails() {
        fail(1, 2, 3);
        breaker.nothingToProbe();
        assertThat(breaker.isOpen()).isFalse();

        fail(4);

        assertThat(breaker.isOpen()).isTrue();
    }

    private void fail(long... events) {
        for (long event : events) {
            breaker.failed(event, down);
        }
    }
}
