package dev.webhookinbox.queue.run;

import java.time.Duration;

/** Is told what the queue's meters show. */
public interface QueueObserver {

    QueueObserver NONE = new QueueObserver() {};

    /** A job starts, this long after it fell due. */
    default void started(String provider, Duration lag) {}

    /** How long the oldest call on this instance has been running. Reported several times a second. */
    default void oldestCall(Duration age) {}

    /** Whether a listener's circuit breaker is open on this instance. Reported several times a second for each that has one. */
    default void circuitBreaker(String listener, boolean open) {}
}
