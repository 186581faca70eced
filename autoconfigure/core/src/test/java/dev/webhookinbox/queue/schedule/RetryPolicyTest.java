package dev.webhookinbox.queue.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.webhookinbox.WebhookRejectedException;
import dev.webhookinbox.WebhookRetryException;
import java.time.Duration;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RetryPolicyTest {

    private final RetryPolicy defaults = new RetryPolicy(12, Duration.ofSeconds(10), Duration.ofHours(6));
    private final Exception failure = new IllegalStateException();

    @Test
    void theDefaultsMakeTwelveAttemptsOverAboutADay() {
        Duration total = IntStream.rangeClosed(1, 11)
                .mapToObj(attempt -> defaults.delayAfter(attempt, failure))
                .reduce(Duration.ZERO, Duration::plus);

        assertThat(total).isBetween(Duration.ofHours(21), Duration.ofHours(28));
        assertThat(defaults.delayAfter(12, failure)).isNull();
    }

    @Test
    void delaysAreSpreadOut() {
        assertThat(Stream.generate(() -> defaults.delayAfter(1, failure))
                        .limit(100)
                        .distinct())
                .hasSizeGreaterThan(10)
                .allSatisfy(delay -> assertThat(delay).isBetween(Duration.ofSeconds(8), Duration.ofSeconds(10)));
    }

    @Test
    void aListenersVerdictCountsThroughAWrapperAndWithinTheAttempts() {
        assertThat(defaults.delayAfter(1, new CompletionException(new WebhookRejectedException("no"))))
                .isNull();
        assertThat(defaults.delayAfter(1, new WebhookRetryException(Duration.ofDays(2))))
                .hasDays(2);
        assertThat(defaults.delayAfter(1, new WebhookRetryException(Duration.ofSeconds(-1))))
                .isZero();
        assertThat(defaults.delayAfter(12, new WebhookRetryException(Duration.ZERO)))
                .isNull();
    }
}
