package dev.webhookinbox.queue.schedule;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How one listener is run, on each instance.
 *
 * @param timeout how long a call may take, if there is a limit
 * @param concurrency how many of its calls may run at once
 * @param interval the least time from the start of one call to the start of the next
 * @param retry when it runs again after a failure
 * @param eventsPerTransaction for how many waiting events it may run in one transaction
 * @param circuitBreaker null if it has none
 */
public record ListenerSettings(
        @Nullable Duration timeout,
        int concurrency,
        Duration interval,
        RetryPolicy retry,
        int eventsPerTransaction,
        CircuitBreaker.@Nullable Settings circuitBreaker) {}
