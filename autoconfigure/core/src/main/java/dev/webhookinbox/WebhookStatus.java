package dev.webhookinbox;

/** Where an event, or one listener's work on it, stands. */
public enum WebhookStatus {

    /** A listener is waiting, running or due for a retry. */
    PENDING,

    /** Every listener has succeeded. */
    DONE,

    /** A listener has failed for good. The event is kept until it is retried, replayed or discarded. */
    DEAD,

    /** No listener matched, or the event was discarded. It can be replayed. */
    IGNORED
}
