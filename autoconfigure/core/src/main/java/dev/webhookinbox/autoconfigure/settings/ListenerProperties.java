package dev.webhookinbox.autoconfigure.settings;

import static java.util.Objects.requireNonNullElse;

import dev.webhookinbox.queue.schedule.CircuitBreaker;
import dev.webhookinbox.queue.schedule.ListenerSettings;
import dev.webhookinbox.queue.schedule.RetryPolicy;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationPropertiesSource;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationStyle;
import org.springframework.util.StringUtils;

/**
 * One entry of {@code webhooks.listeners}. What it leaves out comes from the general keys.
 *
 * @param timeout Time after which the listener is interrupted and its attempt has failed.
 * @param concurrency Calls of the listener that may run at once on each instance.
 * @param rateLimit Calls that may start on each instance, such as 10/s, 100/m or 5/10s.
 * @param retry When the listener runs again after a failure.
 * @param eventsPerTransaction Waiting events for which the listener may run in one transaction. The default is 1.
 * @param circuitBreaker Lets the listener's events wait while it fails on all of them. Either of its keys turns it on.
 */
@ConfigurationPropertiesSource
public record ListenerProperties(
        @Nullable Duration timeout,
        @Nullable Integer concurrency,
        @Nullable String rateLimit,
        @DefaultValue Retry retry,
        @Nullable Integer eventsPerTransaction,
        @DefaultValue Breaker circuitBreaker) {

    static final ListenerProperties NONE =
            new ListenerProperties(null, null, null, new Retry(null, null, null), null, new Breaker(null, null));

    private static final int MOST_EVENTS_PER_TRANSACTION = 1000;

    private static final Pattern RATE = Pattern.compile("([1-9]\\d{0,8}) */ *([1-9]\\d{0,3})?(ms|s|m|h|d)");

    /** Fills this entry's gaps from the general keys. The key is the entry's own, below {@code webhooks}. */
    ListenerSettings over(WebhookProperties general, int defaultConcurrency, String key) {
        WebhookProperties.requireTimeout(timeout, key + ".timeout");
        WebhookProperties.require(concurrency == null || concurrency >= 1, key + ".concurrency", "at least 1");
        int events = requireNonNullElse(eventsPerTransaction, 1);
        WebhookProperties.require(
                events >= 1 && events <= MOST_EVENTS_PER_TRANSACTION,
                key + ".events-per-transaction",
                "between 1 and " + MOST_EVENTS_PER_TRANSACTION);
        WebhookProperties.require(
                events == 1 || interval(key).isZero(),
                key + ".events-per-transaction",
                "1 where there is a rate-limit, which would leave the transaction waiting between its events");
        return new ListenerSettings(
                timeout != null ? timeout : general.dispatch().timeout(),
                requireNonNullElse(concurrency, defaultConcurrency),
                interval(key),
                retry.over(general.retry(), key + ".retry"),
                events,
                circuitBreaker.settings(key + ".circuit-breaker"));
    }

    private Duration interval(String key) {
        if (!StringUtils.hasText(rateLimit)) {
            return Duration.ZERO;
        }
        Matcher rate = RATE.matcher(rateLimit.strip().toLowerCase(Locale.ROOT));
        WebhookProperties.require(
                rate.matches(), key + ".rate-limit", "a number of calls for a time, such as 10/s, 100/m or 5/10s");
        return DurationStyle.SIMPLE
                .parse(requireNonNullElse(rate.group(2), "1") + rate.group(3))
                .dividedBy(Long.parseLong(rate.group(1)));
    }

    /**
     * When the listener runs again after a failure.
     *
     * @param maxAttempts Attempts after which it is dead.
     * @param initialDelay Delay after the first attempt.
     * @param maxDelay Longest delay between two attempts.
     */
    @ConfigurationPropertiesSource
    record Retry(
            @Nullable Integer maxAttempts,
            @Nullable Duration initialDelay,
            @Nullable Duration maxDelay) {

        RetryPolicy over(WebhookProperties.Retry general, String key) {
            int attempts = requireNonNullElse(maxAttempts, general.maxAttempts());
            Duration first = requireNonNullElse(initialDelay, general.initialDelay());
            WebhookProperties.require(attempts >= 1, key + ".max-attempts", "at least 1");
            WebhookProperties.require(!first.isNegative(), key + ".initial-delay", "zero or more");
            WebhookProperties.require(
                    maxDelay == null || maxDelay.compareTo(requireNonNullElse(initialDelay, Duration.ZERO)) >= 0,
                    key + ".max-delay",
                    "at least its initial-delay");
            return new RetryPolicy(
                    attempts, first, requireNonNullElse(maxDelay, Collections.max(List.of(first, general.maxDelay()))));
        }
    }

    /**
     * A listener's circuit breaker.
     *
     * @param failures Different events on which the listener must fail in a row for the breaker to open. The default is 10.
     * @param probeEvery Time between two events that are tried while the breaker is open. The default is 30s.
     */
    @ConfigurationPropertiesSource
    record Breaker(@Nullable Integer failures, @Nullable Duration probeEvery) {

        CircuitBreaker.@Nullable Settings settings(String key) {
            if (failures == null && probeEvery == null) {
                return null;
            }
            CircuitBreaker.Settings settings = new CircuitBreaker.Settings(
                    requireNonNullElse(failures, 10), requireNonNullElse(probeEvery, Duration.ofSeconds(30)));
            WebhookProperties.require(
                    settings.failures() >= 1 && settings.failures() <= 1000, key + ".failures", "between 1 and 1000");
            WebhookProperties.require(
                    settings.probeEvery().compareTo(Duration.ofMillis(100)) >= 0
                            && settings.probeEvery().compareTo(Duration.ofDays(1)) <= 0,
                    key + ".probe-every",
                    "between 100ms and 1d, with a unit, such as 30s");
            return settings;
        }
    }
}
