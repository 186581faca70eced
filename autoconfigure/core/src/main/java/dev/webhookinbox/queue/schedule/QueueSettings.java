package dev.webhookinbox.queue.schedule;

import java.time.Duration;
import java.util.function.Function;

/**
 * How this instance runs jobs.
 *
 * @param lease the time within which a dead instance's work moves on
 * @param readyTimeout how long listeners wait at most for the application to be ready
 * @param concurrency how many listener calls run at once
 * @param transactionalConcurrency how many of them may hold a connection
 * @param batchSize how many events a batch listener gets in one call
 * @param listeners the settings of each listener, by its id
 */
public record QueueSettings(
        Duration lease,
        Duration readyTimeout,
        int concurrency,
        int transactionalConcurrency,
        int batchSize,
        Function<String, ListenerSettings> listeners) {

    public QueueSettings {
        transactionalConcurrency = Math.min(transactionalConcurrency, concurrency);
    }

    public ListenerSettings of(String listener) {
        return listeners.apply(listener);
    }
}
